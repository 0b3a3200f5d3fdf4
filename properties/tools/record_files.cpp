// A record on its way in and out: files, hex and JSON.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/hex_styles.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"
#include "tools/formats/document.h"
#include "tools/formats/hex_text.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

InputOptions told(const AnyStored& record, std::optional<Form> form) {
  InputOptions options;
  options.generation = record.generation();
  options.form = form;
  if (const Charset* charset = record.layout().list_charset()) options.charset = charset->name();
  return options;
}

AnyStored only_record(const Input& input) { return input.pick(std::nullopt).record; }

void json_keeps_every_bit(Choices& input) {
  const AnyStored record = take_record(input);
  const Bytes file = record_file_bytes(record, Form::stored);
  std::string document;
  write_document(detect("", file, told(record, Form::stored)), [&](std::string_view text) { document += text; });
  const std::vector<AnyStored> records = records_in_documents(document);
  require_equal(records.size(), 1, "records");
  require_same(record_file_bytes(records[0], Form::stored), file, "the record, decoded and encoded");
}

void an_edited_document_is_sealed(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.generation() == II) return skip();
  const uint32_t species = load16(record.bytes(), 0), experience = load32(record.bytes(), 4);
  const Bytes stored =
      to_bytes(records_in_documents(R"({"generation":)" + std::to_string(number_of(record.generation())) +
                                    R"(,"records":[{"fields":{"species":)" + std::to_string(species) +
                                    R"(,"experience":)" + std::to_string(experience) + "}}]}")
                   .at(0)
                   .bytes());
  require(oracle::checksum_holds(number_of(record.generation()), stored), "the checksum fails");
  require_equal(oracle::field(number_of(record.generation()), oracle::to_plain(number_of(record.generation()), stored),
                              "experience"),
                experience, "experience");
  if (record.generation() == III)
    require_equal(oracle::field(3, stored, "flags.has_species"), species != 0 ? 1 : 0, "has_species");
}

void both_forms_are_written_and_read(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.generation() == II) return skip();
  const Bytes stored = to_bytes(record.bytes());
  const Bytes plain = oracle::to_plain(number_of(record.generation()), stored);
  require_same(record_file_bytes(record, Form::stored), stored, "the stored file");
  require_same(record_file_bytes(record, Form::plain), plain, "the plain file");
  require_same(only_record(detect("", plain, told(record, Form::plain))).bytes(), stored, "the plain file, read");
}

/// Whatever the sums say and the file is called, only one reading of a record from play is plausible.
void the_form_is_guessed(Choices& input) {
  const Layout& layout = take_record(input).layout();
  if (layout.generation() == II) return skip();
  Choices choices = Choices::seeded(input.word());
  AnyPlain plain = ordinary_record(choices, layout);
  const auto corner = static_cast<Corner>(input.below(kCornerNames.size() + 2));
  // With a Generation III key of nearly zero, the forms differ in little but their order.
  const bool faint_key = layout.generation() == III && (corner == Corner::key_zero || corner == Corner::both_sums);
  if (corner <= Corner::full_names) plain = in_corner(choices, plain, corner);
  if (input.one_in(3) && !faint_key) plain.set("friendship", plain.get("friendship") ^ 1);  // And now it is damaged.
  const AnyStored stored = encrypt(plain);
  const Form form = input.pick({Form::stored, Form::plain});
  // Where both forms add up, the extension decides.
  const bool needs_its_name = faint_key || (corner == Corner::both_sums && checksum_ok(plain));
  const char* name =
      needs_its_name ? (form == Form::plain ? "a.PK3" : "a.ek3") : input.pick({"a.pk3", "a.pk4", "a.ek4", "a"});
  const Input read =
      detect(name, to_bytes(form == Form::stored ? stored.bytes() : plain.bytes()), told(stored, std::nullopt));
  require_same(only_record(read).bytes(), stored.bytes(),
               "the record, from its " + std::string(form_key(form)) + " form");
}

void content_tells_iv_from_v(Choices& input) {
  const Generation generation = input.pick({IV, V});
  Choices choices = Choices::seeded(input.word());
  AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
  if (generation == V && input.one_in(2)) {
    record.set("origin_game", input.pick({1U, 7U, 12U, 15U}));
    record.set("met_location", input.pick({30001U, 30010U, 30013U}));
  }
  record = sealed(record);
  const AnyStored stored = encrypt(record);
  // The name may give the wrong generation. It gives the right form, since a few records add up in both.
  const char* digit = input.pick<const char*>({nullptr, "4", "5"});
  const bool is_plain = input.one_in(2);
  const std::string name = digit == nullptr ? "a" : std::string(is_plain ? "a.pk" : "a.ek") + digit;
  const Input read = detect(name, to_bytes(is_plain ? record.bytes() : stored.bytes()));
  require(read.pick(std::nullopt).record == stored,
          "it is taken for Generation " + std::string(roman(read.generation)));
}

void a_pk2_shows_its_character_set(Choices& input) {
  Choices choices = Choices::seeded(load32(take_record(input).bytes(), 0));
  const auto [charset, name] = input.pick({std::pair("english", "Ab"), {"japanese", "タマゴ"}, {"korean", "가나"}});
  AnyPlain plain = ordinary_record(choices, list_entry_layout(gen2_charset(charset), Party));
  plain.set(input.pick<FieldName>({"nickname", "ot_name"}), name);
  const Bytes file = record_file_bytes(encrypt(plain), Form::stored);
  const size_t size = gen2_name_size(gen2_charset(charset));
  require_same(ByteView(file).subspan(3), plain.bytes().first(48 + 2 * size), "the file after its list");
  require(only_record(detect("", file)) == encrypt(plain), std::string("a .pk2 in ") + charset + " is misread");
}

void hex_reads_in_every_style(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.generation() == II) return skip();
  const Bytes file = saved_in_any_way(input, hex_in_any_style(input, record.bytes()));
  require_same(only_record(detect("", file, told(record, Form::stored))).bytes(), record.bytes(), "the record");
}

void a_listing_with_a_row_missing_is_refused(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.generation() == II) return skip();
  const std::string text = hex_listing(input, record.bytes());
  std::vector<std::string_view> lines = split(text, '\n');
  lines.erase(lines.begin() + input.between(1, record.bytes().size() / 16 - 2));
  std::string shorter;
  for (const std::string_view line : lines) shorter.append(line).append("\n");
  require(refuses([&] { parse_hex_text(shorter, is_record_file_size); }), "the gap in its offsets goes unseen");
}

void each_line_is_a_record(Choices& input) {
  const AnyStored record = take_record(input);
  if (record.generation() == II) return skip();
  const AnyStored second = empty_slot(record.layout().resized(Box));
  const std::string text = to_spaced_hex(record.bytes()) + input.pick({"\n", "\n\n"}) + to_hex(second.bytes());
  const Input read = detect("", saved_in_any_way(input, text), told(record, Form::stored));
  require(read.loose_records.size() == 2 && read.pick("1").record == record && read.pick("2").record == second,
          "the lines are misread");
}

const Registration kRecordFiles({.name = "record-files",
                                 .summary = "Records through files, hex and JSON, and the guess of their form",
                                 .shape = Shape::record,
                                 .max_size = 340,
                                 .cases = 1000,
                                 .draw = draw_record,
                                 .takes_turns = true,
                                 .laws = {{"json", json_keeps_every_bit},
                                          {"sealed", an_edited_document_is_sealed, 4},
                                          {"forms", both_forms_are_written_and_read, 4},
                                          {"guess", the_form_is_guessed, 4},
                                          {"iv-or-v", content_tells_iv_from_v, 4},
                                          {"pk2", a_pk2_shows_its_character_set, 4},
                                          {"hex-styles", hex_reads_in_every_style, 4},
                                          {"lines", each_line_is_a_record, 4},
                                          {"missing-row", a_listing_with_a_row_missing_is_refused, 4}}});

}  // namespace
}  // namespace badegg
