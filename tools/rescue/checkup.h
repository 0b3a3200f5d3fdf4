#pragma once

#include "codec/save/audit.h"
#include "tools/formats/input.h"
#include "tools/formats/json.h"

/// What `check` says of one file.
namespace badegg {

enum class Health : uint8_t { ok, damaged, hack, skipped, refused };

struct Checkup {
  Health status = Health::ok;
  std::string text;  ///< What the file is, or why it was not read.
  Audit audit{};
  std::vector<Finding> findings{};
  std::optional<Audit> embedded_save{};  ///< Of a state, where the rest is about its memory.

  size_t records() const { return audit.records + (embedded_save ? embedded_save->records : 0); }

  /// Each with its source, where there are two.
  std::vector<std::pair<LocatedRecord, std::string>> bad_eggs() const {
    std::vector<std::pair<LocatedRecord, std::string>> all;
    all.reserve(audit.bad_eggs.size());
    for (const LocatedRecord& egg : audit.bad_eggs) all.emplace_back(egg, embedded_save ? "memory" : "");
    if (!embedded_save) return all;
    for (const LocatedRecord& egg : embedded_save->bad_eggs) all.emplace_back(egg, "save");
    return all;
  }
};

/// A file that was only met `in_folder` is skipped unless it looks like ours. Refuses one that is nothing we read.
Checkup check_up(const std::string& name, Bytes file, InputOptions options, bool in_folder);

/// Not for one that is refused.
Json checkup_json(const std::string& path, const Checkup& checkup);

}  // namespace badegg
