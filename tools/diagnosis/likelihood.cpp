#include "tools/diagnosis/likelihood.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

constexpr Jump kGameCubeStep = {0x343FD, 0x269EC3};
constexpr Jump kGameCubeStepBack = {0xB9B33155, 0xA170F641};

uint32_t iv_word(uint32_t first_state, uint32_t second_state) {
  return (first_state >> 16 & 0x7FFF) | (second_state >> 16 & 0x7FFF) << 15;
}

/// The generator's states that give `first` and then `second` as their top halves.
template <Jump kJump>
std::vector<uint32_t> states_giving(uint32_t first, uint32_t second) {
  std::vector<uint32_t> states;
  // The low half times the multiplier must land at most 0xFFFF below `top`, after some number of overflows.
  const uint32_t top = (second << 16 | 0xFFFF) - kJump.from(first << 16);
  for (uint64_t reach = top; reach < uint64_t{kJump.multiplier} << 16; reach += uint64_t{1} << 32) {
    if (reach % kJump.multiplier <= 0xFFFF) states.push_back(first << 16 | reach / kJump.multiplier);
  }
  return states;
}

double ability_bits(const AnyPlain& record, const Species& species) {
  const uint32_t slot = ability_slot_as(record, species);
  if (record.generation() == III) return cost_bits(record.get("ability_slot") == slot, 0.98);
  const uint32_t ability = record.get("ability");
  return cost_bits(8, {{0.96, ability == ability_as(record, species)},
                       {0.03, ability != 0 && ability == species.abilities[1 - slot]},
                       {0.01, has_known_id(record, record.layout().at("ability")), 123}});
}

double form_bits(const AnyPlain& record, const Species& species) {
  const uint32_t form = record.get("form");
  const bool exists = &species != find_species(record.generation(), record.get("species"));
  const bool has_forms = find_species(record.generation(), record.get("species"), 1) !=
                         find_species(record.generation(), record.get("species"));
  return cost_bits(5, {{has_forms ? 0.3 : 1, form == 0}, {0.2, exists}}) +
         cost_bits(record.get("stored_gender") == static_cast<uint32_t>(gender_of(record).value_or(Gender::none)),
                   0.997);
}

double item_bits(const AnyPlain& record) {
  const uint32_t item = record.get("held_item");
  const bool is_gen3 = record.generation() == III;
  const bool is_item = !name_of(NameTable::item, record.generation(), item).empty();
  const bool is_key_item = is_gen3 ? item >= 259 && (item < 289 || item > 338)
                                   : item >= 420 && item < (record.generation() == V ? 537 : 0xFFFF);  // Or an HM.
  const bool is_for_holding = is_gen3 ? item >= 133 && item <= 225
                                      : (item >= 149 && item <= 327) || (item >= 537 && item <= 564);  // Or a Berry.
  return cost_bits(16, {{0.75, item == 0},
                        {0.17, is_item && is_for_holding, is_gen3 ? 90.0 : 180.0},
                        {0.08, is_item && !is_key_item, 300},
                        {0.001, is_item, 400}});
}

double identity_bits(const AnyPlain& record) {
  const Species* species = species_of(record);
  double total = item_bits(record) + cost_bits(is_egg(record), 0.03);
  if (record.generation() == III) {
    total += cost_bits_unless(is_egg(record) == (record.get("flags.egg") != 0));
    total += cost_bits_unless(record.get("flags.has_species") != 0);
  }
  if (species == nullptr) return total + 30;
  return total + ability_bits(record, *species) + (record.generation() >= IV ? form_bits(record, *species) : 0);
}

uint32_t trainer_id_of(const AnyPlain& record) { return record.get("sid") << 16 | record.get("tid"); }

ByteView field_bytes(const AnyPlain& record, FieldName name) {
  const AnyField& field = record.layout().at(name);
  return record.bytes().subspan(field.byte(), field.size());
}

}  // namespace

/// The games draw the IVs right beside the PID, so a PID leaves only a few. The handhelds may skip a draw, gifts and
/// Unown take the PID's halves the other way round, and the GameCube draws the IVs first.
std::vector<uint32_t> ivs_drawn_with(uint32_t pid) {
  std::vector<uint32_t> words;
  for (const uint32_t halves : {pid, std::rotl(pid, 16)}) {
    for (const uint32_t state : states_giving<kStep>(halves & 0xFFFF, halves >> 16)) {
      for (const auto& [first, second] : {std::pair(2, 3), std::pair(3, 4), std::pair(2, 4)}) {
        words.push_back(iv_word(jump(first).from(state), jump(second).from(state)));
      }
    }
  }
  for (const uint32_t state : states_giving<kGameCubeStep>(pid >> 16, pid & 0xFFFF)) {
    const uint32_t second = kGameCubeStepBack.from(kGameCubeStepBack.from(state));
    words.push_back(iv_word(kGameCubeStepBack.from(second), second));
  }
  return words;
}

double Likelihood::ivs_bits(const AnyPlain& record) {
  const auto [known, is_new] = ivs_by_pid_.try_emplace(record.get("pid"));
  if (is_new) known->second = ivs_drawn_with(known->first);
  const uint32_t word = load32(record.bytes(), record.layout().at("ivs.hp").byte()) & 0x3FFFFFFF;
  double bred = 1;  // Breeders and editors favour the best values.
  for (const FieldName stat : FieldGroup("ivs")) {
    const uint32_t value = record.get(stat);
    bred *= value == 31 ? 0.6 : value == 30 ? 0.1 : 0.01;
  }
  return cost_bits(30, {{0.6, std::ranges::find(known->second, word) != known->second.end(), 2},
                        {0.1 * bred, true},
                        {0.3, true, 1 << 30}});
}

Likelihood::Likelihood(std::span<const AnyPlain> relatives, const std::optional<AnyStored>& twin) {
  for (const AnyPlain& relative : relatives) {
    if (!knows_trainer_of(relative)) trainers_.emplace(trainer_id_of(relative), &relative);
  }
  if (twin) twin_ = decrypt(*twin);
}

bool Likelihood::knows_trainer_of(const AnyPlain& record) const {
  const auto [first, last] = trainers_.equal_range(trainer_id_of(record));
  return std::any_of(first, last, [&](const auto& known) {
    return same_bytes(field_bytes(*known.second, "ot_name"), field_bytes(record, "ot_name")) &&
           known.second->get("ot_gender") == record.get("ot_gender");
  });
}

double Likelihood::trainer_bits(const AnyPlain& record) const {
  const uint32_t tid = record.get("tid");
  const uint32_t sid = record.get("sid");
  constexpr double kIds = 4294967296.0;
  return cost_bits(32, {{0.8, true, kIds},
                        {0.08, is_shiny(record), kIds / 8192},
                        {0.08, sid == 0, 65536},
                        {0.02, sid == tid, 65536},
                        {0.5, trainers_.contains(trainer_id_of(record)), 8}}) -
         (knows_trainer_of(record) ? 15 : 0);
}

double Likelihood::cost_bits_of(const AnyPlain& record) {
  if (filled_with(record.bytes().first(frame_of(record.generation()).box_size()).subspan(4), 0)) return 0;
  return identity_bits(record) + ivs_bits(record) + trainer_bits(record) + names_bits(record) + origin_bits(record) +
         training_bits(record) + (twin_ ? progress_bits(record, *twin_) : 0);
}

}  // namespace badegg
