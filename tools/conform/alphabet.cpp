#include "tools/conform/alphabet.h"

#include <set>

#include "tools/conform/glyphs.h"

namespace badegg::conform {
namespace {

constexpr size_t kShortestField = 5;

Bytes code_bytes(const Charset& charset, uint16_t code) {
  Bytes bytes(2);
  store16(bytes, 0, code);
  return bytes.resize(charset.code_size()), bytes;
}

Bytes codes_of(const Charset& charset, std::string_view text) {
  Bytes codes = charset.encode(text, 16, 7);
  const Bytes end = code_bytes(charset, charset.terminator());
  codes.erase(std::ranges::find_end(codes, end).begin(), codes.end());
  return codes;
}

/// By glyph, and by code where a glyph can have several.
std::set<Bytes> characters_of(const Charset& charset) {
  std::set<Bytes> characters;
  for (const Charset* table : tables_like(charset)) {
    for (const std::string_view glyph : table->glyphs()) characters.insert(codes_of(*table, glyph));
    for (uint16_t code = 0, end = 0x100 * table->code_size(); code < end; ++code) {
      const std::string text = table->decode(code_bytes(*table, code));
      if (!text.empty() && !has_raw_code(text)) characters.insert(code_bytes(*table, code));
    }
  }
  return characters;
}

/// One character, the same in each table that a tool might use, and no space, which would begin or end a name.
bool is_plain(const Charset& charset, ByteView codes) {
  const std::string text = charset.decode(codes);
  const auto agrees = [&](const Charset* table) { return table->decode(codes) == text; };
  return is_settled(text) && code_points(text).size() == 1 && !same_glyphs(" ", text) &&
         std::ranges::all_of(tables_like(charset), agrees);
}

}  // namespace

std::vector<Bytes> names_through(const Charset& charset) {
  const bool is_japanese = std::ranges::count(charset.glyphs(), "A") == 0;
  const Bytes before = codes_of(charset, is_japanese ? "ア" : "A"), after = codes_of(charset, is_japanese ? "イ" : "B");
  std::vector<Bytes> plain, others;
  for (size_t count = 0; const Bytes& character : characters_of(charset)) {
    if (is_plain(charset, character)) {
      append(count++ % kShortestField == 0 ? plain.emplace_back() : plain.back(), character);
      continue;
    }
    Bytes& name = others.emplace_back(before);
    for (const Bytes* part : {&character, &after}) append(name, *part);
  }
  others.insert(others.end(), plain.begin(), plain.end());
  return others;
}

std::vector<std::string> trainer_names_in(const Charset& charset) {
  std::vector<std::string> names;
  const char32_t end = charset.name() == "japanese" ? U'\u3100' : U'\u3000';
  for (size_t count = 0; const Bytes& character : characters_of(charset)) {
    const std::string text = charset.decode(character);
    if (is_plain(charset, character) && code_points(text)[0] < end && codes_of(charset, text) == character)
      (count++ % kShortestField == 0 ? names.emplace_back() : names.back()) += text;
  }
  return names;
}

void write_name(AnyPlain& record, FieldName key, ByteView codes) {
  const AnyField& field = record.layout().at(key);
  Bytes name = to_bytes(codes);
  append(name, code_bytes(charset_of(record), charset_of(record).terminator()));
  name.resize(field.size());
  paste(record.bytes(), field.byte(), name);
}

}  // namespace badegg::conform
