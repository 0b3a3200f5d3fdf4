// Answers to `read` and `guess`.

#include <set>
#include <utility>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "tools/conform/judge.h"
#include "tools/conform/tolerances.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

using Causes = std::vector<std::string>;
using Families = std::set<std::string>;

/// What the pairs say about stored numbers. `plain` says something about them all.
class Claims {
 public:
  Claims(const Layout& layout, std::span<const Pair> pairs, const std::optional<AnyPlain>& plain) {
    for (const Pair& pair : pairs) {
      const Key* key = keys_of(layout).find(pair.key);
      if (key != nullptr && key->is_number()) claims_.emplace_back(key->field, parse_integer(pair.value));
    }
    for (const Key& key : keys_of(layout).all()) {
      if (plain && key.is_number()) claims_.emplace_back(key.field, number_in(plain->bytes(), *key.field));
    }
  }

  /// The families, between two offsets, of which some claim does not hold for `record`; without one, all of them.
  Families against(const AnyPlain* record, size_t from = 0, size_t to = SIZE_MAX) const {
    Families families;
    for (const auto& [field, number] : claims_) {
      if (field->byte() < from || field->byte() >= to) continue;
      if (record == nullptr || number != number_in(record->bytes(), *field)) families.insert(family_of(field->name));
    }
    return families;
  }

  bool are_garbled(const AnyPlain& record, size_t from, size_t to, size_t at_least) const {
    const size_t wrong = against(&record, from, to).size();
    return wrong >= at_least && 3 * wrong > 2 * against(nullptr, from, to).size();
  }

 private:
  std::vector<std::pair<const AnyField*, std::optional<int64_t>>> claims_;
};

/// Another way to take the bytes.
struct Misreading {
  AnyPlain record;
  std::string cause;
  std::string diagnosis;
};

std::vector<Misreading> misreadings(const AnyPlain& record, Verb verb, ByteView given) {
  const Layout& layout = record.layout();
  std::vector<Misreading> all;
  all.reserve(kOrders.size() + 1);
  for (const Order& order : kOrders) {
    all.push_back({seen_in_order(record, order), "block-order", order_diagnosis(record, order)});
  }
  const bool was_plain = same_bytes(given, record.bytes());
  const Misreading form =
      was_plain ? Misreading{decrypt(AnyStored::from(layout, given)), "form", "These plain bytes were decrypted."}
                : Misreading{AnyPlain::from(layout, given), "form", "These stored bytes were taken as plain."};
  all.insert(verb == Verb::guess ? all.begin() : all.end(), form);
  return all;
}

/// Replaces mismatches of single fields with one of the whole record, where that explains them better.
void look_for_one_cause(Judgement& judgement, const AnyPlain& record, const Claims& claims, Verb verb, ByteView given) {
  Mismatch first = judgement.mismatches[0];
  const auto blame = [&](std::string cause, Causes follows_from, std::string diagnosis) {
    judgement.mismatches = {
        {std::move(cause), first.key, first.expected, first.got, std::move(follows_from), std::move(diagnosis)}};
  };
  const size_t wrong = claims.against(&record).size();
  const Frame frame = frame_of(record.generation());
  if (wrong != 0 || claims.against(nullptr, frame.data_at, frame.box_size()).empty()) {
    // No stored number vouches for the blocks, so whatever is made of them may be wrong on their account.
    for (Mismatch& mismatch : judgement.mismatches) {
      if (mismatch.is_one_field) continue;
      mismatch.follows_from.insert(mismatch.follows_from.end(), {"block-order", "cipher"});
      if (verb == Verb::guess) mismatch.follows_from.emplace_back("form");
    }
  }
  if (wrong == 0) return;
  const std::vector<Misreading> others = misreadings(record, verb, given);
  std::vector<size_t> misses(others.size());
  std::ranges::transform(others, misses.begin(), [&](const auto& m) { return claims.against(&m.record).size(); });
  const size_t best = std::ranges::min_element(misses) - misses.begin();
  const bool sum_failed = judgement.find("checksum") != nullptr;
  if (wrong >= 2 && 3 * misses[best] <= wrong) {
    blame(others[best].cause, {"cipher"}, others[best].diagnosis);
    // With key 0, the wrong form is also a wrong order.
    for (size_t i = 0; i < others.size(); ++i) {
      if (misses[i] == misses[best]) judgement.mismatches[0].follows_from.push_back(others[i].cause);
    }
  } else if ((sum_failed && 4 * wrong > claims.against(nullptr, frame.data_at, frame.box_size()).size()) ||
             claims.are_garbled(record, frame.data_at, frame.box_size(), 4)) {
    blame("cipher", {"block-order"}, "Most values are noise, so the key or the cipher is wrong for this record.");
    if (verb == Verb::guess) judgement.mismatches[0].follows_from.emplace_back("form");
  } else if (record.generation() >= IV && claims.are_garbled(record, frame.box_size(), SIZE_MAX, 3)) {
    blame("party-cipher", {"cipher"}, std::string(kPartyCipherDiagnosis));
  } else if (misses[best] == 0) {
    for (Mismatch& mismatch : judgement.mismatches) mismatch.follows_from.push_back(others[best].cause);
  }
}

Mismatch false_bad_egg(std::string key, std::string expected, std::string got, Verb verb) {
  return {verb == Verb::guess ? "form" : "checksum",
          std::move(key),
          std::move(expected),
          std::move(got),
          {"cipher", "checksum"},
          verb == Verb::guess ? "A sound record was found damaged, so its form was probably guessed wrongly."
                              : "A sound record was found damaged: the sum, the key or the cipher is wrong for it."};
}

void judge_verdict(Judgement& judgement, const AnyPlain& record, std::string_view got, Verb verb) {
  const AnyStored stored = encrypt(record);
  const std::string expected(verdict_key(inspect(stored).verdict));
  if (got == expected || (got == "bad_egg" && is_zero_filled(stored))) return;
  if (got == "bad_egg" && expected == "ok") {
    judgement.add(false_bad_egg("verdict", expected, "bad_egg", verb));
    return;
  }
  Mismatch mismatch = {expected + "-as-" + (got == "empty" || got == "bad_egg" ? std::string(got) : "ok"),
                       "verdict",
                       expected,
                       std::string(got),
                       {"cipher", "species", "checksum"}};
  // Every rule, right or wrong, leaves the blocks of PID 0 in order.
  if (record.generation() != II && record.get("pid") != 0) mismatch.follows_from.emplace_back("block-order");
  if (got == "empty") mismatch.follows_from.emplace_back("ok-as-empty");
  if (got == "ok") mismatch.follows_from.emplace_back("checksum-unchecked");
  mismatch.diagnosis = expected == "bad_egg"
                           ? "A wrong checksum or the Bad Egg flag makes a Bad Egg, whatever the species."
                           : "A sound slot is empty when its species is 0, whatever its PID, checksum or other flags.";
  judgement.add(std::move(mismatch));
}

void judge_checksum(Judgement& judgement, const AnyPlain& record, std::string_view got, Verb verb) {
  const bool holds = checksum_ok(record);
  if (parse_integer(got) == (holds ? 1 : 0) || record.generation() == II) return;
  if (is_open(record.layout(), record.bytes()) || is_zero_filled(encrypt(record))) return;
  if (holds) {
    judgement.add(false_bad_egg("checksum_ok", "1", std::string(got), verb));
  } else if (parse_integer(got) != 1 || !checksum_ok(as_also_read(record))) {
    judgement.add({"checksum-unchecked",
                   "checksum_ok",
                   "0",
                   std::string(got),
                   {"checksum", "cipher"},
                   "The sum of the decrypted words is not compared with the stored checksum, or not all of it."});
  }
}

/// The record that `plain` gives. Where it has the other size, the rest is filled in from the truth.
std::optional<AnyPlain> parse_plain(const AnyPlain& record, std::string_view hex) {
  const Bytes bytes = from_hex(hex).value_or(Bytes());
  if (layout_of_size(bytes.size(), record.generation()) == nullptr) return std::nullopt;
  AnyPlain plain = record;
  paste(plain.bytes(), 0, ByteView(bytes).first(std::min(bytes.size(), record.bytes().size())));
  return plain;
}

bool may_be_plain(const AnyPlain& record, AnyPlain got) {
  if (has_open_flag(record)) got.bytes()[4] = (got.bytes()[4] & ~3) | (record.bytes()[4] & 3);
  return got == record || got == sealed(record) || got == as_also_read(record);
}

void judge_key(Judgement& judgement, const Facts& facts, const Key& key, std::string_view encoded) {
  if (key.is_number() && parse_integer(encoded) == number_in(facts.record.bytes(), *key.field))
    return judgement.keys.push_back(key.name);
  const std::optional<std::string> expected = key.value(facts);
  if (!expected) return;
  const std::string got = percent_decoded(encoded);
  if (expected != got && may_read(facts, key, got)) return;
  judgement.keys.push_back(key.name);
  if (expected == got) return;
  Mismatch mismatch = {family_of(key.name), key.name, *expected, got};
  mismatch.is_one_field = key.is_number();
  mismatch.field = key.name;
  if (key.is_text() && facts.record.generation() == III) mismatch.follows_from = {"language"};
  if (facts.record.generation() >= IV && key.name.starts_with("party.")) mismatch.follows_from = {"party-cipher"};
  for (const std::string_view family : split(key.derived != nullptr ? key.derived->rests_on : "", ' '))
    mismatch.follows_from.emplace_back(family);
  if (mismatch.cause == "stats") mismatch.follows_from.emplace_back("level");
  if (key.field != nullptr && !key.is_number() && facts.record.generation() >= IV)
    mismatch.follows_from = {"block-order"};
  judgement.add(std::move(mismatch));
}

/// A value cannot be wrong on account of one that this very answer has right. A right plain form vouches for the cipher
/// and the order.
void rule_out_what_is_right(Judgement& judgement, bool has_right_plain) {
  const auto is_right = [&](const std::string& cause) {
    if (cause == "cipher" || cause == "block-order") return has_right_plain;
    const auto is_of_it = [&](std::string_view key) { return key.starts_with(cause) && family_of(key) == cause; };
    return judgement.find(cause) == nullptr && cause != "checksum" && std::ranges::any_of(judgement.keys, is_of_it);
  };
  for (Mismatch& mismatch : judgement.mismatches) std::erase_if(mismatch.follows_from, is_right);
}

/// Platinum and HeartGold keep their own places and balls elsewhere, and leave a stand-in where Diamond looks.
void judge_stand_ins(Judgement& judgement, const AnyPlain& record, std::span<const Pair> pairs) {
  const auto judge = [&](FieldName key, FieldName later, std::string_view name, uint32_t truth) {
    const auto given = [&](std::string_view wanted) { return std::ranges::find(pairs, wanted, &Pair::key); };
    const auto pair = given(key.text());
    if (truth == record.get(key) || pair == pairs.end() || parse_integer(pair->value) != record.get(key)) return;
    if (given(later.text()) != pairs.end() || given(name) != pairs.end() ||
        inspect(encrypt(record)).verdict != Verdict::ok)
      return;
    judgement.add({.cause = std::string(later.text()),
                   .key = std::string(key.text()),
                   .expected = std::to_string(truth),
                   .got = std::string(pair->value),
                   .diagnosis = "This is the stand-in that Diamond and Pearl see. The later games go by " +
                                std::string(later.text()) + ": answer with its value, or give that key too.",
                   .is_choice = true});
  };
  judge("ball", "ball_hgss", "ball_name", ball_of(record));
  judge(kMetPlace.first, kMetPlace.extended, "met_location_name", location_of(record, kMetPlace));
  judge(kEggPlace.first, kEggPlace.extended, "egg_location_name", location_of(record, kEggPlace));
}

/// However an open record goes wrong, the cause is most likely one.
Judgement blaming_open_flags(Judgement judgement, const AnyPlain& record) {
  if (!has_open_flag(record) || judgement.mismatches.empty()) return judgement;
  for (Mismatch& mismatch : judgement.mismatches) {
    mismatch.follows_from.push_back(std::exchange(mismatch.cause, "open-record"));
    mismatch.is_one_field = false;
    mismatch.diagnosis =
        "Bit 1 of byte 4 (bit 0 in a party record) says that the bytes are plaintext, still shuffled: they are neither "
        "decrypted nor checked. The other of the two bits is ignored.";
  }
  return judgement;
}

}  // namespace

Judgement judge_values(const AnyPlain& record, std::span<const Pair> pairs, Verb verb, ByteView given) {
  Judgement judgement;
  const Facts facts(record);
  const Keys& keys = keys_of(record.layout());
  std::optional<AnyPlain> plain;
  std::optional<Mismatch> wrong_plain;
  for (size_t position = 0; const auto& [name, value] : pairs) {
    if (const Key* key = keys.find(name, position++)) {
      judge_key(judgement, facts, *key, value);
    } else if (name == "verdict") {
      judgement.keys.emplace_back("verdict");
      judge_verdict(judgement, record, value, verb);
    } else if (name == "checksum_ok") {
      if (record.generation() != II) judgement.keys.emplace_back("checksum_ok");
      judge_checksum(judgement, record, value, verb);
    } else if (name == "plain") {
      judgement.keys.emplace_back("plain");
      if (value == to_hex(record.bytes())) continue;
      plain = parse_plain(record, value);
      if (plain && may_be_plain(record, *plain)) continue;
      wrong_plain = {"plain", "plain", to_hex(record.bytes()), std::string(value)};
    } else {
      judgement.unknown_keys.emplace_back(name);
    }
  }
  judgement.judged = judgement.unknown_keys.size() < pairs.size();
  if (wrong_plain) judgement.add(*wrong_plain);
  const bool has_right_plain = !wrong_plain && std::ranges::count(pairs, "plain", &Pair::key) != 0;
  rule_out_what_is_right(judgement, has_right_plain);
  if (!judgement.mismatches.empty() && record.generation() != II && !has_right_plain) {
    const Claims claims(record.layout(), pairs, wrong_plain ? plain : std::nullopt);
    look_for_one_cause(judgement, record, claims, verb, given);
  }
  if (record.generation() == IV && !has_open_flag(record)) judge_stand_ins(judgement, record, pairs);
  return blaming_open_flags(std::move(judgement), record);
}

Judgement judge_record(const Request& request, const Answer& answer) {
  if (request.verb == Verb::steps) return judge_steps(request, answer);
  const AnyPlain record = subject_of(request);
  Judgement judgement = {.judged = true, .keys = {"verdict"}};
  // Plain bytes that are all zero can be the game's empty slot, or a zero-filled one.
  const bool is_blank = request.verb == Verb::encrypt && filled_with(record.bytes(), 0);
  if (answer.status == Status::ok) {
    const bool writes = request.verb == Verb::encrypt || request.verb == Verb::set;
    judgement = writes ? judge_write(request, answer) : judge_values(record, answer.pairs, request.verb, request.bytes);
  } else if (!is_blank) {
    judge_verdict(judgement, record, status_key(answer.status), request.verb);
    judgement = blaming_open_flags(std::move(judgement), record);
  }
  mark_choices(judgement, request, record);
  return judgement;
}

}  // namespace badegg::conform
