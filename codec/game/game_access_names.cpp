#include "codec/game/game_access_names.h"

#include "codec/game/text.h"

namespace badegg {
namespace {

constexpr uint8_t kControl = 0xFC, kJapaneseFont = 0x15, kLatinFont = 0x16;

/// The first `most` characters, or those before the terminator.
Bytes codes_in(ByteView name, const Charset& charset, size_t most) {
  const size_t step = charset.code_size();
  size_t size = 0;
  while (size < most * step && (step == 2 ? load16(name, size) : name[size]) != charset.terminator()) size += step;
  return to_bytes(name.first(size));
}

Reading english(std::string_view text, Generation generation) {
  const Charset& charset = generation == III ? gen3_charset(2) : generation == IV ? gen4_charset() : gen5_charset();
  return {std::string(text), charset.encode(text, text.size() * charset.code_size(), text.size())};
}

Bytes without_controls(ByteView codes) {
  constexpr std::string_view kLengths = "12224221211322213222211";  // By command, with its arguments.
  Bytes kept;
  for (size_t at = 0; at < codes.size(); ++at) {
    if (codes[at] != kControl) {
      kept.push_back(codes[at]);
    } else if (at + 1 < codes.size() && codes[at + 1] < kLengths.size()) {
      at += kLengths[codes[at + 1]] - '0';
    }
  }
  return kept;
}

/// A Japanese nickname comes between two changes of font, and each game cuts it in its own way.
Reading japanese_nickname(ByteView name, const Charset& charset, Game game) {
  const Bytes codes = game == Game::rs ? without_controls(codes_in(name, charset, 10))
                                       : codes_in(name, charset, game == Game::frlg ? 6 : 5);
  Bytes framed = {kControl, kJapaneseFont};
  append(framed, codes);
  append(framed, Bytes{kControl, kLatinFont});
  return {charset.decode(codes), framed};
}

}  // namespace

Reading read_name(const AnyPlain& record, const AnyField& field, Game game) {
  const Generation generation = record.generation();
  const Charset& charset = charset_of(record);
  const ByteView name = record.bytes().subspan(field.byte(), field.size());
  if (is_named(field, "nickname")) {
    if (record.get("flags.bad_egg") != 0)
      return english(generation == III ? "Bad EGG" : game == Game::bw ? "Egg" : "Bad Egg", generation);
    if (generation == III && record.get("flags.egg") != 0) return english("EGG", generation);
    if (generation == III && record.get("language") == 1) return japanese_nickname(name, charset, game);
  }
  const Bytes codes = codes_in(name, charset, field.limit);
  return {charset.decode(codes), codes};
}

}  // namespace badegg
