#include "tools/web/repair/session.h"

#include <nlohmann/json.hpp>

#include "codec/save/formats.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/layout_choice.h"
#include "tools/rescue/extract.h"
#include "tools/text/field_words.h"
#include "tools/web/repair/view.h"
#include "tools/web/repair/zip.h"

namespace badegg {
namespace {

Input with_image(Input input, Bytes image) {
  SaveReading reading = read_save(image, options_for(*input.save.value().layout)).value();
  input.file.image = std::move(image);
  input.save = std::move(reading.save);
  input.recovery = std::make_shared<Recovery>(std::move(reading.recovery));
  input.findings = input.recovery->findings;
  return input.forget_records(), input;
}

/// As they lie in the file, with no flip put right.
std::vector<Save> copies_in(const Input& input) {
  SaveOptions options = options_for(*input.save->layout);
  options.other_copy = true;
  try {
    return {*input.save, load_save(input.file.image, options).value_or(*input.save)};
  } catch (const BadInput&) {
    return {*input.save};  // The other is blank.
  }
}

/// The Bad Eggs that a plan has mended, as they were found. They are put back, so that each has its choices.
Edits mended_in(const Input& planned, const Input& original) {
  Edits found;
  for (const Save& copy : copies_in(original)) {
    if (copy.layout != planned.save->layout || copy.generation() == II) continue;
    for (const LocatedRecord& now : planned.records()) {
      const std::optional<AnyStored> then = record_at(copy, *now.where);
      if (!then || !is_damaged(*then) || !is_sound(now.record)) continue;
      if (std::ranges::count(diagnose(*then).candidates, now.record, &Candidate::record) != 0)
        found.emplace(*now.where, then);
    }
  }
  return found;
}

}  // namespace

Json Session::open(const std::string& name, Bytes file, std::optional<Source> source) {
  // A file that is refused leaves the earlier one open.
  Session next;
  next.name_ = name;
  next.file_ = std::move(file);
  next.options_.source = source;
  next.options_.takes_wrecks = true;
  Json view;
  try {
    next.planned_ = next.current_ = next.original_ =
        part_to_repair(detect(name, next.file_, next.options_), next.options_);
    view = view_of(next.current_);
  } catch (const BrokenSave& broken) {
    if (source) throw;
    view = view_of_wreck(cause_of(broken));
  }
  *this = std::move(next);
  return view;
}

Json Session::plans() {
  plans_ = repair_save(original_);
  Json list = Json::array();
  for (const SaveRepair& plan : plans_) {
    const Save save = read_save(plan.image, options_for(*original_.save.value().layout)).value().save;
    const std::vector<LocatedRecord> records = records_of(save);
    const std::optional<Trainer> trainer = trainer_of(save);
    list.push_back({{"why", plan.why},
                    {"pokemon", std::ranges::count_if(records, is_sound, &LocatedRecord::record)},
                    {"seconds", trainer ? Json(trainer->seconds_played) : Json()},
                    {"changes", plan.changes},
                    {"unrecovered", plan.unrecovered},
                    {"loses", plan.loses},
                    {"is_default", &plan == plans_.data() && is_written_unasked(plan)},
                    {"chance", percent(plan.probability)},
                    {"certain", plan.certain}});
  }
  return {{"plans", list}};
}

Json Session::follow(size_t plan) {
  damaged_.clear();
  planned_ = current_ = original_;
  if (plan == 0) return view_of(current_);
  planned_ = current_ = with_image(original_, plans_.at(plan - 1).image);
  if (const Edits found = mended_in(planned_, original_); !found.empty())
    current_ = with_image(original_, with_edits(planned_.file.image, *planned_.save, found));
  return view_of(current_);
}

DamagedRecord& Session::damaged_at(const std::string& at) {
  current_.refuse_hack();
  if (!damaged_.contains(at)) damaged_.emplace(at, examine(current_, at, true).at(0));
  return damaged_.at(at);
}

Json Session::candidates(const std::string& at) {
  return view_of(damaged_at(at), planned_.save ? record_at(*planned_.save, parse_slot_id(at)) : std::nullopt);
}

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
  const Bytes image = with_edits(current_.file.image, current_.save.value(), edits);
  const bool is_as_planned = with_image(original_, image).save->contents == planned_.save.value().contents;
  return original_.file_with(is_as_planned ? planned_.file.image : image, warnings);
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
