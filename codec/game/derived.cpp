#include "codec/game/derived.h"

#include "codec/game/ids.h"

namespace badegg {

std::string_view gender_name(Gender gender) {
  return gender == Gender::male ? "male" : gender == Gender::female ? "female" : "genderless";
}

const Species* species_of(const AnyPlain& record) {
  return find_species(record.generation(), record.get("species"), record.generation() >= IV ? record.get("form") : 0);
}

uint32_t nature_of(const AnyPlain& record) {
  return record.generation() == V ? record.get("stored_nature") : record.get("pid") % 25;
}

bool is_shiny(const AnyPlain& record) {
  if (record.generation() == II) {
    return (record.get("dvs.atk") & 2) != 0 && record.get("dvs.def") == 10 && record.get("dvs.spe") == 10 &&
           record.get("dvs.spc") == 10;
  }
  const uint32_t pid = record.get("pid");
  return (record.get("tid") ^ record.get("sid") ^ (pid >> 16) ^ (pid & 0xFFFF)) < 8;
}

std::optional<Gender> gender_of(const AnyPlain& record) {
  const Species* species = species_of(record);
  return species != nullptr ? std::optional(gender_as(record, *species)) : std::nullopt;
}

Gender gender_as(const AnyPlain& record, const Species& species) {
  const uint32_t ratio = species.gender_ratio;
  if (ratio == 255) return Gender::none;
  if (ratio == 254) return Gender::female;
  if (ratio == 0) return Gender::male;
  const bool female = record.generation() == II ? 16 * record.get("dvs.atk") + record.get("dvs.spe") <= ratio
                                                : (record.get("pid") & 0xFF) < ratio;
  return female ? Gender::female : Gender::male;
}

std::optional<uint32_t> ability_of(const AnyPlain& record) {
  if (record.generation() >= IV) return record.get("ability");
  const Species* species = species_of(record);
  if (record.generation() == II || species == nullptr) return std::nullopt;
  return species->abilities[record.get("ability_slot")];
}

unsigned ability_bit(const AnyPlain& record) {
  return record.generation() == V && record.get("origin_game") >= kWhite ? 16 : 0;
}

uint32_t ability_slot_as(const AnyPlain& record, const Species& species) {
  return species.abilities[1] != 0 ? record.get("pid") >> ability_bit(record) & 1 : 0;
}

uint32_t ability_as(const AnyPlain& record, const Species& species) {
  const bool is_hidden = species.hidden_ability != 0 && record.get("hidden_ability") != 0;
  return is_hidden ? species.hidden_ability : species.abilities[ability_slot_as(record, species)];
}

std::optional<char> unown_letter(const AnyPlain& record) {
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ!?";
  if (record.get("species") != 201) return std::nullopt;
  uint32_t bits = 0;
  if (record.generation() == II) {
    for (const FieldName dv : FieldGroup("dvs")) bits = bits << 2 | (record.get(dv) >> 1 & 3);
    return kLetters[bits / 10];
  }
  if (record.generation() == III) {
    for (const int shift : {24, 16, 8, 0}) bits = bits << 2 | (record.get("pid") >> shift & 3);
    return kLetters[bits % 28];
  }
  const uint32_t form = record.get("form");
  return form < kLetters.size() ? std::optional(kLetters[form]) : std::nullopt;
}

uint32_t hp_dv(const AnyPlain& record) {
  uint32_t bits = 0;
  for (const FieldName dv : FieldGroup("dvs")) bits = bits << 1 | (record.get(dv) & 1);
  return bits;
}

std::optional<uint32_t> max_pp(const AnyPlain& record, size_t slot) {
  const std::optional<uint32_t> base = base_pp(record.generation(), record.get(member("moves", slot)));
  return base ? std::optional(max_pp_from(record, slot, *base)) : std::nullopt;
}

uint32_t max_pp_from(const AnyPlain& record, size_t slot, uint32_t base) {
  const uint32_t ups = std::min(record.get(member("pp_ups", slot)), 3U);
  return base + (record.generation() == II ? ups * std::min(base / 5, 7U) : base * ups / 5);
}

bool is_from_gamecube(const AnyPlain& record) { return record.generation() == III && record.get("origin_game") == 15; }

uint32_t location_of(const AnyPlain& record, const Place& place) {
  const uint32_t location = record.get(place.first);
  if (record.generation() != IV || location != kFarawayPlace) return location;
  const uint32_t extended = record.get(place.extended);
  return extended != 0 ? extended : location;
}

uint32_t ball_of(const AnyPlain& record) {
  const uint32_t game = record.get("origin_game");
  const bool from_johto = record.generation() == IV && (game == 7 || game == 8);
  return from_johto && record.get("ball_hgss") != 0 ? record.get("ball_hgss") : record.get("ball");
}

std::string_view location_name(const AnyPlain& record, const Place& place) {
  const bool is_from_iv = record.generation() == V && place.first.number() == kEggPlace.first.number() &&
                          record.get("origin_game") < kWhite;
  return name_of(NameTable::location, is_from_iv ? IV : record.generation(), location_of(record, place));
}

bool has_gen5_origin(const AnyPlain& record) {
  return record.get("origin_game") - kWhite <= kBlack2 - kWhite || record.get("met_location") - kPokeTransfer < 15;
}

}  // namespace badegg
