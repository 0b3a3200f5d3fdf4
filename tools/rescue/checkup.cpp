#include "tools/rescue/checkup.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/input_text.h"
#include "tools/rescue/examine.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// Any bytes of the right size read as a Bad Egg.
bool looks_like_records(const Input& input, const std::vector<DamagedRecord>& damaged_records) {
  const auto is_noise = [](const DamagedRecord& damaged) {
    const Diagnosis& diagnosis = damaged.diagnosis;
    return remains_of(damaged.located.record) == Remains::noise &&
           (!diagnosis.can_restore() || count_violations(decrypt(diagnosis.candidates[0].record)) > 2);
  };
  return input.kind != Kind::record || is_named_as_record(input.name) ||
         (input.generation == II ? looks_played(decrypt(input.loose_records[0].record)) ||
                                       input.loose_records[0].record.layout().list_charset() != nullptr
                                 : std::ranges::count_if(damaged_records, is_noise) < std::ssize(input.loose_records));
}

/// What explain finds in a record that the game does not flag.
void add_findings(Checkup& checkup, const std::vector<DamagedRecord>& damaged_records) {
  for (const auto& [located, diagnosis, form, number] : damaged_records) {
    if (inspect(located.record).verdict == Verdict::bad_egg) continue;
    const std::string place = number != 0 ? "record " + std::to_string(number) : place_of(located);
    checkup.findings.push_back(
        {diagnosis.findings[0].cause, joined({place, diagnosis.findings[0].text}, ": "), diagnosis.is_damage()});
  }
}

Checkup checkup_of(const Input& input, bool in_folder, const InputOptions& options) {
  Checkup checkup = {Health::ok, describe(input), input.save ? audit(*input.save) : audit(input.loose_records),
                     input.findings};
  if (input.hack) checkup.audit.bad_eggs.clear();
  if (input.save && input.generation == II) checkup.text += ", whose boxes have no checksum";
  const std::vector<DamagedRecord> damaged_records =
      input.kind == Kind::record ? examine(input, std::nullopt, !options.form) : examine_unflagged(input);
  if (!options.asked_generation() && !looks_like_records(input, damaged_records)) {
    if (in_folder) return {Health::skipped, "it has the size of a record, but nothing in it looks like one"};
    checkup.findings.push_back(
        {"no-record", "Nothing in it looks like a record, so it may never have been one.", false});
  }
  add_findings(checkup, damaged_records);
  if (is_named_as_record(input.name) && filled_with(input.file.image, 0) && damaged_records.empty())
    checkup.findings.push_back({"wiped", "The file holds only zeros. If it held a Pokémon, that was wiped.", true});
  if (!checkup.audit.bad_eggs.empty() || std::ranges::any_of(checkup.findings, &Finding::is_damage))
    checkup.status = Health::damaged;
  return checkup;
}

/// A save that cannot be read leaves the verdict on the memory standing, and is named.
void add_embedded_save(Checkup& checkup, const Input& memory, bool in_folder, const InputOptions& options) {
  std::vector<Finding> findings;
  try {
    const Checkup save = checkup_of(memory.save_beside(options), in_folder, options);
    checkup.text += ", and the save in it";
    checkup.status = std::max(checkup.status, save.status);
    checkup.embedded_save = save.audit;
    findings = save.findings;
  } catch (const BrokenSave& broken) {
    checkup.status = Health::damaged;
    findings = {{"broken", cause_of(broken), true}};
  } catch (const BadInput& refusal) {
    findings = {{"not-judged", cause_of(refusal), false}};
  }
  for (const Finding& finding : findings)
    checkup.findings.push_back({finding.cause, "Its save: " + finding.text, finding.is_damage});
}

}  // namespace

Checkup check_up(const std::string& name, Bytes file, InputOptions options, bool in_folder) {
  options.takes_wrecks = true;
  try {
    const Input input = detect(name, std::move(file), options);
    Checkup checkup = checkup_of(input, in_folder, options);
    if (input.has_save_beside() && !options.source) add_embedded_save(checkup, input, in_folder, options);
    return checkup;
  } catch (const BrokenSave& broken) {
    return {Health::damaged, "a wreck", {}, {{"broken", cause_of(broken), true}}};
  } catch (const RomHack& hack) {
    return {in_folder ? Health::hack : Health::refused, hack.what()};
  }
}

Json checkup_json(const std::string& path, const Checkup& checkup) {
  if (checkup.status == Health::skipped || checkup.status == Health::hack)
    return {{"input", path}, {"status", "skipped"}, {"reason", checkup.text}};
  Json json = {{"input", path},
               {"status", checkup.status == Health::ok ? "ok" : "damaged"},
               {"description", checkup.text},
               {"records", checkup.records()},
               {"bad_eggs", Json::array()},
               {"damage", Json::array()},
               {"warnings", Json::array()}};
  for (const auto& [egg, source] : checkup.bad_eggs()) {
    Json& entry = json["bad_eggs"].emplace_back(Json{{"checksum_ok", checksum_ok(decrypt(egg.record))}});
    if (!source.empty()) entry["source"] = source;
    if (egg.where) entry["where"] = to_string(*egg.where);
    if (egg.offset) entry["offset"] = *egg.offset;
  }
  for (const Finding& finding : checkup.findings)
    json[finding.is_damage ? "damage" : "warnings"].push_back(finding.text);
  return json;
}

}  // namespace badegg
