#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "tools/builder/draft.h"

namespace badegg {
namespace {

struct Wishes {
  std::optional<uint32_t> nature;
  std::optional<Gender> gender;
  std::optional<uint32_t> shiny;
  std::optional<uint32_t> parity;  ///< The bit of the PID that picks between two abilities.
};

std::string ability_names(const Draft& draft, const Species& species) {
  std::string text(name_of(NameTable::ability, draft.generation(), species.abilities[0]));
  if (species.abilities[1] == 0) return text;
  return text.append(" or ").append(name_of(NameTable::ability, draft.generation(), species.abilities[1]));
}

/// Generation III stores a slot, so an ability is a wish.
void read_ability_wish(Draft& draft) {
  const std::optional<uint32_t> ability = draft.in.id("ability", names(NameTable::ability, III), 255);
  if (!ability || !draft.has_species()) return;
  const Species* species = draft.species();
  if (species == nullptr) {
    draft.in.refuse("ability", " cannot be chosen for a species outside the tables; give ability_slot");
  } else if (*ability == species->abilities[0] || *ability == species->abilities[1]) {
    const uint32_t slot = draft.record.get("ability_slot");  // It stands if it fits: some species have one twice.
    draft.put("ability_slot", *ability == species->abilities[slot] ? slot : 1 - slot, "ability");
  } else {
    draft.in.refuse("ability", ": " + std::string(species->name) + " can only have " + ability_names(draft, *species));
  }
}

/// From Generation IV on the ability is stored, so a slot is only a way to name it.
void read_ability_slot(Draft& draft) {
  const std::optional<uint32_t> slot = draft.in.number("ability_slot", 0, 1);
  const Species* species = draft.species();
  if (!slot || species == nullptr) return;
  const bool lacks_it = species->abilities[*slot] == 0;
  if (lacks_it) {
    draft.warnings.push_back("ability_slot is 1, but " + std::string(species->name) +
                             " has no second ability; the game gives it the first");
  }
  draft.put("ability", species->abilities[lacks_it ? 0 : *slot], "ability_slot");
}

std::optional<uint32_t> wanted_parity(Draft& draft) {
  const Species* species = draft.species();
  if (species == nullptr || species->abilities[1] == 0) return std::nullopt;
  if (const std::optional<uint32_t> slot = draft.in.number("ability_slot", 0, 1)) return slot;
  if (!draft.in.has("ability") || ability_of(draft.record) == species->hidden_ability) return std::nullopt;
  return ability_of(draft.record) == species->abilities[0] ? 0 : 1;
}

/// Only a gender that the species can have is returned.
std::optional<Gender> read_gender(Draft& draft) {
  constexpr Named kGenders[] = {{0, "male"}, {1, "female"}, {2, "genderless"}};
  const std::optional<uint32_t> id = draft.in.id("gender", kGenders, 2);
  if (!id || !draft.has_species()) return std::nullopt;
  const Species* species = draft.species();
  if (species == nullptr) {
    draft.in.refuse("gender", " cannot be chosen for a species outside the tables");
    return std::nullopt;
  }
  const auto wanted = static_cast<Gender>(*id);
  const uint32_t ratio = species->gender_ratio;
  const bool is_fixed = ratio == 0 || ratio >= 254;
  const Gender any = gender_of(draft.record).value_or(Gender::none);
  if (is_fixed ? wanted == any : wanted != Gender::none) return wanted;
  draft.in.refuse("gender", " cannot be " + std::string(gender_name(wanted)) + ": " + std::string(species->name) +
                                " is always " + std::string(is_fixed ? gender_name(any) : "male or female"));
  return std::nullopt;
}

void hold_pid_to(Draft& draft, const Wishes& wishes) {
  const AnyPlain& record = draft.record;
  const auto contradict = [&](const char* key, std::string_view wanted, std::string_view actual) {
    if (wanted == actual) return;
    draft.in.refuse(key, " is " + std::string(wanted) + ", but pid 0x" + hex_digits(record.get("pid"), 8) +
                             " makes it " + std::string(actual) + "; leave one of the two out");
  };
  const auto nature = [&](uint32_t id) { return name_of(NameTable::nature, draft.generation(), id); };
  const bool knows_trainer = !draft.in.refused("ot_id") && !draft.in.refused("tid") && !draft.in.refused("sid");
  if (wishes.nature && draft.generation() != V) contradict("nature", nature(*wishes.nature), nature(nature_of(record)));
  if (wishes.gender) {
    contradict("gender", gender_name(*wishes.gender), gender_name(gender_of(record).value_or(Gender::none)));
  }
  if (wishes.shiny && knows_trainer) {
    contradict("shiny", wishes.shiny == 1U ? "true" : "false", is_shiny(record) ? "true" : "false");
  }
}

/// Draws PIDs from the games' generator, seeded with 0, until one fits. Any wishes that get here can be met together:
/// the rarest mix fits about one draw in 400.
void find_pid(AnyPlain& record, const Wishes& wishes) {
  const bool shiny = wishes.shiny == 1U;
  const uint32_t trainer = record.get("tid") ^ record.get("sid");
  uint32_t state = 0;
  const auto draw = [&] { return (state = kStep.from(state)) >> 16; };
  while (true) {
    const uint32_t low = draw();
    const uint32_t high = shiny ? low ^ trainer ^ (draw() & 7) : draw();
    record.set("pid", high << 16 | low);
    if ((!wishes.nature || record.generation() == V || nature_of(record) == wishes.nature) &&
        (!wishes.parity || test_bit(record.bytes(), ability_bit(record)) == (wishes.parity == 1U)) &&
        (!wishes.gender || gender_of(record) == wishes.gender) && is_shiny(record) == shiny) {
      return;
    }
  }
}

/// Generation V stores both, and the PID plays no part.
void settle_nature_and_hidden_ability(Draft& draft, std::optional<uint32_t> nature) {
  if (nature) draft.put("stored_nature", *nature, "nature");
  const Species* species = draft.species();
  const uint32_t ability = draft.record.get("ability");
  if (species != nullptr && ability == species->hidden_ability && ability != 0 &&
      std::ranges::count(species->abilities, ability) == 0)
    draft.fill("hidden_ability", 1);
}

void follow_pid(Draft& draft) {
  const Species* species = draft.species();
  if (species == nullptr) return;
  if (draft.generation() == III) {
    draft.fill("ability_slot", ability_slot_as(draft.record, *species));
  } else {
    draft.fill("ability", ability_as(draft.record, *species));
    draft.fill("stored_gender", static_cast<uint32_t>(gender_of(draft.record).value_or(Gender::none)));
  }
}

}  // namespace

void settle_personality(Draft& draft) {
  if (draft.generation() == III) {
    read_ability_wish(draft);
  } else {
    read_ability_slot(draft);
  }
  const Wishes wishes = {.nature = draft.in.id("nature", names(NameTable::nature, draft.generation()), 24),
                         .gender = read_gender(draft),
                         .shiny = draft.in.flag("shiny"),
                         .parity = wanted_parity(draft)};
  if (draft.generation() == V) settle_nature_and_hidden_ability(draft, wishes.nature);
  if (draft.is_given("pid")) {
    hold_pid_to(draft, wishes);
  } else {
    find_pid(draft.record, wishes);
  }
  follow_pid(draft);
}

}  // namespace badegg
