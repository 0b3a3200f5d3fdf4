#include "tools/conform/tolerances.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/ids.h"
#include "codec/game/plausibility.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/judge.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg::conform {
namespace {

/// The ASCII letters and digits, in lower case.
std::string bare(std::string_view text) {
  std::string kept;
  for (const char c : text) {
    const char lower = static_cast<char>(c | 0x20);
    if ((lower >= 'a' && lower <= 'z') || (c >= '0' && c <= '9')) kept += lower;
  }
  return kept;
}

/// Spellings and languages differ, so a name is wrong only when it is missing or belongs to another id.
bool may_name(const AnyPlain& record, const DerivedKey& key, const std::string& expected, std::string_view got) {
  if (const std::optional<int64_t> number = parse_integer(got))
    return *number == std::get<uint32_t>(key.rule(Facts(record), key.index));
  const std::string theirs = bare(got);
  if (got.empty() || theirs.empty() || theirs == bare(expected)) return !got.empty();
  return std::ranges::none_of(names(key.table, record.generation()),
                              [&](const auto& entry) { return bare(entry.second) == theirs; });
}

bool is_gender(std::string_view got, uint32_t gender) {
  const std::string word = bare(got);
  if (word == "0" || word == "m" || word == "male" || got == "♂") return gender == 0;
  if (word == "1" || word == "f" || word == "female" || got == "♀") return gender == 1;
  return gender >= 2;
}

size_t longest_name(const AnyPlain& record, const AnyField& field) {
  if (record.generation() == II) return field.limit;
  const uint32_t language = record.get("language");
  return language == kJapanese || language == kKorean ? 5 : field.limit;
}

/// False where the games themselves differ on a name, or nothing says which character set it is in.
bool is_read_one_way(const AnyPlain& record, const AnyField& field, const std::string& text) {
  if (code_points(text).size() > longest_name(record, field)) return false;
  if (record.generation() != III) return true;
  return !is_egg(record) && record.get("flags.egg") == 0 &&
         !name_of(NameTable::language, III, record.get("language")).empty();
}

bool may_store(const AnyPlain& record, const Key& key, const std::string& expected, std::string_view got) {
  if (key.is_text())
    return !is_read_one_way(record, *key.field, expected) || spelling_in(record, *key.field, got) == Spelling::right;
  if (!key.is_number()) return bare(got) == expected;
  const std::optional<int64_t> number = parse_integer(got);
  if (record.generation() < IV) return false;
  if (is_named(*key.field, "ball")) return number == ball_of(record);
  for (const Place& place : {kMetPlace, kEggPlace}) {
    if (is_named(*key.field, place.first)) return number == location_of(record, place);
  }
  // Platinum's getter works the gender out again.
  const std::optional<Gender> gender = gender_of(record);
  return is_named(*key.field, "stored_gender") && gender && number == static_cast<int64_t>(*gender);
}

/// Forms whose base stats depend on the game.
bool has_several_base_stats(const AnyPlain& record) {
  const uint32_t national = species_of(record)->national;
  if (record.generation() == III) return national == 386;
  return record.generation() == IV && record.get("form") != 0 && national >= 479;
}

bool may_derive(const AnyPlain& record, const Key& key, const std::string& expected, std::string_view got) {
  const std::string family = family_of(key.name);
  if (key.derived->table != NameTable::none) return may_name(record, *key.derived, expected, got);
  if (family == "gender") {
    return is_gender(got, static_cast<uint32_t>(*gender_of(record))) ||
           (record.generation() >= IV && is_gender(got, record.get("stored_gender")));
  }
  if (family == "stats") return has_several_base_stats(record);
  if (family == "max_pp") return record.get(member("pp_ups", key.derived->index)) > 3;
  if (family == "ability") return expected == "0" || (expected == "77" && got == "76");  // Air Lock moved in IV.
  if (family == "unown_letter") return !bare(got).empty() && bare(got) == bare(expected);
  if (family == "is_egg") return record.layout().list_charset() == nullptr;
  return family == "form_name" || family == "encounter_type_name" || family == "charset";
}

bool is_plausible(const AnyPlain& record, int violations) {
  return species_of(record) != nullptr && count_violations(record) <= violations;
}

/// Even a glance at the species must rule the other reading out.
bool is_far_fetched(const AnyPlain& record) { return record.get("species") > 1000 && count_violations(record) >= 3; }

}  // namespace

bool has_open_flag(const AnyPlain& record) { return record.generation() >= IV && (record.bytes()[4] & 3) != 0; }

Spelling spelling_in(const AnyPlain& record, const AnyField& field, std::string_view got) {
  return spelling_of(charset_of(record), record.bytes().subspan(field.byte(), field.size()), got);
}

bool may_read(const Facts& facts, const Key& key, std::string_view got) {
  const AnyPlain& record = facts.record;
  const std::optional<std::string> expected = key.value(facts);
  if (!expected || (parse_integer(got) && parse_integer(got) == parse_integer(*expected))) return true;
  if (key.field != nullptr && may_store(record, key, *expected, got)) return true;
  const Inspection inspection = inspect(encrypt(record));
  if (inspection.verdict == Verdict::ok) return key.field == nullptr && may_derive(record, key, *expected, got);
  if (key.field == nullptr || key.is_text()) return true;
  if (inspection.verdict == Verdict::bad_egg || is_zero_filled(encrypt(record))) {
    if (is_named(*key.field, "species") && parse_integer(got) == inspection.species) return true;
    if (is_named(*key.field, "is_egg") && parse_integer(got) == 1) return true;
  }
  return key.value(Facts(as_also_read(record))) == got;
}

AnyPlain as_also_read(const AnyPlain& record) {
  const AnyStored stored = encrypt(record);
  return is_zero_filled(stored) ? AnyPlain::from(record.layout(), stored.bytes()) : decrypt(inspect(stored).after);
}

AnyPlain as_also_set(const AnyPlain& result, std::string_view key) {
  const AnyField* field = result.layout().search(key);
  const auto is = [&](Generation generation, FieldName name) {
    return field != nullptr && result.generation() == generation && is_named(*field, name);
  };
  AnyPlain also = result;
  if (is(III, "species")) also.set("flags.has_species", result.get("species") != 0 ? 1U : 0U);
  if (is(III, "is_egg")) also.set("flags.egg", result.get("is_egg"));
  if (is(IV, "ball")) {
    also.set("ball_hgss", result.get("ball"));
    if (result.get("ball") > 16) also.set("ball", 4U);
  }
  for (const auto& [first, extended] : {kMetPlace, kEggPlace}) {
    if (!is(IV, first)) continue;
    const uint32_t place = result.get(first);
    also.set(extended, place);
    if (place > 111 && (place < 2000 || place > 2010) && (place < 3000 || place > 3076)) also.set(first, 3002U);
  }
  return sealed(also);
}

bool may_write_name(const AnyPlain& got, const AnyField& field, std::string_view asked) {
  const std::string text = value_in(got.bytes(), field, charset_of(got));
  if (got.generation() == V) {
    // Its names are Unicode, but for symbols with codes of their own. A character that only looks alike is another.
    const size_t size = std::min(2 * code_points(asked).size() + 2, field.size());
    return same_bytes(ByteView(gen5_charset().encode(asked, field.size(), field.limit)).first(size),
                      got.bytes().subspan(field.byte(), size));
  }
  const bool right_width = got.get("language") == kJapanese || has_full_width(text) == has_full_width(asked);
  return same_glyphs(asked, text) && right_width;
}

std::optional<AnyPlain> only_reading(const Layout& layout, ByteView bytes) {
  const AnyPlain as_plain = AnyPlain::from(layout, bytes);
  const AnyPlain decrypted = decrypt(AnyStored::from(layout, bytes));
  if (has_open_flag(as_plain)) return std::nullopt;
  if (as_plain == decrypted) return is_plausible(as_plain, 0) ? std::optional(as_plain) : std::nullopt;
  for (const auto& [one, other] : {std::pair(&decrypted, &as_plain), std::pair(&as_plain, &decrypted)}) {
    if (checksum_ok(*other) && !checksum_ok(*one)) continue;
    const bool sum_decides = checksum_ok(*one) && !checksum_ok(*other);
    if (is_plausible(*one, sum_decides ? 1 : 0) && is_far_fetched(*other)) return *one;
  }
  return std::nullopt;
}

std::string why_unfair(const Request& request) {
  if (request.verb == Verb::read) return "";
  if (request.verb == Verb::steps) return why_steps_fail(request);
  const AnyPlain as_given = AnyPlain::from(request.layout(), request.bytes);
  if (has_open_flag(as_given)) return "an open record is only read";
  if (request.verb == Verb::encrypt) return "";
  if (request.verb == Verb::guess) {
    return only_reading(request.layout(), request.bytes) ? "" : "these bytes have no one plausible reading";
  }
  const AnyStored stored = AnyStored::from(request.layout(), request.bytes);
  if (inspect(stored).verdict != Verdict::ok) return "an empty slot or a Bad Egg is not edited";
  try {
    const AnyPlain result = edited(decrypt(stored), request.key, request.value);
    if (has_open_flag(result) || inspect(encrypt(result)).verdict != Verdict::ok) return "that edit ruins the record";
    const AnyField& field = request.layout().require(request.key);
    if (field.type != Type::text) return "";
    const bool clear =
        !request.value.empty() && is_settled(request.value) && is_read_one_way(result, field, request.value);
    return clear ? "" : "that name has no one spelling";
  } catch (const BadInput& refusal) {
    return cause_of(refusal);
  }
}

}  // namespace badegg::conform
