#include "codec/game/ids.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

bool begins_with(const Codes& codes, const Codes& name) {
  return !name.empty() && std::equal(name.begin(), name.begin() + std::min(name.size(), codes.size()), codes.begin());
}

/// Names that may have been in a field before, and so show past the end of a shorter one.
using OlderNames = std::span<const Codes* const>;

/// What follows the terminator: the rest of older names, and then padding or stray memory.
double leftover_bits(const Codes& codes, size_t from, OlderNames older_names) {
  double tidy = 0.8;   // The probability so far, if no stray memory has begun.
  double stray = 0.2;  // And if it has.
  for (size_t i = from; i < codes.size(); ++i) {
    const uint16_t code = codes[i];
    const uint16_t last = codes[i - 1];
    const bool is_older =
        std::ranges::any_of(older_names, [&](const Codes* name) { return i < name->size() && code == (*name)[i]; });
    const bool in_text = i > from && is_letter(last);
    const bool is_address = i % 2 == 1 && code >> 7 == 0x0200 >> 7;  // The top half of one in main memory.
    stray = (stray + 0.05 * tidy) *
            share_of(16, {{0.2, code == 0}, {0.03, code == kEndOfName}, {0.5, is_address, 128}, {0.5, true, 65536}});
    tidy *= share_of(16, {{last == 0 ? 0.95 : 0.35, code == 0},
                          {last == 0 ? 0.02 : 0.35, code == kEndOfName},
                          {last == 0 ? 0.01 : 0.3, is_older},
                          {0.3, in_text && is_letter(code) && std::abs(code - last) < 80, 50},
                          {last == 0 ? 0.002 : 0.06, is_letter(code), 260},
                          {last == 0 ? 0.001 : 0.02, is_glyph(code), 490}});
  }
  return -std::log2(tidy + stray);
}

double typed_name_bits(const Codes& codes, uint32_t language, OlderNames older_names) {
  const size_t length = std::ranges::find(codes, kEndOfName) - codes.begin();
  return spelling_bits(std::span(codes).first(length), language) +
         cost_bits_unless(length > 0 && length < codes.size()) + leftover_bits(codes, length + 1, older_names);
}

}  // namespace

double names_bits(const AnyPlain& record) {
  const uint32_t language = record.get("language");
  const uint32_t species = record.get("species");
  const Codes nickname = codes_of(record, record.layout().at("nickname"));
  // A Pokémon that hatches or evolves abroad is named in the language of that game.
  const Codes& foreign = species_name(record.generation(), species, language == kJapanese ? kEnglish : kJapanese);
  const Codes& usual = begins_with(nickname, foreign) ? foreign : default_name(record);
  const bool is_usual = begins_with(nickname, usual);
  // Generation III keeps its names outside the data, so they only bear witness to what is inside.
  if (record.generation() == III) {
    const bool named_egg = language == kJapanese && begins_with(nickname, {0x60, 0x6F, 0x8B, kEndOfName});
    return (is_usual ? 0 : 12) + cost_bits_unless(named_egg == is_egg(record));
  }
  const Generation generation = record.generation();
  // Most species follow what they evolve from.
  const std::array older = {&species_name(generation, species, language),
                            &species_name(generation, species - 1, language),
                            &species_name(generation, species - 2, language)};
  const double trainer = typed_name_bits(codes_of(record, record.layout().at("ot_name")), language, {});
  const bool is_nicknamed = record.get("is_nicknamed") != 0;
  if (is_usual) {
    return trainer + cost_bits(is_nicknamed, 0.05) + (&usual == &foreign ? 4 : 0) +
           leftover_bits(nickname, usual.size(), older);
  }
  const bool would_be_known = language == kEnglish || language == kJapanese;
  return trainer + cost_bits(is_nicknamed, would_be_known ? 0.95 : 0.15) + (would_be_known ? 2 : 0) +
         typed_name_bits(nickname, language, older);
}

}  // namespace badegg
