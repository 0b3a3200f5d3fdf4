#pragma once

#include <string>

namespace badegg {

/// Something worth telling the owner of a file. `cause` is a short slug.
struct Finding {
  std::string cause;
  std::string text;
  bool is_damage;
};

}  // namespace badegg
