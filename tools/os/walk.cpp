#include "tools/os/walk.h"

#include <algorithm>
#include <set>

#include "tools/os/path.h"
#include "tools/os/platform.h"

namespace badegg {
namespace {

namespace fs = std::filesystem;

void visit(const std::string& path, bool in_folder, std::set<FileId>& seen, std::vector<WalkEntry>& entries) {
  std::error_code error;
  const fs::file_status status = fs::status(native_path(path), error);
  if (path == "-" || !fs::is_directory(status)) {
    const bool special = in_folder && !fs::is_regular_file(status) && error != std::errc::permission_denied;
    const bool dangles = special && status.type() == fs::file_type::not_found;
    entries.push_back({path, in_folder, special, dangles ? "it is a link to a file that is not there" : ""});
    return;
  }
  if (const std::optional<FileId> id = id_of_file(path); id && !seen.insert(*id).second) return;
  std::vector<std::string> children;
  for (fs::directory_iterator child(native_path(path), error); !error && child != fs::directory_iterator();
       child.increment(error)) {
    children.push_back(child->path().generic_string());
  }
  if (error) entries.push_back({path, in_folder, false, "cannot list it: " + error.message()});
  std::ranges::sort(children);
  for (const std::string& child : children) visit(child, true, seen, entries);
}

}  // namespace

std::vector<WalkEntry> walk(const std::vector<std::string>& paths) {
  std::set<FileId> seen;
  std::vector<WalkEntry> entries;
  for (const std::string& path : paths) visit(path, false, seen, entries);
  return entries;
}

}  // namespace badegg
