// Names: every agreed glyph, in each language, read and then written.

#include "codec/game/cipher.h"
#include "codec/game/ids.h"
#include "corpus/generators/records.h"
#include "tools/conform/alphabet.h"
#include "tools/conform/cases.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

/// Generations IV and V have one table for all, of which each language types its own part.
bool is_typed_in(uint32_t language, std::string_view glyph) {
  const char32_t point = code_points(glyph)[0];
  if (point == U'♂' || point == U'♀') return language != kJapanese;
  if (point >= U'가' && point <= U'힣') return language == kKorean;
  return point >= U'\u3000' ? language == kJapanese : language == kEnglish;
}

/// Short, full-length and with a space, then the alphabet in pieces that fill the field.
std::vector<std::string> names_in(const Charset& charset, uint32_t language, size_t length, bool whole_alphabet) {
  std::vector<std::string> names;
  if (language == kJapanese) {
    names = {"ア", "ピカチュウ", "ア\u3000イ"};
  } else if (language == kKorean) {
    names = {"알", "이상해씨앗", "알 A"};
  } else {
    names = {"A", std::string("CHARMANDER").substr(0, length), "MR. M", "O’NEIL", "é♀ A-1"};
  }
  size_t filled = length;
  for (const std::string_view glyph : charset.glyphs()) {
    if (!whole_alphabet || !is_settled(glyph) || !is_typed_in(language, glyph)) continue;
    if (glyph == " " || glyph == "\u3000") continue;  // It would begin or end a name.
    if (filled == length) names.emplace_back();
    names.back() += glyph;
    filled = filled % length + 1;
  }
  return names;
}

void add_name(Cases& cases, AnyPlain record, const AnyField& field, const std::string& name,
              const std::string& full_name) {
  record.set(field, full_name);
  const Request write = request_for(Verb::set, encrypt(sealed(record)), std::string(field.name), name);
  // Writing a name over another leaves the end of the old one behind the terminator, as in the games.
  const Bytes bytes = charset_of(record).encode(name, field.size(), field.limit);
  const size_t used = std::min((code_points(name).size() + 1) * charset_of(record).code_size(), bytes.size());
  paste(record.bytes(), field.byte(), ByteView(bytes).first(used));
  cases.push_back({request_for(Verb::read, encrypt(sealed(record))), "names"});
  if (why_unfair(write).empty()) cases.back().echo = std::make_shared<Request>(write);
  add_if_fair(cases, set_request(sealed(record), record.layout().at("friendship"), 1), "names");
}

}  // namespace

Cases name_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(3);
  for (const uint32_t language : {2, 1, 3, 4, 5, 7, 8}) {
    for (const Generation generation : generations) {
      if (generation == II || (language == kKorean && generation == III)) continue;
      AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
      record.set("language", language);
      for (const FieldName key : FieldNames{"nickname", "ot_name"}) {
        const AnyField& field = record.layout().at(key);
        const size_t length = language == kJapanese || language == kKorean ? 5 : field.limit;
        const std::vector<std::string> names =
            names_in(charset_of(record), language, length, is_named(field, "nickname"));
        for (const std::string& name : names) add_name(cases, record, field, name, names[1]);
      }
    }
  }
  return cases;
}

Cases alphabet_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(11);
  for (const Generation generation : generations) {
    for (const uint32_t language : {2, 1, 3, 5}) {
      if (generation == II || (generation != III && language != kEnglish)) continue;
      AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
      record.set("language", language);
      if (generation == V) add_name(cases, record, record.layout().at("nickname"), "O'NEIL", "CHARMANDER");
      for (const Bytes& name : names_through(charset_of(record))) {
        for (const FieldName key : FieldNames{"nickname", "ot_name"}) write_name(record, key, name);
        cases.push_back({request_for(Verb::read, encrypt(sealed(record))), std::string(kAlphabet)});
        add_if_fair(cases, set_request(sealed(record), record.layout().at("friendship"), 1), std::string(kAlphabet));
      }
    }
  }
  return cases;
}

}  // namespace badegg::conform
