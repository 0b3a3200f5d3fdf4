#include "codec/game/ids.h"
#include "tools/builder/draft.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kJapaneseNameLimit = 5;

bool is_japanese(const AnyPlain& record) { return record.get("language") == kJapanese; }

/// A Generation III Egg is Japanese wherever it is laid, but its OT name is in its owner's language.
Bytes encode_name(const AnyPlain& record, const AnyField& field, std::string_view text) {
  const Charset& charset = charset_of(record);
  if (record.generation() >= IV || !is_japanese(record)) return charset.encode(text, field.size(), field.limit);
  if (!is_named(field, "ot_name") || !is_egg(record)) return charset.encode(text, field.size(), kJapaneseNameLimit);
  try {
    return charset.encode(text, field.size(), field.limit);
  } catch (const BadInput&) {
    return gen3_charset(kEnglish).encode(text, field.size(), field.limit);
  }
}

bool has_terminator(ByteView bytes, const Charset& charset) {
  const size_t step = charset.code_size();
  for (size_t at = 0; at + step <= bytes.size(); at += step) {
    if (filled_with(bytes.subspan(at, step), 0xFF)) return true;
  }
  return false;
}

/// The whole field. Only a name that has ended may leave the padding out.
std::optional<Bytes> read_bytes(Draft& draft, const AnyField& field) {
  const std::string key = std::string(field.name) + "_bytes";
  const std::optional<std::string> hex = draft.in.text(key);
  if (!hex) return std::nullopt;
  std::optional<Bytes> bytes = from_hex(*hex);
  if (bytes && bytes->size() < field.size() && has_terminator(*bytes, charset_of(draft.record))) {
    bytes->resize(field.size());
  }
  if (bytes && bytes->size() == field.size()) return bytes;
  draft.in.refuse(key, " must be " + counted(field.size(), "byte") + " in hex, or fewer with the terminator, not " +
                           (bytes ? counted(bytes->size(), "byte") : in_quotes(*hex)));
  return std::nullopt;
}

void read_name(Draft& draft, const AnyField& field) {
  const std::string key(field.name);
  const std::optional<std::string> text = draft.in.text(key);
  const std::optional<Bytes> bytes = read_bytes(draft, field);
  const Charset& charset = charset_of(draft.record);
  if (bytes) paste(draft.record.bytes(), field.byte(), *bytes);
  if (!text || (bytes && *text == composed(charset.decode(*bytes)))) return;
  try {
    const Bytes encoded = encode_name(draft.record, field, *text);
    if (!bytes) {
      paste(draft.record.bytes(), field.byte(), encoded);
    } else if (charset.decode(encoded) != charset.decode(*bytes)) {
      draft.in.refuse(key, " is " + in_quotes(*text) + ", but " + key + "_bytes spell " +
                               in_quotes(charset.decode(*bytes)) + "; leave one of the two out");
    }
  } catch (const BadInput& refusal) {
    draft.in.refuse(key, std::string(": ") + cause_of(refusal));
  }
}

/// What the game calls a Pokémon that has no nickname. The tables hold only English names.
std::optional<std::string> usual_nickname(const Draft& draft) {
  if (is_egg(draft.record)) return is_japanese(draft.record) ? "タマゴ" : draft.generation() == III ? "EGG" : "Egg";
  if (draft.generation() == III && is_japanese(draft.record)) return std::nullopt;
  const std::string_view name = draft.species() != nullptr ? draft.species()->name : "?";
  return draft.generation() == V ? std::string(name) : in_capitals(name);
}

}  // namespace

void settle_text(Draft& draft) {
  AnyPlain& record = draft.record;
  const auto is_named = [&](const std::string& key) { return draft.in.has(key) || draft.in.has(key + "_bytes"); };
  const bool is_usual_egg = draft.generation() == III && is_egg(record) && !is_named("nickname");
  draft.fill("language", is_usual_egg ? kJapanese : kEnglish);

  const std::optional<std::string> usual = usual_nickname(draft);
  if (!is_named("ot_name")) record.set("ot_name", is_japanese(record) ? "トレーナー" : "TRAINER");
  if (!is_named("nickname") && usual) record.set("nickname", *usual);
  if (!is_named("nickname") && !usual) {
    draft.in.refuse("nickname", " must be given for a Japanese Pokémon: the tables hold only English names");
  }
  for (const AnyField& field : record.layout().fields()) {
    if (field.type == Type::text) read_name(draft, field);
  }
  if (draft.generation() >= IV) draft.fill("is_nicknamed", record.get_text("nickname") != usual ? 1 : 0);
}

}  // namespace badegg
