// Works out what a file is: `kReaders` has the kinds, in the order in which they are tried.

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/containers/foreign.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/box_dump.h"
#include "tools/formats/input.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

[[noreturn]] void refuse_unknown(size_t size) {
  refuse_foreign_record(size);
  if (size == 63 || size == 73)
    throw Refusal("this has the size of a .pk2 file, but does not begin with 01, a species and FF");
  throw Refusal(counted(size, "byte") +
                " are no record (32, 48, 63, 73, 80, 100, 136, 220, 236 or 292 bytes) and no save, and hold no record");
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

void note_hack(Input& input) {
  if (!input.hack) return;
  if (!input.hack->is_readable) input.refuse_hack();
  input.findings.push_back({"rom-hack",
                            "This is " + hack_text(*input.hack) +
                                ". Its Pokémon are not judged, and their species, moves and items are misnamed.",
                            false});
}

/// `--game` says that it is a retail game's.
std::optional<Hack> hack_in(ByteView image, const std::optional<SaveReading>& reading, const InputOptions& options) {
  return options.game ? std::nullopt : recognise_hack(image, reading);
}

bool take_save(Input& input, const InputOptions& options) {
  std::optional<SaveReading> reading = read_save(input.file.image, options);
  input.hack = hack_in(input.file.image, reading, options);
  if (!input.hack && !(reading && reading->recovery.loaded) && peel_unknown_container(input.file)) {
    input.findings = input.file.findings;
    reading = read_save(input.file.image, options);
    input.hack = hack_in(input.file.image, reading, options);
  }
  note_hack(input);
  const ByteView image = input.file.image;
  if (reading) {
    input.save = std::move(reading->save);
    input.recovery = std::make_shared<Recovery>(std::move(reading->recovery));
  }
  if (!input.save || !input.save->loads) refuse_stuck_bit(image);
  if (!input.save) return false;
  if (input.save->generation() == II && image.size() < kGen2Size && !options.takes_wrecks)
    throw BrokenSave("this Generation II save is cut short: it has fewer than 32768 bytes; try badegg repair");
  input.kind = Kind::save;
  input.generation = input.save->generation();
  if (input.generation != II || input.save->loads || trainer_of(*input.save)) input.game = input.save->layout->game;
  input.findings.insert(input.findings.end(), input.recovery->findings.begin(), input.recovery->findings.end());
  return true;
}

/// Text that was taken for binary, because of a colour code, a stray NUL or UTF-16 without a BOM.
void refuse_soiled_text(ByteView file) {
  const std::string head = as_utf8(file.first(std::min<size_t>(file.size(), 4096)));
  const auto plain = std::ranges::count_if(head, [](uint8_t byte) { return byte < 0x80 && !is_binary(byte); });
  if (5 * plain >= 2 * std::ssize(head) && 5 * plain >= 4 * (std::ssize(head) - std::ranges::count(head, '\0')))
    decode_text(file);
}

void take_dump(Input& input, Dump dump) {
  if (!dump.has_slots) {
    input.findings.push_back(
        {"no-known-slots",
         "No game's addresses fit this dump, so a record with a wrong checksum cannot be found in it.", false});
  }
  for (const SlotId& where : dump.caught_open) {
    input.findings.push_back(
        {"caught-open",
         "The game was reading " + to_string(where) +
             ", which lies decrypted. That is no Bad Egg, and it is shown as the game will leave it.",
         false});
  }
  input.kind = Kind::dump;
  input.generation = dump.generation;
  input.game = dump.game;
  input.has_slots = dump.has_slots;
  input.loose_records = std::move(dump.records);
}

void take_raw_memory(Input& input, const InputOptions& options) {
  const ByteView memory = input.file.image;
  refuse_foreign_file(memory);
  refuse_wiped(memory, input.name);
  if (is_blank(memory))
    throw Refusal("the file is blank: its " + counted(memory.size(), "byte") + " are all " +
                  to_spaced_hex(memory.first(std::min<size_t>(memory.size(), 1))));
  refuse_displaced_save(memory);
  // Some of the larger ones have a record of ours inside.
  if (memory.size() > Gen4::box_size && !is_named_as_record(input.name)) refuse_foreign_record(memory.size());
  Dump dump = read_memory(memory, options);
  // In enough noise, some bytes add up by chance.
  const auto is_pokemon = [](const LocatedRecord& located) {
    return located.where || is_legible(decrypt(located.record));
  };
  if (std::ranges::none_of(dump.records, is_pokemon)) {
    refuse_cut_record(memory);
    refuse_soiled_text(memory);
    refuse_unknown(memory.size());
  }
  if (const std::optional<Finding> doubt = doubt_about(dump, memory, input.name)) input.findings.push_back(*doubt);
  take_dump(input, std::move(dump));
}

void take_embedded_save(Input& input, const InputOptions& options) {
  enter_embedded_save(input.file);
  if (take_save(input, options)) return;
  refuse_displaced_save(input.file.image);
  throw Refusal("the save in this " + std::string(wrapper_title(input.file.layers.back().wrapper)) +
                " is of another game, or nothing is left of it");
}

/// A hack's memory is no more ours to judge than its save.
std::optional<Hack> hack_in_state(const Input& input, const Dump& dump, const InputOptions& options) {
  if (options.game) return std::nullopt;
  std::optional<Hack> hack;
  try {
    const ByteView save = has_embedded_save(input.file) ? ByteView(*input.file.state->save) : ByteView();
    if (!save.empty()) hack = hack_in(save, read_save(save, options), options);
  } catch (const BadInput&) {
    hack.reset();
  }
  return hack ? hack : recognise_hack(dump.records, dump.game);
}

/// A Game Boy uses its cartridge's RAM as scratch space, so what a state has there need not be a save.
bool take_save_if_it_is_one(Input& input, const InputOptions& options) {
  Input attempt = input;
  enter_embedded_save(attempt.file);
  if (!take_save(attempt, options)) return false;
  input = std::move(attempt);
  return true;
}

/// The memory, unless that cannot be read. A Game Boy's is read only in part, so there the save goes first.
void take_state(Input& input, const InputOptions& options) {
  if (options.source == Source::save) return take_embedded_save(input, options);
  const MemoryMap map = input.file.state.value().memory;
  const bool may_take_save = !options.source && has_embedded_save(input.file);
  if (may_take_save && map.console == MemoryMap::Console::game_boy && take_save_if_it_is_one(input, options)) return;
  Dump dump = read_memory(input.file.image, options, map);
  const bool is_readable = dump.has_slots || !dump.records.empty();
  if (!is_readable && may_take_save) return take_embedded_save(input, options);
  input.hack = hack_in_state(input, dump, options);
  note_hack(input);
  if (!is_readable && !dump.game) {
    constexpr std::string_view kGen1Titles[] = {"POKEMON RED", "POKEMON BLU", "POKEMON GRE", "POKEMON YEL"};
    if (map.console == MemoryMap::Console::game_boy && std::ranges::count(kGen1Titles, input.file.state->title) != 0)
      throw Refusal("this is a save state of a Generation I game; badegg reads Generations II-V");
    throw Refusal("no Pokémon can be found in the memory of this " +
                  std::string(wrapper_title(input.file.layers.back().wrapper)) +
                  (map.console == MemoryMap::Console::game_boy
                       ? ": in Generation II only English Crystal's party has a known place"
                       : ", which may be of another game"));
  }
  if (!input.file.state->save)
    input.findings.push_back(
        {"save-not-found", "The place of the save is not known in this version of the state.", false});
  take_dump(input, std::move(dump));
}

/// Any bytes of the right size read as a record.
void refuse_cut_save(const Input& input, const InputOptions& options) {
  const bool is_pokemon = remains_of(input.loose_records[0].record) == Remains::pokemon;
  if (is_named_as_save(input.name) && !is_pokemon && !options.asked_generation() && !options.form)
    throw BrokenSave("this has the name of a save, but only " + counted(input.file.image.size(), "byte") +
                     " are left of it");
}

/// A wrong length can leave of a save or a state just as many bytes as a record has.
void refuse_record_in_a_container(const Unwrapped& file) {
  for (const Unwrapped::Layer& layer : file.layers) {
    if (is_for_any_file(layer.wrapper)) continue;
    throw BrokenSave("this " + std::string(wrapper_title(layer.wrapper)) + " holds only " +
                     counted(file.image.size(), "byte"));
  }
}

/// What a reader has to go by, beside the file.
struct Clues {
  const InputOptions& options;
  std::vector<Bytes> spelled;  ///< The records that the file spells out as text.
};

bool read_as_state(Input& input, Clues& clues) {
  if (input.file.state) take_state(input, clues.options);
  return input.file.state.has_value();
}

bool refuse_if_empty(Input& input, Clues& /*clues*/) {
  if (!input.file.image.empty()) return false;
  refuse_wiped({}, input.name);
  throw Refusal("the input is empty");
}

bool read_as_records(Input& input, Clues& clues) {
  if (!take_records(input, clues.spelled.empty() ? std::span(&input.file.image, 1) : clues.spelled, clues.options)) {
    if (!clues.spelled.empty()) input.file.peel(Wrapper::hex_text, std::move(clues.spelled[0]));
    return false;
  }
  refuse_record_in_a_container(input.file);
  refuse_cut_save(input, clues.options);
  return true;
}

bool read_as_boxes(Input& input, Clues& clues) {
  std::optional<Dump> boxes = read_box_dump(input.file.image, input.name, clues.options);
  if (boxes) take_dump(input, std::move(*boxes));
  return boxes.has_value();
}

bool read_as_save(Input& input, Clues& clues) {
  if (!take_save(input, clues.options)) return false;
  if (clues.options.source == Source::memory)
    throw Refusal("this is a save, and only a save state has memory; leave out --source memory");
  return true;
}

bool read_as_memory(Input& input, Clues& clues) {
  take_raw_memory(input, clues.options);
  return true;
}

/// Each takes the file, passes it on, or refuses it with the cause. The surer its evidence, the earlier it comes: a
/// signature, a size, checksums, and last a record at any offset.
constexpr std::array kReaders = {read_as_state, refuse_if_empty, read_as_records,
                                 read_as_boxes, read_as_save,    read_as_memory};

Input detect_in(const std::string& name, Opened opened, const InputOptions& options) {
  Input input;
  input.name = name;
  input.file = std::move(opened.file);
  input.findings = input.file.findings;
  Clues clues = {options, std::move(opened.items)};
  for (const auto read : kReaders) {
    if (read(input, clues)) break;
  }
  return input;
}

}  // namespace

Input detect(const std::string& name, Bytes bytes, const InputOptions& options) {
  Opened opened = unwrap(std::move(bytes), options);
  const auto fault = std::ranges::find(opened.file.findings, "damaged-stream", &Finding::cause);
  const std::string cause = fault != opened.file.findings.end() ? fault->text : "";
  try {
    return detect_in(name, std::move(opened), options);
  } catch (const RomHack&) {
    throw;
  } catch (const BadInput& refusal) {
    if (cause.empty()) throw;
    throw BrokenSave(cause + " Of that: " + cause_of(refusal));
  }
}

Unwrapped bare_save_of(Bytes bytes) {
  Unwrapped file = unwrap(std::move(bytes)).file;
  if (file.state) enter_embedded_save(file);
  peel_unknown_container(file);
  // Another game's save may be anything, but it has the size of a chip.
  const size_t chip = std::bit_floor(file.image.size());
  const auto only_packs = [](const Unwrapped::Layer& layer) { return is_for_any_file(layer.wrapper); };
  if (std::ranges::all_of(file.layers, only_packs) && file.image.size() - chip > 48 && !detect("", file.image).save)
    throw Refusal("no save can be found in this file");
  return file;
}

Input Input::save_beside(InputOptions options) const {
  options.source = Source::save;
  Unwrapped beside = {{}, {}, {}, file.state};
  for (const Unwrapped::Layer& layer : file.layers) beside.layers.push_back({layer.wrapper, {}});  // Never rewrapped.
  return detect_in(name, {std::move(beside)}, options);
}

}  // namespace badegg
