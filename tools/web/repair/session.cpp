#include "tools/web/repair/session.h"

#include <nlohmann/json.hpp>

#include "tools/recovery/layout_choice.h"
#include "tools/rescue/extract.h"
#include "tools/text/field_words.h"
#include "tools/web/repair/view.h"
#include "tools/web/repair/zip.h"

namespace badegg {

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
                    {"is_default", is_written_unasked(plan)},
                    {"chance", percent(plan.probability)},
                    {"certain", plan.certain}});
  }
  return {{"plans", list}};
}

Json Session::follow(size_t plan) {
  damaged_.clear();
  current_ = original_;
  if (plan == 0) return view_of(current_);
  current_.file.image = plans_.at(plan - 1).image;
  SaveReading reading = read_save(current_.file.image, options_for(*original_.save.value().layout)).value();
  current_.save = std::move(reading.save);
  current_.recovery = std::make_shared<Recovery>(std::move(reading.recovery));
  current_.findings = current_.recovery->findings;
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
  return original_.file_with(with_edits(current_.file.image, current_.save.value(), edits), warnings);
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

Bytes Session::bare_save() const { return bare_save_of(file_).image; }

}  // namespace badegg
