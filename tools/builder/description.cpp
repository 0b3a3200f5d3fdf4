#include "tools/builder/description.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/ids.h"
#include "codec/game/stats.h"
#include "tools/builder/draft.h"
#include "tools/builder/showdown.h"
#include "tools/formats/hex_runs.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

constexpr uint32_t kPokeBall = 4;

/// What a stored index would mean to someone who took it for a national number.
std::string as_national_number(Generation generation, uint32_t number) {
  for (const auto& [index, name] : names(NameTable::species, generation)) {
    if (index != number && find_species(generation, index)->national == number) {
      return "; for " + std::string(name) + ", write \"national_dex\": " + std::to_string(number);
    }
  }
  return "";
}

std::string species_note(Draft& draft) {
  const uint32_t index = draft.record.get("species");
  const bool is_named = draft.in.shape("species") == DescriptionReader::Shape::word || draft.in.has("national_dex");
  const std::string other = is_named ? "" : as_national_number(draft.generation(), index);
  if (other.empty() || draft.species() == nullptr) return "";
  return "species " + std::to_string(index) + " is the stored index of " + std::string(draft.species()->name) + other;
}

void settle_experience(Draft& draft) {
  const std::optional<uint32_t> level = draft.in.number("level", 1, 100);
  const Species* species = draft.species();
  if (!draft.has_species()) return;
  if (species == nullptr) {
    const uint32_t index = draft.record.get("species");
    if (draft.in.has("experience")) return;
    draft.in.refuse("species", " " + std::to_string(index) + " is outside the tables, so experience must be given" +
                                   as_national_number(draft.generation(), index));
    return;
  }
  const uint32_t hatching_level = draft.generation() >= IV && is_egg(draft.record) ? 1 : 5;
  draft.fill("experience", experience_for(draft.generation(), species->growth, level.value_or(hatching_level)));
  if (const std::optional<uint32_t> actual = level_of(draft.record); level && actual && actual != level) {
    draft.warnings.push_back("level is " + std::to_string(*level) + ", but the experience that is given makes it " +
                             std::to_string(*actual));
  }
}

void settle_pp(Draft& draft) {
  for (size_t slot = 0; slot < 4; ++slot) {
    const FieldName move_field = member("moves", slot), pp_field = member("pp", slot);
    const std::string key(move_field.text()), pp(pp_field.text());
    const uint32_t move = draft.record.get(move_field);
    if (const std::optional<uint32_t> most = max_pp(draft.record, slot)) {
      draft.fill(pp_field, *most);
    } else if (move != 0 && !draft.is_given(pp_field) && !draft.in.refused(pp)) {
      draft.in.refuse(key, " " + std::to_string(move) + " is outside the tables, so " + pp + " must be given");
    }
  }
}

bool is_from_johto(const Draft& draft) {
  const uint32_t game = draft.record.get("origin_game");
  return game == 7 || game == 8;
}

void spread_location(Draft& draft, const Place& fields) {
  const auto [field, extended] = fields;
  if (draft.is_given(extended)) {
    draft.fill(field, kFarawayPlace);
    return;
  }
  const uint32_t place = draft.record.get(field);
  const bool is_old = place <= 111 || (place >= 2000 && place <= 2010) || (place >= 3000 && place <= 3076);
  if (!is_old || is_from_johto(draft) || draft.record.get("origin_game") == kPlatinum)
    draft.record.set(extended, place);
  if (!is_old) draft.record.set(field, kFarawayPlace);
}

/// HeartGold and SoulSilver show their new balls to older games as a Poké Ball.
void spread_ball(Draft& draft) {
  if (draft.is_given("ball_hgss")) return;
  const uint32_t ball = draft.record.get("ball");
  const bool is_new = ball >= 17 && ball <= 24;
  if (is_new || is_from_johto(draft)) draft.record.set("ball_hgss", ball);
  if (is_new) draft.record.set("ball", kPokeBall);
}

void settle_defaults(Draft& draft) {
  draft.fill("friendship", draft.species() != nullptr ? draft.species()->base_friendship : 70);
  draft.fill("ball", kPokeBall);
  if (draft.generation() == III) {
    draft.fill("flags.has_species", draft.record.get("species") != 0 ? 1 : 0);
    draft.fill("flags.egg", draft.record.get("is_egg"));
    return;
  }
  draft.fill("met_date.month", 1);
  draft.fill("met_date.day", 1);
  if (draft.generation() == V) return;
  spread_location(draft, kMetPlace);
  spread_location(draft, kEggPlace);
  spread_ball(draft);
}

/// As if just withdrawn from a box, except where the description says otherwise.
void settle_party_part(Draft& draft) {
  if (draft.species() == nullptr) {
    if (draft.has_species()) draft.in.refuse("species", " is outside the tables, so a party part cannot be computed");
    return;
  }
  const AnyPlain withdrawn = withdraw(draft.record);
  for (const AnyField& field : withdrawn.layout().fields()) {
    if (!in_group(field, "party")) continue;
    if (field.type != Type::text) {
      draft.fill(field, withdrawn.get(field));
    } else if (!draft.in.has(std::string(field.name)) && !draft.in.has(std::string(field.name) + "_bytes")) {
      paste(draft.record.bytes(), field.byte(), withdrawn.bytes().subspan(field.byte(), field.size()));
    }
  }
  draft.fill("party.hp", draft.record.get("party.stats.hp"));
}

/// In the generation that is named, or else in the first that has everything in it.
Built build_set(const ShowdownSet& set, Size size, std::optional<Generation> asked) {
  if (!asked) asked = set.generation;
  Built built = {};
  for (const Generation generation : {III, IV, V}) {
    if (!built.record && asked.value_or(generation) == generation)
      built = build_record(description_of(set, generation), size);
  }
  return built;
}

}  // namespace

Built build_record(const Json& description, Size size, std::optional<Generation> asked) {
  DescriptionReader in(description);
  const uint32_t generation = in.number("generation", 3, 5).value_or(number_of(asked.value_or(III)));
  if (asked && generation_numbered(generation) != asked) in.refuse("generation", " is not the one that --gen names");
  if (in.refused("generation")) return {std::nullopt, in.problems(), {}, {}};

  Draft draft(in, generation_numbered(generation).value());
  read_fields(draft);
  draft.fill("origin_game", draft.generation() == III ? kEmerald : draft.generation() == IV ? kPlatinum : kBlack2);
  settle_personality(draft);
  settle_text(draft);
  settle_experience(draft);
  settle_pp(draft);
  settle_defaults(draft);
  if (size == Party) settle_party_part(draft);
  const std::optional<uint32_t> forced_checksum = in.number("forced_checksum", 0, 0xFFFF);
  in.refuse_unknown_keys();
  if (!in.problems().empty()) return {std::nullopt, in.problems(), {}, {}};

  AnyPlain record = sealed(resized(draft.record, size));
  if (forced_checksum) record.set("checksum", *forced_checksum);
  if (size == Box && in.has("party")) draft.warnings.emplace_back("party is left out of a box record");
  for (std::string& warning : warnings_about(record)) draft.warnings.push_back(std::move(warning));
  return {encrypt(record), {}, draft.warnings, species_note(draft)};
}

std::vector<Built> build_records(std::string_view text, Size size, std::optional<Generation> generation) {
  std::vector<Built> all;
  size_t problems = 0;
  const auto add = [&](const auto& build) {
    if (problems >= kMostProblems) return;
    if (all.size() == kMostDescriptions) {
      throw Refusal("there are more than the limit of " + std::to_string(kMostDescriptions) + " descriptions");
    }
    all.push_back(build());
    problems += all.back().problems.size();
  };
  if (const std::string_view fenced = trimmed(text);
      fenced.starts_with("```") && fenced.find('\n') < fenced.rfind("```"))
    text = fenced.substr(0, fenced.rfind("```")).substr(fenced.find('\n'));  // As pasted from a chat.
  if (is_showdown(text)) {
    for_each_set(text, [&](const ShowdownSet& set) { add([&] { return build_set(set, size, generation); }); });
  } else {
    for_each_document(
        text, [&](const Json& description) { add([&] { return build_record(description, size, generation); }); });
  }
  if (all.empty()) throw Refusal("the list holds no description");
  return all;
}

}  // namespace badegg
