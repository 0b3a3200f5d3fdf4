#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg::inline codec_laws {
namespace {

void encode_undoes_decode(Choices& input) {
  const AnyStored stored = take_record(input);
  const AnyPlain plain = decrypt(stored);
  AnyPlain rebuilt(stored.layout());
  for (const AnyField& field : stored.layout().fields()) {
    if (field.type == Type::text) {
      paste(rebuilt.bytes(), field.byte(), plain.bytes().subspan(field.byte(), field.size()));
    } else {
      set_number(rebuilt.bytes(), field, get_number(plain.bytes(), field));
    }
  }
  require_same(encrypt(rebuilt).bytes(), stored.bytes(), "the record, rebuilt from its fields");
}

void decode_undoes_encode(Choices& input) {
  const AnyStored bytes = take_record(input);
  const AnyPlain plain = AnyPlain::from(bytes.layout(), bytes.bytes());
  require_same(decrypt(encrypt(plain)).bytes(), plain.bytes(), "the plain form");
}

void fields_match_the_oracle(Choices& input) {
  const AnyStored stored = take_record(input);
  const Layout& layout = stored.layout();
  const AnyPlain plain = decrypt(stored);
  const Bytes expected = oracle::to_plain(number_of(layout.generation()), to_bytes(stored.bytes()));
  require_same(plain.bytes(), expected, "the plain form");

  const size_t size = record_layout(layout.generation(), layout.is_party() ? Party : Box).bytes();
  size_t compared = 0;
  for (const oracle::Number& number : oracle::record_numbers(number_of(layout.generation()))) {
    if (number.at >= size) continue;
    require_equal(get(plain, layout.require(number.name)), number.read(expected), number.name);
    ++compared;
  }
  for (const oracle::Name& name : oracle::record_names(number_of(layout.generation()))) {
    if (name.at >= size) continue;
    require(layout.require(name.name).byte() == name.at && layout.require(name.name).size() == name.size,
            name.name + " is misplaced");
    ++compared;
  }
  require_equal(std::ranges::count_if(layout.fields(), [&](const AnyField& field) { return field.byte() < size; }),
                compared, "fields");
}

void a_set_changes_one_field(Choices& input) {
  const AnyPlain before = decrypt(take_record(input));
  const Layout& layout = before.layout();
  const oracle::Number& number = input.pick(oracle::record_numbers(number_of(layout.generation())));
  const AnyField* field = layout.search(number.name);
  if (field == nullptr) return skip();
  const uint32_t value = edge_value(input, *field);
  AnyPlain after = before;
  set(after, *field, value);
  Bytes expected = to_bytes(before.bytes());
  number.write(expected, value);
  require_same(after.bytes(), expected, "the record after setting " + number.name);
  require_equal(field->limit, number.mask >> std::countr_zero(number.mask), "the limit of " + number.name);
}

void what_does_not_fit_is_refused(Choices& input) {
  const AnyPlain before = decrypt(take_record(input));
  const AnyField& field = input.pick(before.layout().fields());
  AnyPlain after = before;
  if (field.type == Type::text) {
    require(refuses([&] { set(after, field, 0U); }), std::string(field.name) + " took a number");
  } else {
    const uint32_t value = std::max(input.word(), field.limit + 1);
    require(field.width == 32 || refuses([&] { set(after, field, value); }),
            std::string(field.name) + " took too large a value");
    require(refuses([&] { set(after, field, "A"); }), std::string(field.name) + " took text");
  }
  require(refuses([&] { set(after, before.layout().require(std::string(field.name) + "?"), 0U); }),
          "an unknown field was set");
  require_same(after.bytes(), before.bytes(), "the record after a refusal");
}

void a_stored_bit_has_one_owner(Choices& input) {
  const AnyStored before = take_record(input);
  const size_t bit = input.below(8 * before.bytes().size());
  const size_t place = plain_bit(before, bit);
  const AnyField& owner = before.layout().owner_of(place);
  require_equal(std::ranges::count_if(before.layout().fields(), [&](const AnyField& f) { return f.holds(place); }), 1,
                "owners");
  if (before.generation() != II && bit < 64) return;  // These choose the key or the order.
  AnyStored after = before;
  flip_bit(after.bytes(), bit);
  AnyPlain expected = decrypt(before);
  flip_bit(expected.bytes(), place);
  require_same(decrypt(after).bytes(), expected.bytes(),
               "the record with a bit of " + std::string(owner.name) + " flipped");
}

const Registration kRecord({.name = "record",
                            .summary = "Every field, both ways and against the oracle",
                            .shape = Shape::record,
                            .max_size = 340,
                            .cases = 4000,
                            .draw = draw_record,
                            .laws = {{"encode-decode", encode_undoes_decode},
                                     {"decode-encode", decode_undoes_encode},
                                     {"oracle", fields_match_the_oracle},
                                     {"set-one-field", a_set_changes_one_field},
                                     {"refuse-misfits", what_does_not_fit_is_refused},
                                     {"bit-owners", a_stored_bit_has_one_owner}}});

}  // namespace
}  // namespace badegg::inline codec_laws
