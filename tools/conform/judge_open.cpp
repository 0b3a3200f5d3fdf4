// Answers to `open`.

#include <map>

#include "codec/game/cipher.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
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
  if (is_text && !is_settled(expected)) return true;
  judgement.keys.push_back(field->name);
  if (is_text ? !same_glyphs(expected, got) : parse_integer(got) != parse_integer(expected)) {
    judgement.add({family_of(key), key, expected, got, {"game", "save-copy"}, "", !is_text, key});
  }
  return true;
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
    judgement.mismatches.push_back(std::move(mismatch));
  }
}

Judgement judge_against(const Save& save, const Answer& answer) {
  Judgement judgement;
  std::map<std::string, std::vector<Pair>> slots;
  for (const Pair& pair : answer.pairs) {
    const size_t dot = pair.key.find('.');
    if (dot != std::string_view::npos && pair.key.find(':') < dot) {
      slots[std::string(pair.key.substr(0, dot))].push_back({pair.key.substr(dot + 1), pair.value});
    } else if (judge_datum(judgement, save, pair)) {
      judgement.judged = true;
    } else {
      judgement.unknown_keys.emplace_back(pair.key);
    }
  }
  for (const auto& [where, pairs] : slots) judge_slot(judgement, save, where, pairs);
  return judgement;
}

bool fits_other_copy(ByteView file, const Answer& answer, const Judgement& judgement) {
  try {
    const Judgement other = judge_against(*opened_save(file, true).save, answer);
    const Mismatch& first = judgement.mismatches[0];
    return other.mismatches.empty() || (first.is_one_field && other.find(first.cause) == nullptr);
  } catch (const BadInput&) {
    return false;  // There is no other copy.
  }
}

}  // namespace

Judgement judge_open(ByteView file, const Answer& answer) {
  Judgement judgement = judge_against(*opened_save(file).save, answer);
  if (judgement.mismatches.empty() || judgement.find("game") != nullptr) return judgement;
  if (fits_other_copy(file, answer, judgement)) {
    const Mismatch& first = judgement.mismatches[0];
    const Save save = *opened_save(file).save;
    const std::string why = "The answer fits the other copy. The game loads " +
                            copy_name(save.generation(), save.copy) + ": " + grounds_text(save) + ".";
    judgement.mismatches = {{"save-copy", first.key, first.expected, first.got, {}, why}};
  }
  return judgement;
}

}  // namespace badegg::conform
