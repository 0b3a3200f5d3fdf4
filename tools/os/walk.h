#pragma once

#include <string>
#include <vector>

namespace badegg {

struct WalkEntry {
  std::string path;
  bool in_folder;       ///< As opposed to named by the user.
  bool is_special;      ///< A device, a pipe or a broken link, which is not to be opened.
  std::string problem;  ///< Why a folder could not be listed.
};

/// The files that `paths` name, with folders walked in order of name. Links are followed, but no folder twice.
std::vector<WalkEntry> walk(const std::vector<std::string>& paths);

}  // namespace badegg
