#include "tools/os/walk.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace badegg::inline os {
namespace {

namespace fs = std::filesystem;

void visit(const fs::path& path, bool in_folder, std::set<fs::path>& seen, std::vector<WalkEntry>& entries) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (path == "-" || !fs::is_directory(status)) {
    const bool special = in_folder && !fs::is_regular_file(status) && error != std::errc::permission_denied;
    entries.push_back({path.string(), in_folder, special, ""});
    return;
  }
  if (!seen.insert(fs::canonical(path, error)).second) return;
  std::vector<std::string> children;
  for (fs::directory_iterator child(path, error); !error && child != fs::directory_iterator(); child.increment(error)) {
    children.push_back(child->path().generic_string());
  }
  if (error) entries.push_back({path.string(), in_folder, false, "cannot list it: " + error.message()});
  std::ranges::sort(children);
  for (const std::string& child : children) visit(child, true, seen, entries);
}

}  // namespace

std::vector<WalkEntry> walk(const std::vector<std::string>& paths) {
  std::set<fs::path> seen;
  std::vector<WalkEntry> entries;
  for (const std::string& path : paths) visit(path, false, seen, entries);
  return entries;
}

}  // namespace badegg::inline os
