// Answers to `encrypt` and `set`.

#include <set>

#include "codec/game/cipher.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/conform/tolerances.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

Mismatch changed_field(const Request& request, const AnyPlain& wanted, const AnyPlain& got, const AnyField& field) {
  const bool is_target = field.name == request.key;
  const Keys& keys = keys_of(wanted.layout());
  const Key* key = keys.find(field.name);
  const bool same_text = key->is_text() && key->value(Facts(wanted)) == key->value(Facts(got));
  if (same_text) key = keys.find(std::string(field.name) + "_bytes");
  Mismatch mismatch = {"write-" + family_of(field.name), key->name, *key->value(Facts(wanted)),
                       *key->value(Facts(got))};
  mismatch.is_one_field = true;
  mismatch.field = field.name;
  mismatch.follows_from = {"cipher"};
  if (wanted.generation() >= IV && in_group(field, "party")) mismatch.follows_from.emplace_back("party-cipher");
  mismatch.follows_from.push_back(family_of(field.name));
  if (request.verb == Verb::set) mismatch.follows_from.push_back(family_of(request.key));
  if (same_text) {
    mismatch.diagnosis = "The bytes after the terminator are lost: the name was copied as text.";
  } else if (!is_target && request.verb == Verb::set) {
    mismatch.diagnosis = "Setting " + request.key + " changed this field too.";
  }
  return mismatch;
}

/// The field that was set comes first.
Judgement changed_fields(const Request& request, const AnyPlain& wanted, const AnyPlain& got) {
  Judgement judgement = {true};
  const AnyPlain also = as_also_set(wanted, request.key);
  const auto compare = [&](const AnyField& field) {
    if (field.type == Type::computed || same_field(got, wanted, field) || same_field(got, also, field)) return;
    if (field.type == Type::text && field.name == request.key && may_write_name(got, field, request.value)) return;
    judgement.add(changed_field(request, wanted, got, field));
  };
  if (request.verb == Verb::set) compare(wanted.layout().require(request.key));
  for (const AnyField& field : wanted.layout().fields()) {
    if (field.name != request.key) compare(field);
  }
  return judgement;
}

/// What an implementation writes if it takes the blocks to be in `order` throughout.
AnyStored written_in_order(const Request& request, const Order& order) {
  const AnyPlain subject = subject_of(request);
  if (request.verb == Verb::encrypt) return encrypt(subject, order);
  return encrypt(edited(seen_in_order(subject, order), request.key, request.value), order);
}

/// Replaces mismatches of single fields with one of the whole record, where that explains them better.
void look_for_one_cause(Judgement& judgement, const Request& request, const AnyPlain& wanted, const AnyStored& got) {
  const Mismatch first = judgement.mismatches[0];
  std::set<std::string> families;
  for (const Mismatch& mismatch : judgement.mismatches) families.insert(mismatch.cause);
  const size_t wrong = families.size();
  const auto blame = [&](const char* cause, std::vector<std::string> follows_from, std::string diagnosis) {
    judgement.mismatches = {
        {cause, first.key, first.expected, first.got, std::move(follows_from), std::move(diagnosis)}};
  };
  const auto order = std::ranges::find_if(kOrders, [&](const Order& o) {
    return written_in_order(request, o) == got || (request.verb == Verb::encrypt && encrypt(sealed(wanted), o) == got);
  });
  const bool moves_key = request.key == FieldName("pid").text() ||
                         (wanted.generation() == III &&
                          (request.key == FieldName("tid").text() || request.key == FieldName("sid").text()));
  const size_t in_party =
      std::ranges::count_if(families, [](const std::string& family) { return family.starts_with("write-party."); });
  const bool in_other_order = order != kOrders.end() && request.key != FieldName("pid").text();
  const bool only_loses = std::ranges::all_of(
      judgement.mismatches, [](const Mismatch& m) { return m.got == "0" || m.key.ends_with("_bytes"); });
  const AnyField* target = wanted.layout().search(request.key);
  if (same_bytes(got.bytes(), wanted.bytes())) {
    blame("left-plain", {"cipher", in_other_order ? "block-order" : ""},
          "The answer is the plain form: it was neither shuffled nor encrypted.");
  } else if (in_other_order && wrong >= 2) {
    blame("block-order", {"cipher"}, order_diagnosis(wanted, *order));
  } else if (moves_key && wrong >= 2 && !(only_loses && checksum_ok(decrypt(got)))) {
    blame("rekey", {"cipher", "block-order", "party-cipher", family_of(request.key)},
          "The key or the order depends on " + request.key + ", so the record must be encrypted afresh.");
  } else if (wrong - in_party >= 4 && !checksum_ok(decrypt(got))) {
    blame("cipher", {"block-order", "checksum"}, "The answer decrypts to noise: its key or its checksum is wrong.");
  } else if (wanted.generation() >= IV && in_party >= 4) {
    blame("party-cipher", {"cipher"}, std::string(kPartyCipherDiagnosis));
  } else if (in_other_order || (target != nullptr && target->type == Type::text && wanted.generation() >= IV)) {
    // One lost edit could as well be a fault of that field, and a name's free spelling hides which order was used.
    for (Mismatch& mismatch : judgement.mismatches) mismatch.follows_from.emplace_back("block-order");
  }
}

Judgement judge_stored(const Request& request, std::string_view hex) {
  const AnyPlain subject = subject_of(request);
  const AnyPlain wanted = request.verb == Verb::set ? edited(subject, request.key, request.value) : subject;
  const std::string expected = to_hex(encrypt(wanted).bytes());
  if (hex == expected) return {true};
  const Bytes bytes = from_hex(hex).value_or(Bytes());
  if (to_hex(bytes) == expected) return {true};

  const Layout& layout = wanted.layout();
  if (bytes.size() != layout.bytes() && bytes.size() != layout.resized(Party).bytes()) {
    const std::string diagnosis = "The answer must be all " + std::to_string(layout.bytes()) + " bytes, in hex.";
    return {true, {{"stored", "stored", expected, std::string(hex), {}, diagnosis}}};
  }
  const AnyStored got = AnyStored::within(layout, bytes, 0);
  const AnyPlain got_plain = decrypt(got);
  Judgement judgement = changed_fields(request, wanted, got_plain);
  if (wanted.generation() == II) return judgement;
  if (!judgement.mismatches.empty()) {
    look_for_one_cause(judgement, request, wanted, got);
  } else if (!checksum_ok(got_plain)) {
    judgement.add({"checksum", "checksum_ok", "1", "0", {"cipher"}, "The checksum is stale or wrongly summed."});
  }
  return judgement;
}

}  // namespace

Judgement judge_write(const Request& request, const Answer& answer) {
  const Pair* stored = answer.find("stored");
  if (stored == nullptr) return {};
  Judgement judgement = judge_stored(request, stored->value);
  if (request.verb == Verb::set) judgement.keys = {request.layout().require(request.key).name};
  return judgement;
}

}  // namespace badegg::conform
