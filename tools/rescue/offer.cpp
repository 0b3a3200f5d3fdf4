#include "tools/rescue/offer.h"

#include <nlohmann/json.hpp>

#include "tools/formats/display.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

/// The one record that a repair is about. With no damage, one with no candidates.
DamagedRecord only_damaged(const Input& input, const std::optional<std::string>& at, const InputOptions& options) {
  std::vector<DamagedRecord> damaged_records = examine(input, at, !options.form);
  const auto is_only_odd = [](const DamagedRecord& damaged) { return !damaged.diagnosis.is_damage(); };
  if (damaged_records.size() > 1 || (input.kind == Kind::dump && !at)) std::erase_if(damaged_records, is_only_odd);
  if (damaged_records.size() > 1) {
    throw Refusal(std::to_string(damaged_records.size()) +
                  " records are damaged; badegg explain lists them, and --at picks one");
  }
  return damaged_records.empty() ? DamagedRecord{{AnyStored(record_layout(input.generation, Box))}, {}}
                                 : damaged_records[0];
}

Json candidates_json(const std::vector<RecordRepair>& repairs) {
  Json list = Json::array();
  for (const auto& [candidate, loses] : repairs) {
    list.push_back({{"stored", to_hex(candidate.record.bytes())},
                    {"why", candidate.why},
                    {"probability", candidate.probability},
                    {"cause", candidate.cause},
                    {"display", display_of(candidate.record)}});
    if (!loses.empty()) list.back()["loses"] = loses;
  }
  return list;
}

Json candidates_json(const std::vector<SaveRepair>& repairs) {
  Json list = Json::array();
  for (const SaveRepair& repair : repairs) {
    list.push_back({{"why", repair.why},
                    {"probability", repair.probability},
                    {"changes", repair.changes},
                    {"unrecovered", repair.unrecovered}});
    if (!repair.loses.empty()) list.back()["loses"] = repair.loses;
    list.back()["stored"] = to_hex(repair.image);
  }
  return list;
}

}  // namespace

Offer::Offer(const std::string& name, Bytes file, InputOptions options, const std::optional<std::string>& at) {
  options.takes_wrecks = true;
  input = detect(name, std::move(file), options);
  if (!at) input = part_to_repair(std::move(input), options);
  input.refuse_hack();
  if (input.save && !at) {
    if (options.other_copy) throw Refusal("a repair weighs both copies of a save; leave out --copy");
    const std::vector<SaveRepair>& whole = repairs.emplace<0>(repair_save(input));
    is_certain = !whole.empty() && whole[0].certain;
  } else {
    damaged = only_damaged(input, at, options);
    is_certain = is_first_certain(*damaged, repairs.emplace<1>(repairs_of(*damaged)));
  }
}

std::optional<size_t> Offer::number_to_write(size_t pick) const {
  if (size() == 0) return std::nullopt;
  if (pick > size()) throw Refusal("--pick must be 1-" + std::to_string(size()) + " for this input");
  if (pick != 0) return pick;
  return std::visit([](const auto& some) { return is_written_unasked(some[0]); }, repairs) ? std::optional<size_t>(1)
                                                                                           : std::nullopt;
}

bool Offer::leaves_damage(size_t number) const { return !damaged && std::get<0>(repairs)[number - 1].leaves_damage; }

Bytes Offer::file_with(size_t number, Warnings& warnings) const {
  if (!damaged) return input.file_with(std::get<0>(repairs)[number - 1].image, warnings);
  const Candidate& candidate = std::get<1>(repairs)[number - 1].candidate;
  const std::optional<SlotId>& where = damaged->located.where;
  if (!input.save || !where) return record_file_bytes(candidate.record, damaged->form);
  return input.file_with(with_edits(input.file.image, *input.save, {{*where, tenant_after(candidate)}}), warnings);
}

Json Offer::json() const {
  return {{"schema", kSchema},
          {"input", input.name},
          {"candidates", std::visit([](const auto& some) { return candidates_json(some); }, repairs)},
          {"certain", is_certain}};
}

}  // namespace badegg
