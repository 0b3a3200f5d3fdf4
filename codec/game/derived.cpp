#include "codec/game/derived.h"

#include "codec/game/ids.h"

namespace badegg {

std::string_view gender_name(Gender gender) {
  return gender == Gender::male ? "male" : gender == Gender::female ? "female" : "genderless";
}

const Species* species_of(const AnyPlain& record) {
  return find_species(record.generation(), get(record, "species"), record.generation() >= IV ? get(record, "form") : 0);
}

uint32_t nature_of(const AnyPlain& record) {
  return record.generation() == V ? get(record, "stored_nature") : get(record, "pid") % 25;
}

bool is_shiny(const AnyPlain& record) {
  if (record.generation() == II) {
    return (get(record, "dvs.atk") & 2) != 0 && get(record, "dvs.def") == 10 && get(record, "dvs.spe") == 10 &&
           get(record, "dvs.spc") == 10;
  }
  const uint32_t pid = get(record, "pid");
  return (get(record, "tid") ^ get(record, "sid") ^ (pid >> 16) ^ (pid & 0xFFFF)) < 8;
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
  const bool female = record.generation() == II ? 16 * get(record, "dvs.atk") + get(record, "dvs.spe") <= ratio
                                                : (get(record, "pid") & 0xFF) < ratio;
  return female ? Gender::female : Gender::male;
}

std::optional<uint32_t> ability_of(const AnyPlain& record) {
  if (record.generation() >= IV) return get(record, "ability");
  const Species* species = species_of(record);
  if (record.generation() == II || species == nullptr) return std::nullopt;
  return species->abilities[get(record, "ability_slot")];
}

unsigned ability_bit(const AnyPlain& record) {
  return record.generation() == V && get(record, "origin_game") >= kWhite ? 16 : 0;
}

uint32_t ability_slot_as(const AnyPlain& record, const Species& species) {
  return species.abilities[1] != 0 ? get(record, "pid") >> ability_bit(record) & 1 : 0;
}

uint32_t ability_as(const AnyPlain& record, const Species& species) {
  const bool is_hidden = species.hidden_ability != 0 && get(record, "hidden_ability") != 0;
  return is_hidden ? species.hidden_ability : species.abilities[ability_slot_as(record, species)];
}

std::optional<char> unown_letter(const AnyPlain& record) {
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ!?";
  if (get(record, "species") != 201) return std::nullopt;
  uint32_t bits = 0;
  if (record.generation() == II) {
    for (const FieldName dv : FieldGroup("dvs")) bits = bits << 2 | (get(record, dv) >> 1 & 3);
    return kLetters[bits / 10];
  }
  if (record.generation() == III) {
    for (const int shift : {24, 16, 8, 0}) bits = bits << 2 | (get(record, "pid") >> shift & 3);
    return kLetters[bits % 28];
  }
  const uint32_t form = get(record, "form");
  return form < kLetters.size() ? std::optional(kLetters[form]) : std::nullopt;
}

uint32_t hp_dv(const AnyPlain& record) {
  uint32_t bits = 0;
  for (const FieldName dv : FieldGroup("dvs")) bits = bits << 1 | (get(record, dv) & 1);
  return bits;
}

std::optional<uint32_t> max_pp(const AnyPlain& record, size_t slot) {
  const std::optional<uint32_t> base = base_pp(record.generation(), get(record, member("moves", slot)));
  if (!base) return std::nullopt;
  const uint32_t ups = std::min(get(record, member("pp_ups", slot)), 3U);
  return *base + (record.generation() == II ? ups * std::min(*base / 5, 7U) : *base * ups / 5);
}

bool is_from_gamecube(const AnyPlain& record) { return record.generation() == III && get(record, "origin_game") == 15; }

uint32_t location_of(const AnyPlain& record, const Place& place) {
  const uint32_t location = get(record, place.first);
  if (record.generation() != IV || location != kFarawayPlace) return location;
  const uint32_t extended = get(record, place.extended);
  return extended != 0 ? extended : location;
}

uint32_t ball_of(const AnyPlain& record) {
  const uint32_t game = get(record, "origin_game");
  const bool from_johto = record.generation() == IV && (game == 7 || game == 8);
  return from_johto && get(record, "ball_hgss") != 0 ? get(record, "ball_hgss") : get(record, "ball");
}

std::string_view location_name(const AnyPlain& record, const Place& place) {
  const bool is_from_iv = record.generation() == V && place.first.number() == kEggPlace.first.number() &&
                          get(record, "origin_game") < kWhite;
  return name_of(NameTable::location, is_from_iv ? IV : record.generation(), location_of(record, place));
}

bool has_gen5_origin(const AnyPlain& record) {
  return get(record, "origin_game") - kWhite <= kBlack2 - kWhite || get(record, "met_location") - kPokeTransfer < 15;
}

}  // namespace badegg
