#include "codec/record/embedded_tables.h"
#include "codec/record/refusal.h"
#include "codec/record/text.h"
#include "codec/record/tsv.h"

namespace badegg {
namespace {

void assign_column(Charset& charset, const Tsv& table, std::string_view column) {
  const std::string_view code = table.has("byte") ? "byte" : "code";
  for (size_t row = 0; row < table.rows(); ++row) charset.assign(table.number(row, code), table.text(row, column));
  charset.alias("'", "’");
  charset.alias("’", "'");
}

Charset load_gen2(std::string_view name) {
  Charset charset(name, 1, 0x50);
  if (name == "korean") {
    assign_column(charset, Tsv(embedded::gen2_charset_korean), "glyph");
  } else {
    assign_column(charset, Tsv(embedded::gen2_charset), name);
  }
  // One tile serves a hiragana and the katakana of the same shape.
  charset.alias("べ", "ベ");
  charset.alias("ぺ", "ペ");
  charset.alias("へ", "ヘ");
  charset.alias("り", "リ");
  return charset;
}

Charset load_gen3(std::string_view name, std::string_view column, std::string_view opening_quote = "",
                  std::string_view closing_quote = "") {
  Charset charset(name, 1, 0xFF);
  assign_column(charset, Tsv(embedded::gen3_charset), column);
  charset.assign(0xB1, opening_quote);
  charset.assign(0xB2, closing_quote);
  charset.alias("…", "‥");
  return charset;
}

Charset load_gen4() {
  Charset charset("Generation IV", 2, 0xFFFF);
  const Tsv table(embedded::gen4_charset);
  assign_column(charset, table, "glyph");
  for (size_t row = 0; row < table.rows(); ++row)
    charset.alias(table.text(row, "looks_like"), table.text(row, "glyph"));
  return charset;
}

}  // namespace

const Charset& gen2_charset(std::string_view name) {
  static const std::vector<Charset> charsets = [] {
    std::vector<Charset> all;
    all.reserve(kGen2CharsetNames.size());
    for (const std::string_view known : kGen2CharsetNames) all.push_back(load_gen2(known));
    return all;
  }();
  const auto found = std::ranges::find(charsets, name, &Charset::name);
  if (found == charsets.end()) {
    throw Refusal("charset must be english, french_german, italian_spanish, japanese or korean");
  }
  return *found;
}

const Charset& gen3_charset(uint32_t language) {
  static const Charset japanese = load_gen3("Japanese", "japanese");
  static const Charset french = load_gen3("French", "international", "«", "»");
  static const Charset german = load_gen3("German", "international", "„", "“");
  static const Charset international = load_gen3("international", "international");
  switch (language) {
    case 1: return japanese;
    case 3: return french;
    case 5: return german;
    default: return international;
  }
}

const Charset& gen4_charset() {
  static const Charset charset = load_gen4();
  return charset;
}

}  // namespace badegg
