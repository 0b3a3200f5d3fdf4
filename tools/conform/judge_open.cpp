// Answers to `open`.

#include <map>
#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/gen3_sectors.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/conform/save_lists.h"
#include "tools/conform/save_requests.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"

namespace badegg::conform {
namespace {

/// False for a key that the save lacks.
bool judge_datum(Judgement& judgement, const Save& save, const Pair& pair) {
  const std::string got = percent_decoded(pair.value);
  const std::string key(pair.key);
  if (key == "game" || key == "generation") {
    const std::string expected(key == "game" ? game_key(save.layout->game)
                                             : std::to_string(number_of(save.generation())));
    judgement.keys.emplace_back(key == "game" ? "game" : "generation");
    if (got != expected) judgement.add({"game", key, expected, got, {}, "The save was taken for another game's."});
    return true;
  }
  const auto field = std::ranges::find(save.layout->data, key, &AnyField::name);
  if (field == save.layout->data.end() || field->type == Type::bit_set) return false;
  const std::string expected = value_in(save.contents, *field, *save.charset);
  const bool is_text = field->type == Type::text;
  const Spelling spelling =
      is_text ? spelling_of(*save.charset, ByteView(save.contents).subspan(field->byte(), field->size()), got)
              : Spelling::wrong;
  if (!is_text || is_settled(expected)) judgement.keys.push_back(field->name);
  if (is_text ? spelling != Spelling::right : parse_integer(got) != parse_integer(expected)) {
    judgement.add(
        {family_of(key), key, expected, got, {"game", "save-copy"}, "", !is_text, key, spelling == Spelling::lacking});
  }
  return true;
}

/// Whoever gives an entry of a list gives them all.
void judge_list(Judgement& judgement, const SaveList& list, std::map<std::string_view, std::string_view> given) {
  const auto blame = [&](std::string_view key, std::string_view expected, std::string_view got) {
    const std::string name(list.name);
    judgement.add({name, std::string(key), std::string(expected), std::string(got), {"game", "save-copy"}});
  };
  judgement.keys.push_back(list.name);
  const auto is_quantity = [](std::string_view key) { return key.ends_with(".quantity"); };
  const bool has_quantities = std::ranges::any_of(given, [&](const auto& pair) { return is_quantity(pair.first); });
  for (const auto& [key, expected] : list.entries) {
    const auto got = given.extract(key);
    if (got ? got.mapped() != expected : has_quantities || !is_quantity(key))
      return blame(key, expected, got ? got.mapped() : "nothing");
  }
  if (!given.empty()) blame(given.begin()->first, "nothing", given.begin()->second);
}

/// In Generation III the boxes run on from one sector into the next.
std::string hint_about(const Save& save, const SlotId& where) {
  const Stretch slot = bytes_of_slot(save, where);
  const bool straddles = save.generation() == III && slot.at / kGen3Payload != (slot.end() - 1) / kGen3Payload;
  return straddles ? "This slot straddles two sectors: join the sections' data, without their footers, first." : "";
}

using SlotPairs = std::map<std::string, std::vector<Pair>>;

/// The day care and the like are judged only for an answer that names some of them.
void judge_omissions(Judgement& judgement, const Save& save, const SlotPairs& slots) {
  std::set<std::string_view> areas;
  const auto area_of = [](std::string_view slot) { return slot.substr(0, slot.find(':')); };
  for (const auto& [where, pairs] : slots) areas.insert(area_of(where));
  std::set<std::string> blamed;
  for (const LocatedRecord& located : records_of(save)) {
    const std::string where = to_string(*located.where);
    const bool has_area = areas.contains(area_of(where)), is_sound = inspect(located.record).verdict == Verdict::ok;
    if (slots.contains(where) || (!has_area && located.where->area >= Area::daycare)) continue;
    const std::string cause = !has_area  ? "save-without-" + std::string(area_of(where))
                              : is_sound ? "save-omissions"
                                         : "save-without-bad-eggs";
    const std::string why = !has_area  ? "The answer has none of these slots. A tool may read only some kinds of slot."
                            : is_sound ? "The answer names other slots of this kind, but leaves this Pokémon out. " +
                                             hint_about(save, *located.where)
                                       : "A tool may mean to hide a Bad Egg, but its slot is taken.";
    if (!blamed.insert(cause).second) continue;
    judgement.add({cause,
                   where + ".species",
                   std::to_string(decrypt(located.record).get("species")),
                   "nothing",
                   {"game", "save-copy"},
                   why,
                   false,
                   "",
                   !has_area || !is_sound});
  }
}

/// A fault that single records show too is theirs. Any other lies in finding the records.
void judge_slot(Judgement& judgement, const Save& save, const std::string& where, std::span<const Pair> pairs) {
  std::optional<AnyStored> record;
  try {
    record = record_at(save, parse_slot_id(where));
  } catch (const BadInput&) {
    judgement.unknown_keys.push_back(where);
    return;
  }
  if (!record) {
    const auto species = std::ranges::find(pairs, "species", &Pair::key);
    if (species == pairs.end() || species->value == "0") return;
    judgement.add({"save-records",
                   where + ".species",
                   "0",
                   std::string(species->value),
                   {"game", "save-copy"},
                   "This slot lies past the end of its list."});
    return;
  }
  Judgement slot = judge_values(decrypt(*record), pairs, Verb::read, record->bytes());
  mark_choices(slot, {}, decrypt(*record));
  judgement.judged |= slot.judged;
  judgement.keys.insert(judgement.keys.end(), slot.keys.begin(), slot.keys.end());
  for (Mismatch& mismatch : slot.mismatches) {
    const bool is_name = mismatch.cause == "nickname" || mismatch.cause == "ot_name";
    mismatch.follows_from.insert(mismatch.follows_from.end(), {mismatch.cause, "game", "save-copy"});
    if (is_name) mismatch.follows_from.emplace_back("save-records");
    mismatch.field = std::string(mismatch.symptom());
    mismatch.cause = is_name ? "save-names" : "save-records";
    mismatch.key = where + "." + mismatch.key;
    mismatch.is_one_field = false;
    if (const std::string hint = hint_about(save, parse_slot_id(where)); !hint.empty()) mismatch.diagnosis = hint;
    judgement.mismatches.push_back(std::move(mismatch));
  }
}

Judgement judge_against(const Save& save, const Answer& answer, Coverage coverage) {
  Judgement judgement;
  SlotPairs slots;
  const std::vector<SaveList> lists = lists_in(save);
  std::map<const SaveList*, std::map<std::string_view, std::string_view>> entries;
  for (const Pair& pair : answer.pairs) {
    const size_t dot = pair.key.find('.');
    const auto list = std::ranges::find_if(lists, [&](const SaveList& one) {
      return pair.key.starts_with(one.name) && pair.key.substr(one.name.size()).starts_with('.');
    });
    if (list != lists.end()) {
      entries[&*list].emplace(pair.key, pair.value);
      judgement.judged = true;
    } else if (dot != std::string_view::npos && pair.key.find(':') < dot) {
      slots[std::string(pair.key.substr(0, dot))].push_back({pair.key.substr(dot + 1), pair.value});
    } else if (judge_datum(judgement, save, pair)) {
      judgement.judged = true;
    } else {
      judgement.unknown_keys.emplace_back(pair.key);
    }
  }
  for (const auto& [where, pairs] : slots) judge_slot(judgement, save, where, pairs);
  for (const auto& [list, given] : entries) judge_list(judgement, *list, given);
  if (coverage == Coverage::whole && !slots.empty()) judge_omissions(judgement, save, slots);
  return judgement;
}

/// The keys that are wrong for the other copy too, if the answer fits that one far better.
std::optional<std::set<std::string>> wrong_for_other_copy(ByteView file, const Answer& answer, Coverage coverage,
                                                          const Judgement& judgement) {
  std::set<std::string> keys;
  try {
    for (const Mismatch& mismatch : judge_against(*opened_save(file, true).save, answer, coverage).mismatches) {
      if (!mismatch.cause.starts_with("save-without-")) keys.insert(mismatch.key);
    }
  } catch (const BadInput&) {
    return std::nullopt;  // There is no other copy.
  }
  size_t cured = 0, spoiled = keys.size();
  for (const Mismatch& mismatch : judgement.mismatches) {
    if (keys.contains(mismatch.key)) spoiled -= std::min<size_t>(spoiled, 1);
    if (!keys.contains(mismatch.key) && !mismatch.cause.starts_with("save-without-")) ++cured;
  }
  return cured > 2 * spoiled ? std::optional(keys) : std::nullopt;
}

}  // namespace

Judgement judge_open(ByteView file, const Answer& answer, Coverage coverage) {
  const Save save = *opened_save(file).save;
  Judgement judgement = judge_against(save, answer, coverage);
  if (judgement.mismatches.empty() || judgement.find("game") != nullptr) return judgement;
  if (const auto still_wrong = wrong_for_other_copy(file, answer, coverage, judgement)) {
    const auto is_cured = [&](const Mismatch& mismatch) { return !still_wrong->contains(mismatch.key); };
    const Mismatch first = *std::ranges::find_if(judgement.mismatches, is_cured);
    const std::string why = "The answer fits the other copy. The game loads " +
                            copy_name(save.generation(), save.copy) + ": " + grounds_text(save) + ".";
    std::erase_if(judgement.mismatches, is_cured);
    judgement.mismatches.insert(judgement.mismatches.begin(),
                                {"save-copy", first.key, first.expected, first.got, {}, why});
  }
  return judgement;
}

}  // namespace badegg::conform
