// Records as Windows tools and od print them, as base64, and as bare words.

#include "codec/game/cipher.h"
#include "corpus/generators/hex_styles.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/formats/input.h"

namespace badegg {
namespace {

void every_style_gives_the_record(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Bytes file = saved_in_any_way(input, pasted_in_any_style(input, record.bytes()));
  const Input read = detect("", file, {{record.generation()}, Form::stored});
  require_same(read.pick(std::nullopt).record.bytes(), record.bytes(), "the record");
}

void bare_words_take_the_order_that_adds_up(Choices& input) {
  const Layout& layout = take_encrypted_record(input).layout();
  Choices choices = Choices::seeded(input.word());
  const AnyPlain plain = ordinary_record(choices, layout);
  const AnyStored stored = encrypt(plain);
  const ByteView bytes = input.one_in(2) ? plain.bytes() : stored.bytes();
  const size_t size = input.pick({2, 4});
  const bool as_values = input.one_in(2);
  std::string text;
  for (size_t at = 0; at < bytes.size(); ++at)
    text += (at % 16 == 0 ? "\n " : at % size == 0 ? " " : "") + hex_digits(bytes[as_values ? at ^ (size - 1) : at], 2);
  const Input read = detect("", saved_in_any_way(input, text));
  require_same(read.pick(std::nullopt).record.bytes(), stored.bytes(), "the record");
  require(std::ranges::count(read.findings, "byte-order", &Finding::cause) == (as_values ? 1 : 0),
          "the order goes unsaid");
}

const Registration kPasted({.name = "pasted",
                            .summary = "Records as base64, bare words, and the listings of od and Windows tools",
                            .shape = Shape::encrypted_record,
                            .max_size = 340,
                            .cases = 2000,
                            .draw = draw_encrypted_record,
                            .takes_turns = true,
                            .laws = {{"styles", every_style_gives_the_record},
                                     {"bare-words", bare_words_take_the_order_that_adds_up}}});

}  // namespace
}  // namespace badegg
