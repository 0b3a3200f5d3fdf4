// What does not fit is refused, and changes nothing. Exceptions are dear, so these have a target of their own.

#include "codec/game/cipher.h"
#include "properties/law.h"

namespace badegg {
namespace {

void what_does_not_fit_is_refused(Choices& input) {
  const AnyPlain before = decrypt(take_record(input));
  const AnyField& field = input.pick(before.layout().fields());
  const bool is_text = field.type == Type::text;
  const uint32_t too_large = std::max(input.one_in(2) ? input.word() : 0, field.limit + 1);
  const bool gives_text = !is_text && (field.width == 32 || input.one_in(2));
  AnyPlain after = before;
  if (!refuses([&] { after.set(field, gives_text ? Value("A") : Value(too_large)); }))
    fail(std::string(field.name) + " took " + (gives_text ? "text" : std::to_string(too_large)));
  require_same(after.bytes(), before.bytes(), "the record after a refusal");
}

void an_unknown_field_or_size_is_refused(Choices& input) {
  const AnyStored record = take_record(input);
  const Layout& layout = record.layout();
  if (input.one_in(2)) {
    const std::string name = std::string(input.pick(layout.fields()).name) + "?";
    require(refuses([&] { layout.require(name); }), "an unknown field is found");
  } else {
    const Bytes bytes(layout.bytes() + input.pick({-1, 1}));
    require(refuses([&] { AnyStored::from(layout, bytes); }), "a wrong size is taken");
  }
}

/// Either apostrophe, and every way in which typing can go wrong.
void any_text_is_written_whole_or_refused(Choices& input) {
  constexpr std::array<std::string_view, 12> kPieces = {"A",     "'",  "’", "\\x", "\\x0", "\\xFFFF",
                                                        "\\x50", "01", "€", "<",   "\xFF", "…"};
  const AnyPlain before = decrypt(take_record(input));
  const AnyField* name = before.layout().find(input.pick<FieldName>({"nickname", "ot_name"}));
  if (name == nullptr) return skip();
  const AnyField& field = *name;
  std::string text;
  for (size_t pieces = input.below(13); pieces > 0; --pieces) text += input.one_in(4) ? input.pick(kPieces) : "A";
  AnyPlain after = before;
  if (refuses([&] { after.set(field, text); })) {
    require_same(after.bytes(), before.bytes(), "the record after a refusal");
    return;
  }
  const std::string held = after.get_text(field);
  const bool has_escape = text.find('\\') != std::string::npos;
  require(has_escape || std::ranges::count(held, 'A') == std::ranges::count(text, 'A'), "letters were lost");
  std::ranges::copy(before.bytes().subspan(field.byte(), field.size()), after.bytes().subspan(field.byte()).begin());
  require_same(after.bytes(), before.bytes(), "the rest of the record");
}

const Registration kRefusals({.name = "refusals",
                              .summary = "What does not fit a record is refused, and changes nothing",
                              .shape = Shape::record,
                              .max_size = 340,
                              .cases = 3000,
                              .draw = draw_record,
                              .takes_turns = true,
                              .laws = {{"misfits", what_does_not_fit_is_refused, 4},
                                       {"unknown", an_unknown_field_or_size_is_refused},
                                       {"any-text", any_text_is_written_whole_or_refused, 4}}});

}  // namespace
}  // namespace badegg
