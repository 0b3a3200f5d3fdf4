#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

void for_each_name(const AnyPlain& record, const auto& visit) {
  for (const AnyField& field : record.layout().fields()) {
    if (field.type == Type::text) visit(field);
  }
}

AnyPlain take_plain(Choices& input) {
  const AnyStored record = take_record(input);
  return AnyPlain::from(record.layout(), record.bytes());
}

void typed_text_reads_back(Choices& input) {
  AnyPlain record = take_plain(input);
  for_each_name(record, [&](const AnyField& field) {
    const std::string name = any_name(input, charset_of(record), field);
    record.set(field, name);
    require_equal(record.get_text(field), name, field.name);
  });
}

void stored_text_keeps_its_codes(Choices& input) {
  const AnyPlain before = take_plain(input);
  const Charset& charset = charset_of(before);
  for_each_name(before, [&](const AnyField& field) {
    const ByteView bytes = before.bytes().subspan(field.byte(), field.size());
    const std::string text = charset.decode(bytes);
    Bytes expected;
    for (size_t at = 0; at < bytes.size(); at += charset.code_size()) {
      append(expected, bytes.subspan(at, charset.code_size()));
      if ((charset.code_size() == 2 ? load16(bytes, at) : bytes[at]) == charset.terminator()) break;
    }
    expected.resize(bytes.size());
    // In Generation V the games' own symbols look like characters that Unicode has elsewhere, and are what is typed.
    for (size_t at = 0; before.generation() == V && at < expected.size(); at += 2) {
      const Bytes typed = charset.encode(charset.decode(ByteView(expected).subspan(at, 2)), 2, 1);
      if (load16(typed, 0) >= 0x2460 && load16(typed, 0) <= 0x2487) paste(expected, at, typed);
    }
    require_same(charset.encode(text, bytes.size(), bytes.size()), expected, field.name);
  });
}

void english_has_the_specified_codes(Choices& input) {
  constexpr std::string_view kKeys = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 ";
  AnyPlain record = take_plain(input);
  const Generation generation = record.generation();
  if (generation == III) record.set("language", 2U);
  if (generation == II && charset_of(record).name() != "english") return skip();
  for_each_name(record, [&](const AnyField& field) {
    require_equal(field.limit, is_named(field, "nickname") ? 10 : 7, "the length of a name");
    std::string name(input.one_in(2) ? field.limit : input.below(field.limit), ' ');
    Bytes expected(field.size() + 2);
    const size_t step = generation >= IV ? 2 : 1;
    for (size_t i = 0; i < name.size(); ++i) {
      name[i] = input.pick(kKeys);
      store16(expected, step * i, oracle::code_of(number_of(generation), name[i]));
    }
    store16(expected, step * name.size(), generation == II ? 0x50 : generation == III ? 0xFF : 0xFFFF);
    expected.resize(field.size());
    record.set(field, name);
    require_same(record.bytes().subspan(field.byte(), field.size()), expected, field.name);
  });
}

const Registration kText({.name = "text",
                          .summary = "Names in every character set, both ways",
                          .shape = Shape::record,
                          .max_size = 400,
                          .cases = 2000,
                          .draw = draw_record,
                          .takes_turns = true,
                          .laws = {{"round-trip", typed_text_reads_back},
                                   {"codes", stored_text_keeps_its_codes},
                                   {"english", english_has_the_specified_codes}}});

}  // namespace
}  // namespace badegg
