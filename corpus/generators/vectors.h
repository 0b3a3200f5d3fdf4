#pragma once

#include <string_view>
#include <vector>

namespace badegg {

struct VectorFile {
  std::string_view name;
  std::string_view text;
};

/// The files of vectors/ that decode one record a case, compiled in: the model's, then the game's.
std::vector<VectorFile> built_in_vectors();

/// Those, then the games' steps, saves and stats.
std::vector<VectorFile> all_built_in_vectors();

}  // namespace badegg
