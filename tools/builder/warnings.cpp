#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/builder/draft.h"

namespace badegg {
namespace {

/// Empty for what a description can only have asked for on purpose.
std::string reason_for(const AnyPlain& record, const Violation& violation) {
  const std::string limit = std::to_string(violation.limit);
  const auto species = [&] { return std::string(species_of(record)->name); };
  switch (violation.breach) {
    case Breach::unknown_id: return "which Generation " + std::string(roman(record.generation())) + " does not have";
    case Breach::hidden_ball: return "which shows only if origin_game is HeartGold or SoulSilver";
    case Breach::effort: return "and play stops at " + limit;
    case Breach::experience: return "above the " + limit + " of level 100";
    case Breach::form: return "which " + species() + " does not have";
    case Breach::no_move: return "but every Pokémon knows a move";
    case Breach::after_empty_slot: return "after an empty slot";
    case Breach::repeated_move: return "which is known already";
    case Breach::above_maximum: return "above the maximum of " + limit;
    case Breach::pp_ups: return "more than the slot takes";
    case Breach::ability:
      return record.generation() == III ? "but " + species() + " has no second ability, so it will have none"
                                        : "which " + species() + " cannot have";
    case Breach::met_level: return "above the level of " + limit;
    case Breach::pokerus: return "longer than strain " + std::to_string(record.get("pokerus.strain")) + " lasts";
    case Breach::contest_rank: return "above the Master rank of " + limit;
    case Breach::bad_egg_flag: return "which makes a Bad Egg";
    case Breach::checksum: return "which is wrong and makes a Bad Egg";
    case Breach::egg_flag: return "which disagrees with is_egg";
    case Breach::species_flag: return "which disagrees with species";
    case Breach::open_flag: return "which tells the game that the record is not encrypted";
    case Breach::level:
    case Breach::unused_bits: break;
  }
  return "";
}

/// By the key that a description has for it.
std::string subject_of(const Violation& violation) {
  switch (violation.breach) {
    case Breach::effort: return "evs add up to ";
    case Breach::hidden_ball: return "ball is ";
    case Breach::checksum: return "forced_checksum is ";
    default: return std::string(violation.field->name) + " is ";
  }
}

}  // namespace

std::vector<std::string> warnings_about(const AnyPlain& record) {
  std::vector<std::string> warnings;
  for (const Violation& violation : violations_in(record)) {
    if (const std::string reason = reason_for(record, violation); !reason.empty())
      warnings.push_back(subject_of(violation).append(std::to_string(violation.value)).append(", ").append(reason));
  }
  return warnings;
}

}  // namespace badegg
