#include "corpus/records.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

void for_each_name(const Plain& record, const std::function<void(const Field&)>& visit) {
  for (const Field& field : record.layout().fields()) {
    if (field.type == Type::text) visit(field);
  }
}

Plain take_plain(Choices& input) {
  const Stored record = take_record(input);
  return {record.layout(), record.bytes()};
}

void typed_text_reads_back(Choices& input) {
  Plain record = take_plain(input);
  for_each_name(record, [&](const Field& field) {
    const std::string name = any_name(input, charset_of(record), field);
    set(record, field.name, name);
    require_equal(get_text(record, field.name), name, field.name);
  });
}

void stored_text_keeps_its_codes(Choices& input) {
  const Plain before = take_plain(input);
  const Charset& charset = charset_of(before);
  for_each_name(before, [&](const Field& field) {
    const ByteView bytes = before.bytes().subspan(field.byte(), field.size());
    const std::string text = charset.decode(bytes);
    Bytes expected;
    for (size_t at = 0; at < bytes.size(); at += charset.code_size()) {
      append(expected, bytes.subspan(at, charset.code_size()));
      if ((charset.code_size() == 2 ? load16(bytes, at) : bytes[at]) == charset.terminator()) break;
    }
    expected.resize(bytes.size());
    require_same(charset.encode(text, bytes.size(), bytes.size()), expected, field.name + ", read and written");
  });
}

void english_has_the_specified_codes(Choices& input) {
  constexpr std::string_view kKeys = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 ";
  Plain record = take_plain(input);
  const int generation = record.generation();
  if (generation == 3) set(record, "language", 2U);
  if (generation == 2 && charset_of(record).name() != "english") return;
  for_each_name(record, [&](const Field& field) {
    require_equal(field.limit, field.name == "nickname" ? 10 : 7, "the length of " + field.name);
    std::string name(input.one_in(2) ? field.limit : input.below(field.limit), ' ');
    Bytes expected(field.size() + 2);
    const size_t step = generation == 4 ? 2 : 1;
    for (size_t i = 0; i < name.size(); ++i) {
      name[i] = input.pick(kKeys);
      store16(expected, step * i, oracle::code_of(generation, name[i]));
    }
    store16(expected, step * name.size(), generation == 2 ? 0x50 : generation == 3 ? 0xFF : 0xFFFF);
    expected.resize(field.size());
    set(record, field.name, name);
    require_same(record.bytes().subspan(field.byte(), field.size()), expected, field.name);
  });
}

/// Either apostrophe, and every way in which typing can go wrong.
void any_text_is_written_whole_or_refused(Choices& input) {
  constexpr std::array<std::string_view, 12> kPieces = {"A",     "'",  "’", "\\x", "\\x0", "\\xFFFF",
                                                        "\\x50", "01", "€", "<",   "\xFF", "…"};
  const Plain before = take_plain(input);
  for_each_name(before, [&](const Field& field) {
    std::string text;
    for (size_t pieces = input.below(13); pieces > 0; --pieces) text += input.one_in(4) ? input.pick(kPieces) : "A";
    Plain after = before;
    if (refuses([&] { set(after, field.name, text); })) {
      require_same(after.bytes(), before.bytes(), "the record after a refusal");
      return;
    }
    const std::string held = get_text(after, field.name);
    const bool has_escape = text.find('\\') != std::string::npos;
    require(has_escape || std::ranges::count(held, 'A') == std::ranges::count(text, 'A'), "letters were lost");
    std::ranges::copy(before.bytes().subspan(field.byte(), field.size()), after.bytes().subspan(field.byte()).begin());
    require_same(after.bytes(), before.bytes(), "the rest of the record");
  });
}

const Registration kText({.name = "text",
                          .summary = "Names in every character set, both ways",
                          .shape = Shape::record,
                          .max_size = 400,
                          .cases = 2000,
                          .draw = draw_record,
                          .laws = {{"round-trip", typed_text_reads_back},
                                   {"codes", stored_text_keeps_its_codes},
                                   {"english", english_has_the_specified_codes},
                                   {"any-text", any_text_is_written_whole_or_refused}}});

}  // namespace
}  // namespace badegg
