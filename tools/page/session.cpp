#include "tools/page/session.h"

#include <nlohmann/json.hpp>

#include "tools/lab/extract.h"
#include "tools/page/view.h"
#include "tools/page/zip.h"

namespace badegg::inline page {

Json Session::open(const std::string& name, Bytes file, std::optional<Source> source) {
  *this = {};
  name_ = name;
  file_ = std::move(file);
  options_.source = source;
  options_.takes_wrecks = true;
  try {
    current_ = original_ = part_to_repair(detect(name_, file_, options_), options_);
  } catch (const BrokenSave& broken) {
    return view_of_wreck(cause_of(broken));
  }
  return view_of(current_);
}

Json Session::plans() {
  plans_ = repair_save(original_);
  Json list = Json::array();
  for (const SaveRepair& plan : plans_) {
    list.push_back({{"why", plan.why},
                    {"changes", plan.changes},
                    {"unrecovered", plan.unrecovered},
                    {"loses", plan.loses},
                    {"certain", plan.certain}});
  }
  return {{"plans", list}};
}

Json Session::follow(size_t plan) {
  damaged_.clear();
  current_ = original_;
  if (plan == 0) return view_of(current_);
  current_.file.image = plans_.at(plan - 1).image;
  const Save& save = original_.save.value();
  SaveOptions as_before = {.game = save.layout->game};
  if (save.generation() == II) as_before.layout = save.layout->key;
  current_.save = load_save(current_.file.image, as_before).value();
  current_.findings = current_.save->findings;
  return view_of(current_);
}

DamagedRecord& Session::damaged_at(const std::string& at) {
  current_.refuse_hack();
  if (!damaged_.contains(at)) damaged_.emplace(at, examine(current_, at, true).at(0));
  return damaged_.at(at);
}

Json Session::candidates(const std::string& at) { return view_of(damaged_at(at)); }

Bytes Session::mended(const std::map<std::string, size_t>& picks, std::vector<std::string>& warnings) {
  current_.refuse_hack();
  Edits edits;
  for (const auto& [at, pick] : picks) {
    const DamagedRecord& damaged = damaged_at(at);
    const Candidate candidate = repairs_of(damaged).at(pick - 1).candidate;
    if (!current_.save) return record_file_bytes(candidate.record, damaged.form);
    edits[damaged.located.where.value()] = tenant_after(candidate);
  }
  // All at once, since emptying a slot of the party moves the others up.
  Save edited = current_.save.value();
  apply_edits(edited, edits);
  return original_.file_with(
      edits.empty() ? current_.file.image : write_save(current_.file.image, *current_.save, edited), warnings);
}

std::pair<Bytes, size_t> Session::rescued() const {
  InputOptions both = options_;
  both.source.reset();
  std::vector<std::string> unheard;
  std::map<std::string, Bytes> files;
  for (const Extracted& one : extract_from_file(name_, file_, both, unheard)) {
    size_t number = 1;
    while (files.contains(file_name_of(one, number))) ++number;
    files[file_name_of(one, number)] = record_file_bytes(one.record, Form::plain);
  }
  return {zip_of(files), files.size()};
}

Bytes Session::bare_save() const {
  Unwrapped file = unwrap(file_).file;
  if (file.state) enter_embedded_save(file);
  return file.image;
}

}  // namespace badegg::inline page
