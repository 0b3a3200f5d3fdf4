#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/codec/counterparts.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg {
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
  for (const auto& [number, field] : counterparts_in(layout))
    require_equal(plain.get(*field), number->read(expected), field->name);
}

void sealing_follows_the_oracle(Choices& input) {
  const AnyStored stored = take_record(input);
  const AnyPlain plain = decrypt(stored);
  const int generation = number_of(stored.generation());
  Bytes expected = to_bytes(stored.bytes());
  require(checksum_ok(plain) == (generation == 2 || oracle::checksum_holds(generation, expected)),
          "the oracle judges the checksum otherwise");
  if (generation != 2) oracle::reseal(generation, expected);
  require_same(encrypt(sealed(plain)).bytes(), expected, "the sealed record");
}

void a_set_changes_one_field(Choices& input) {
  const AnyPlain before = decrypt(take_record(input));
  const auto [number, field] = input.pick(counterparts_in(before.layout()));
  const uint32_t value = edge_value(input, *field);
  AnyPlain after = before;
  after.set(*field, value);
  Bytes expected = to_bytes(before.bytes());
  number->write(expected, value);
  require_same(after.bytes(), expected, field->name);
  const AnyField& other = input.pick(before.layout().fields());
  require(same_field(before, after, other) == (&other != field || before == after), "the wrong field differs");
}

/// The header's own types, which programs use in place of `AnyPlain`.
template <class Gen, Size kSize>
void require_core_agrees(const AnyStored& any, Choices& input) {
  const Result<Stored<Gen, kSize>> stored = Stored<Gen, kSize>::from(any.bytes());
  require(bool(stored), "the core refuses a record");
  require(!Stored<Gen, kSize>::from(any.bytes().subspan(1)), "the core takes a record that is too short");
  Plain<Gen, kSize> plain = decrypt(*stored);
  Bytes expected = oracle::to_plain(number_of(any.generation()), to_bytes(any.bytes()));
  require_same(plain.bytes(), expected, "the plain form");
  require(checksum_ok(plain) == checksum_ok(decrypt(any)), "the library judges the checksum otherwise");
  require_same(encrypt(sealed(plain)).bytes(), encrypt(sealed(decrypt(any))).bytes(), "the sealed record");

  const Field<Gen, kSize> field = input.pick(Gen::fields);
  const std::vector<Counterpart>& all = counterparts_in(any.layout());
  const auto known =
      std::ranges::find(all, field.first_bit, [](const Counterpart& one) { return one.field->first_bit; });
  const uint32_t value = field.type == Type::text ? 0 : input.one_in(4) ? field.limit + 1 : edge_value(input, field);
  const bool fits = field.type != Type::text && value <= field.mask();
  if (field.type != Type::text) require_equal(plain.get(field), known->number->read(expected), field.name);
  require(bool(plain.set(field, value)) == fits, "the wrong values are refused");
  if (fits) known->number->write(expected, value);
  require_same(plain.bytes(), expected, field.name);
}

void the_typed_core_agrees(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.layout().list_charset() != nullptr) return skip();
  const auto check = [&]<class Gen>(Gen) {
    record.layout().is_party() ? require_core_agrees<Gen, Party>(record, input)
                               : require_core_agrees<Gen, Box>(record, input);
  };
  record.generation() == II ? check(Gen2{}) : with_cipher(record.generation(), check);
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
  require_same(decrypt(after).bytes(), expected.bytes(), owner.name);
}

const Registration kRecord({.name = "record",
                            .summary = "Every field, both ways and against the oracle",
                            .shape = Shape::record,
                            .max_size = 340,
                            .cases = 4000,
                            .draw = draw_record,
                            .takes_turns = true,
                            .laws = {{"encode-decode", encode_undoes_decode},
                                     {"decode-encode", decode_undoes_encode},
                                     {"oracle", fields_match_the_oracle},
                                     {"seal", sealing_follows_the_oracle},
                                     {"set-one-field", a_set_changes_one_field},
                                     {"typed-core", the_typed_core_agrees},
                                     {"bit-owners", a_stored_bit_has_one_owner}}});

}  // namespace
}  // namespace badegg
