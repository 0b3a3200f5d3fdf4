#include "tools/formats/display.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "tools/formats/field_text.h"

namespace badegg {
namespace {

std::string species_text(const AnyPlain& record) {
  const uint32_t species = record.get("species");
  const std::string_view name = name_of(NameTable::species, record.generation(), species);
  return name.empty() ? "glitch species " + std::to_string(species) : std::string(name);
}

}  // namespace

std::string display_of(const AnyStored& record) {
  const AnyStored after = inspect(record).after;
  const AnyPlain plain = decrypt(after);
  const bool has_species = plain.get("species") != 0;
  if (has_bad_egg_flag(after)) return has_species ? "a Bad Egg" : "an invisible Bad Egg: a slot that only looks empty";
  if (!has_species) return "an empty slot";
  if (is_egg(plain)) return "an Egg of " + species_text(plain);
  const AnyField* nickname = plain.layout().find("nickname");
  AnyStored copy = after;
  const std::optional<uint32_t> level = level_of(plain);
  const Generation generation = plain.generation();
  return species_text(plain) +
         (nickname != nullptr
              ? " " + value_text(generation, *nickname, game_read(copy, *nickname, default_game(generation)).value)
              : "") +
         (level ? ", level " + std::to_string(*level) : "");
}

std::vector<std::string> flags_of(const AnyStored& record) {
  std::vector<std::string> flags;
  for (const AnyField& field : record.layout().fields()) {
    if (in_group(field, "flags") && get_number(record.bytes(), field) != 0) flags.emplace_back(field.member());
  }
  return flags;
}

}  // namespace badegg
