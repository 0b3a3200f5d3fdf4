#include "tools/formats/input.h"

#include "codec/save/copies.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/formats/compression.h"
#include "tools/formats/hex_runs.h"
#include "tools/formats/hex_text.h"
#include "tools/text/hex.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg::inline formats {
namespace {

[[noreturn]] void refuse_unknown(size_t size) {
  if (size == 59 || size == 69)
    throw Refusal(counted(size, "byte") + " are a Generation I record; badegg reads Generations II-IV");
  if (size == 63 || size == 73)
    throw Refusal("this has the size of a .pk2 file, but does not begin with 01, a species and FF");
  throw Refusal(counted(size, "byte") +
                " are no record (32, 48, 63, 73, 80, 100, 136, 236 or 292 bytes) and no save, and hold no record");
}

/// False if the only item is no record.
bool take_records(Input& input, std::span<const Bytes> items, const InputOptions& options) {
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string prefix = items.size() > 1 ? "record " + std::to_string(i + 1) + ": " : "";
    try {
      const std::optional<RecordFile> file = read_record_file(items[i], input.name, options);
      if (!file && items.size() == 1) return false;
      if (!file) refuse_unknown(items[i].size());
      input.loose_records.push_back({file->record});
      input.forms.push_back(file->form);
      for (const std::string& warning : file->warnings) input.findings.push_back({"record", prefix + warning, false});
    } catch (const BadInput& refusal) {
      throw Refusal(prefix + cause_of(refusal));
    }
  }
  input.generation = input.loose_records[0].record.generation();
  return true;
}

/// The bytes that the file spells out, if it is text.
std::optional<std::vector<Bytes>> hex_in(ByteView file, const InputOptions& options) {
  // Any bytes can be a record, even ones that read as text, so the user's word goes first.
  const bool could_be_record = is_record_file_size(file.size()) && (options.asked_generation() || options.form);
  const std::optional<std::string> text = decode_text(file);
  if (!text) return std::nullopt;
  try {
    const std::string_view start = trimmed(*text);
    if (start.starts_with('{') && trimmed(start.substr(1)).starts_with('"'))
      throw Refusal("this is JSON, which encode and build read");
    std::vector<Bytes> items = parse_hex_text(*text, is_record_file_size);
    if (could_be_record && (items[0].size() < 80 || !is_record_file_size(items[0].size())) &&
        options.asked_generation() != II)
      return std::nullopt;
    return items;
  } catch (const BadInput&) {
    if (could_be_record) return std::nullopt;
    throw;
  }
}

void inflate_once(Unwrapped& file) {
  if (!is_gzip(file.image)) return;
  try {
    file.peel(Wrapper::gzip, gunzip(file.image));
  } catch (const BadInput&) {
    if (!is_record_file_size(file.image.size())) throw;  // Else it is a record whose PID begins like a gzip file.
  }
}

void refuse_archives(ByteView file) {
  const std::string_view text = as_text(file);
  if (text.starts_with("PK\x03\x04") || text.starts_with("PK\x05\x06"))
    throw Refusal("this is a zip archive; unpack it first");
  if (text.starts_with("7z\xBC\xAF") || text.starts_with("Rar!\x1A") || is_gzip(file))
    throw Refusal("this is an archive; unpack it first");
}

bool take_save(Input& input, const InputOptions& options) {
  peel_container(input.file);
  const ByteView image = input.file.image;
  input.save = load_save(image, options);
  input.hack = recognise_hack(image, input.save);
  if (input.hack && !input.hack->is_readable) input.refuse_hack();
  if (!input.save || !input.save->loads) refuse_stuck_bit(image);
  if (!input.save) return false;
  if (input.save->generation() == II && image.size() < kGen2Size && !options.takes_wrecks)
    throw BrokenSave("this Generation II save is cut short: it has fewer than 32768 bytes; try badegg repair");
  input.kind = Kind::save;
  input.generation = input.save->generation();
  if (input.generation != II || input.save->loads || trainer_of(*input.save)) input.game = input.save->layout->game;
  input.findings = input.file.findings;
  if (input.hack) {
    input.findings.push_back({"rom-hack",
                              "This is " + hack_text(*input.hack) +
                                  ". Its Pokémon are not judged, and their species, moves and items are misnamed.",
                              false});
  }
  input.findings.insert(input.findings.end(), input.save->findings.begin(), input.save->findings.end());
  return true;
}

/// Text that decode_text took for binary, because of a colour code or a stray NUL.
void refuse_soiled_text(std::string_view file) {
  const auto is_control = [](uint8_t byte) { return byte < 0x20 && byte != '\n' && byte != '\r' && byte != '\t'; };
  const auto stray = std::ranges::find_if(file, is_control);
  const size_t odd = std::ranges::count_if(file, [&](uint8_t byte) { return is_control(byte) || byte >= 0x7F; });
  if (stray == file.end() || odd > file.size() / 5) return;
  refuse_line(1 + std::count(file.begin(), stray, '\n'),
              *stray == '\x1B' ? "the text holds colour codes; save it without them"
                               : "the text holds the control character " + printable(std::string(1, *stray)));
}

void take_dump(Input& input, const InputOptions& options) {
  const ByteView memory = input.file.image;
  refuse_wiped(memory, input.name);
  if (is_blank(memory))
    throw Refusal("the file is blank: its " + counted(memory.size(), "byte") + " are all " +
                  to_spaced_hex(memory.first(std::min<size_t>(memory.size(), 1))));
  if (memory_kind(memory) == MemoryKind::raw) refuse_displaced_save(memory);
  Dump dump = read_memory(memory, options);
  if (dump.records.empty() && dump.kind == MemoryKind::raw) {
    refuse_cut_record(memory);
    refuse_soiled_text(as_text(memory));
    refuse_unknown(memory.size());
  }
  if (const std::optional<Finding> doubt = doubt_about(dump, memory, input.name)) input.findings.push_back(*doubt);
  if (!dump.game) {
    input.findings.push_back(
        {"no-known-slots",
         "No game's addresses fit this dump, so a record with a wrong checksum cannot be found in it.", false});
  }
  input.kind = Kind::dump;
  input.generation = dump.generation;
  input.game = dump.game;
  input.loose_records = std::move(dump.records);
}

}  // namespace

std::string_view kind_key(Kind kind) { return kind == Kind::record ? "record" : kind == Kind::save ? "save" : "dump"; }

Input detect(const std::string& name, Bytes bytes, const InputOptions& options) {
  require_within_limit(bytes.size());
  Input input;
  input.name = name;
  input.file.image = std::move(bytes);
  inflate_once(input.file);
  if (input.file.image.empty()) {
    refuse_wiped({}, name);
    throw Refusal("the input is empty");
  }

  if (std::optional<std::vector<Bytes>> items = hex_in(input.file.image, options)) {
    if (take_records(input, *items, options)) return input;
    input.file.peel(Wrapper::hex_text, std::move(items->front()));
  } else if (take_records(input, {&input.file.image, 1}, options)) {
    return input;
  }

  refuse_archives(input.file.image);
  if (is_png(input.file.image)) input.file.image = state_in_png(input.file.image);
  if (memory_kind(input.file.image) != MemoryKind::raw || !take_save(input, options)) take_dump(input, options);
  return input;
}

LocatedRecord Input::pick(const std::optional<std::string>& at) const {
  if (!at) {
    if (kind == Kind::record && loose_records.size() == 1) return loose_records[0];
    throw Refusal(kind == Kind::save   ? "this is a save; pick a record with --at, such as --at party:1"
                  : kind == Kind::dump ? "this is a dump; pick a record with --at and its offset"
                                       : "this holds several records; pick one with --at and its number");
  }
  const std::optional<uint64_t> number = parse_number(*at);
  if (kind == Kind::record) {
    if (number && *number >= 1 && *number <= loose_records.size()) return loose_records[*number - 1];
    throw Refusal("--at must be 1-" + std::to_string(loose_records.size()) + " for this file of records");
  }
  if (save) {
    const SlotId where = parse_slot_id(*at);
    if (const std::optional<AnyStored> record = record_at(*save, where)) return {*record, where};
    throw Refusal("there is no record at " + *at);
  }
  for (const LocatedRecord& located : loose_records) {
    if (number ? located.offset == *number : located.where == parse_slot_id(*at)) return located;
  }
  const Layout& layout = record_layout(generation, Box);
  if (!number || *number > file.image.size() || file.image.size() - *number < layout.bytes())
    throw Refusal("there is no record at " + *at);
  return {AnyStored::within(layout, file.image, *number), std::nullopt, number};
}

void Input::refuse_hack() const {
  if (hack) throw RomHack("this is " + hack_text(*hack) + ". badegg knows only the retail games, and leaves it alone");
}

Bytes Input::file_with(const Save& edited) const {
  refuse_hack();
  if (!save) throw Refusal("this is a " + std::string(kind_key(kind)) + ", not a save");
  return rewrap(file, write_save(file.image, *save, edited));
}

}  // namespace badegg::inline formats
