#include "tools/lab/likelihood.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "tools/lab/odds.h"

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

double ability_surprise(const Plain& record, const Species& species) {
  const uint32_t slot = species.abilities[1] != 0 ? get(record, "pid") % 2 : 0;
  if (record.generation() == 3) return surprise(get(record, "ability_slot") == slot, 0.98);
  const uint32_t ability = get(record, "ability");
  return surprise(8, {{0.96, ability == species.abilities[slot]},
                      {0.03, ability != 0 && ability == species.abilities[1 - slot]},
                      {0.01, ability >= 1 && ability <= 123, 123}});
}

double form_surprise(const Plain& record, const Species& species) {
  const uint32_t form = get(record, "form");
  const bool exists = &species != find_species(4, get(record, "species"));
  const bool has_forms = find_species(4, get(record, "species"), 1) != find_species(4, get(record, "species"));
  return surprise(5, {{has_forms ? 0.3 : 1, form == 0}, {0.2, exists}}) +
         surprise(get(record, "stored_gender") == static_cast<uint32_t>(gender_of(record).value_or(Gender::none)),
                  0.997);
}

double item_surprise(const Plain& record) {
  const uint32_t item = get(record, "held_item");
  const bool is_gen3 = record.generation() == 3;
  const bool is_item = !name_of(Topic::item, record.generation(), item).empty();
  const bool is_key_item = is_gen3 ? item >= 259 && (item < 289 || item > 338) : item >= 420;     // Or an HM.
  const bool is_for_holding = is_gen3 ? item >= 133 && item <= 225 : item >= 149 && item <= 327;  // Or a Berry.
  return surprise(16, {{0.75, item == 0},
                       {0.17, is_item && is_for_holding, is_gen3 ? 90.0 : 180.0},
                       {0.08, is_item && !is_key_item, 300},
                       {0.001, is_item, 400}});
}

double identity_surprise(const Plain& record) {
  const Species* species = species_of(record);
  double total = item_surprise(record) + surprise(is_egg(record), 0.03);
  if (record.generation() == 3) {
    total += surprise_unless(is_egg(record) == (get(record, "flags.egg") != 0));
    total += surprise_unless(get(record, "flags.has_species") != 0);
  }
  if (species == nullptr) return total + 30;
  return total + ability_surprise(record, *species) + (record.generation() == 4 ? form_surprise(record, *species) : 0);
}

uint32_t trainer_id_of(const Plain& record) { return get(record, "sid") << 16 | get(record, "tid"); }

ByteView field_bytes(const Plain& record, std::string_view name) {
  const Field& field = record.layout().at(name);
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

double Likelihood::ivs_surprise(const Plain& record) {
  const auto [known, is_new] = ivs_by_pid_.try_emplace(get(record, "pid"));
  if (is_new) known->second = ivs_drawn_with(known->first);
  const uint32_t word = load32(record.bytes(), record.layout().at("ivs.hp").byte()) & 0x3FFFFFFF;
  double bred = 1;  // Breeders and editors favour the best values.
  for (const std::string_view stat : kStatNames) {
    const uint32_t value = get(record, member("ivs", stat));
    bred *= value == 31 ? 0.6 : value == 30 ? 0.1 : 0.01;
  }
  return surprise(30, {{0.6, std::ranges::find(known->second, word) != known->second.end(), 2},
                       {0.1 * bred, true},
                       {0.3, true, 1 << 30}});
}

Likelihood::Likelihood(std::span<const Plain> relatives, const std::optional<Stored>& twin) {
  for (const Plain& relative : relatives) {
    if (!knows_trainer_of(relative)) trainers_.emplace(trainer_id_of(relative), &relative);
  }
  if (twin) twin_ = decrypt(*twin);
}

bool Likelihood::knows_trainer_of(const Plain& record) const {
  const auto [first, last] = trainers_.equal_range(trainer_id_of(record));
  return std::any_of(first, last, [&](const auto& known) {
    return same_bytes(field_bytes(*known.second, "ot_name"), field_bytes(record, "ot_name")) &&
           get(*known.second, "ot_gender") == get(record, "ot_gender");
  });
}

double Likelihood::trainer_surprise(const Plain& record) const {
  const uint32_t tid = get(record, "tid");
  const uint32_t sid = get(record, "sid");
  constexpr double kIds = 4294967296.0;
  return surprise(32, {{0.8, true, kIds},
                       {0.08, is_shiny(record), kIds / 8192},
                       {0.08, sid == 0, 65536},
                       {0.02, sid == tid, 65536},
                       {0.5, trainers_.contains(trainer_id_of(record)), 8}}) -
         (knows_trainer_of(record) ? 15 : 0);
}

double Likelihood::surprise_of(const Plain& record) {
  if (filled_with(record.bytes().first(frame_of(record.generation()).box_size()).subspan(4), 0)) return 0;
  return identity_surprise(record) + ivs_surprise(record) + trainer_surprise(record) + names_surprise(record) +
         origin_surprise(record) + training_surprise(record) + (twin_ ? progress_surprise(record, *twin_) : 0);
}

}  // namespace badegg
