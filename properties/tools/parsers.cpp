// Each parser that we wrote takes any bytes to a result or a named refusal, and what it accepts, it keeps.

#include "codec/game/cipher.h"
#include "corpus/generators/hex_styles.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/law.h"
#include "properties/tools/container_files.h"
#include "tools/containers/samples.h"
#include "tools/formats/document.h"
#include "tools/formats/hex_text.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// The bytes as they are, or with a few of them changed or dropped.
Bytes roughened(Choices& choices, Bytes bytes) {
  for (size_t edits = choices.below(3); edits > 0 && !bytes.empty(); --edits) {
    const size_t at = choices.below(bytes.size());
    if (choices.one_in(2)) {
      bytes.erase(bytes.begin() + at);
    } else {
      bytes[at] = choices.one_in(2) ? choices.byte() : choices.pick(std::string_view("019:,.-{}[]\"\n *|"));
    }
  }
  return bytes;
}

std::string document_of(const Input& input) {
  std::string document;
  write_document(input, [&](std::string_view text) { document += text; });
  return document;
}

Bytes draw_hex(Choices& choices) {
  const AnyStored record = any_record(choices, *choices.pick(encrypted_layouts()));
  const auto style = choices.pick({hex_in_any_style, pasted_in_any_style});
  return roughened(choices, saved_in_any_way(choices, style(choices, record.bytes())));
}

void hex_is_read_or_refused(Choices& input) {
  const std::string text = as_utf8(input.rest());
  std::vector<Bytes> items;
  if (refuses([&] { items = parse_hex_text(text, is_record_file_size).items; })) return;
  require(!items.empty() && !items[0].empty(), "text without hex was accepted");
  if (items[0].size() > 4096) return;
  require(parse_hex_text(to_hex(items[0]), is_record_file_size).items == std::vector<Bytes>(1, items[0]),
          "our own hex reads otherwise");
}

void printable_text_has_no_controls(Choices& input) {
  const std::string safe = printable(as_text(input.rest()));
  require(std::ranges::none_of(safe, [](uint8_t byte) { return byte < 0x20 || byte == 0x7F; }),
          "a control character is left");
  require_equal(printable(safe), safe, "the text, made printable twice");
}

Bytes draw_json(Choices& choices) {
  const Bytes edit = to_bytes(as_bytes(choices.pick({
      R"({"generation":3,"records":[{"where":"party:2","fields":{"species":25,"nickname":"A","ivs":{"atk":31},"moves":[1,2]}}]})",
      R"({"generation":2,"records":[{"where":"box:1:2","fields":{"species":1,"is_egg":true,"nickname_bytes":"8050000000000000000000"}}]})",
      R"({"generation":4,"records":[{"where":"daycare:1","fields":{"walking_mood":-3,"forced_checksum":7,"party":{"level":5}}}]})",
      R"({"trainer":{"money":5,"name":"RED","gender":1},"records":[{"where":"party:1","fields":null}],"current_box":3})",
      R"({"items":{"bag":[{"item":1,"quantity":2}],"key":[7]},"pokedex":{"owned":[201]},"lucky_number":9,"badges":{"hive":true}})",
  })));
  return roughened(choices, edit);
}

void json_is_read_or_refused(Choices& input) {
  std::vector<AnyStored> records;
  if (refuses([&] { records = records_in_documents(as_text(input.rest())); }) || records.empty()) return;
  Input again;
  again.generation = records[0].generation();
  again.loose_records = {{records[0]}};
  again.forms = {Form::stored};
  require(records_in_documents(document_of(again)) == std::vector{records[0]}, "the record does not come back");
}

void json_edits_a_save_or_is_refused(Choices& input) {
  const std::string_view text = as_text(input.rest());
  static const Input targets[] = {detect("", sound_save("crystal")), detect("", sound_save("emerald")),
                                  detect("", sound_save("hgss")), detect("", sound_save("b2w2"))};
  for (const Input& target : targets) {
    Bytes file;
    if (refuses([&] { file = target.file_with(apply_documents(*target.save, text)); })) continue;
    const std::optional<Save> save = load_save(file);
    require(save && save->loads && save->layout == target.save->layout, "the edited save does not load");
    require(!save->shows_damage(), "the edited save is damaged");
  }
}

Bytes draw_file(Choices& choices) {
  const Form form = choices.pick({Form::stored, Form::plain});
  Bytes file = record_file_bytes(any_record(choices, *choices.pick(all_layouts())), form);
  if (choices.one_in(4)) file.resize(choices.pick({59, 220, 260, 292, 856, 1000}));
  if (choices.one_in(4)) file = newly_wrapped(choices.pick({Wrapper::gzip, Wrapper::hex_text}), file);
  return roughened(choices, file);
}

void any_file_is_recognised_or_refused(Choices& input) {
  const Bytes file = to_bytes(input.rest());
  Input read;
  if (refuses([&] { read = detect("", file); })) return;
  require(read.kind != Kind::record || !read.loose_records.empty(), "a record file has no record");
  const bool is_the_file = read.kind == Kind::record && read.generation != II && read.file.layers.empty() &&
                           read.loose_records[0].record.bytes().size() == file.size();
  if (is_the_file) require_same(record_file_bytes(read.loose_records[0].record, read.forms[0]), file, "the record");
  if (read.records().size() <= 2) require(document_of(read).ends_with("]}\n"), "the document is cut short");
}

Bytes draw_wrapped(Choices& choices) {
  Bytes image = choices.bytes(choices.below(40));
  const uint8_t fill = choices.byte();
  image.resize(image.size() + choices.below(200), fill);
  switch (choices.below(10)) {
    case 0: return roughened(choices, rzip_file(image, 64));
    case 1: return roughened(choices, sharkport_file(image));
    case 2: return roughened(choices, retron5_file(image, choices.one_in(2)));
    case 3: return roughened(choices, gameshark_sp_file(image));
    case 4: return roughened(choices, rastate_file(image));
    default: break;
  }
  const Wrapper wrapper =
      choices.pick({Wrapper::switch_online, Wrapper::desmume, Wrapper::action_replay, Wrapper::nocash});
  return roughened(choices, newly_wrapped(wrapper, image, !choices.one_in(4)));
}

void a_container_keeps_what_is_put_in(Choices& input) {
  Unwrapped file = {to_bytes(input.rest())};
  if (refuses([&] { peel_container(file); }) || file.layers.empty() || file.image.empty() ||
      file.image.size() > 1 << 20)
    return;
  Bytes edited = file.image;
  edited.back() ^= 1;
  Unwrapped again;
  if (refuses([&] { again.image = rewrap(file, edited); })) return skip();
  peel_container(again);
  // A bare image can itself begin like a container.
  if (again.layers.at(0).wrapper != file.layers[0].wrapper) return;
  require_same(again.image, edited, "the image");
  require(again.findings.empty(), "the container's own digest is stale");
}

const Registration kParsers[] = {
    Registration({.name = "hex-text",
                  .summary = "The reader of hex text and its encodings",
                  .max_size = 2000,
                  .cases = 2000,
                  .draw = draw_hex,
                  .laws = {{"any-text", hex_is_read_or_refused}, {"printable", printable_text_has_no_controls}}}),
    Registration({.name = "json",
                  .summary = "The reader of JSON documents",
                  .max_size = 600,
                  .cases = 1000,
                  .draw = draw_json,
                  .laws = {{"records", json_is_read_or_refused}, {"edits", json_edits_a_save_or_is_refused}}}),
    Registration({.name = "detection",
                  .summary = "Working out what a file is",
                  .max_size = 1100,
                  .cases = 1000,
                  .draw = draw_file,
                  .laws = {{"any-file", any_file_is_recognised_or_refused}}}),
    Registration({.name = "wrappers",
                  .summary = "The containers that emulators put around a save",
                  .max_size = 1400,
                  .cases = 3000,
                  .draw = draw_wrapped,
                  .laws = {{"any-container", a_container_keeps_what_is_put_in}}})};

}  // namespace
}  // namespace badegg
