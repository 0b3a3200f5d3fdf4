#pragma once

#include <string_view>
#include <vector>

namespace badegg {

struct VectorFile {
  std::string_view name;
  std::string_view text;
};

/// The files of vectors/, compiled in.
std::vector<VectorFile> built_in_vectors();

}  // namespace badegg
