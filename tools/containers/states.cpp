// Emulators' save states: where each keeps the console's memory, and where the cartridge's save.

#include <map>

#include "codec/save/gen2_layouts.h"
#include "tools/containers/compression.h"
#include "tools/containers/container.h"
#include "tools/containers/find_save.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using namespace std::string_view_literals;
using enum MemoryMap::Console;

constexpr size_t kDsRam = 0x400000, kGameBoyRam = 0x8000;

/// Stretches of a file by name. The first of a name stands.
using Blocks = std::map<std::string_view, ByteView>;

ByteView block_named(const Blocks& blocks, std::string_view name) {
  const auto found = blocks.find(name);
  if (found == blocks.end()) throw BrokenSave("lacks its block " + std::string(name));
  return found->second;
}

/// A file can list millions of blocks, so only those that are read are kept.
void keep(Blocks& blocks, std::initializer_list<std::string_view> wanted, std::string_view name, ByteView data) {
  if (std::ranges::count(wanted, name) != 0) blocks.emplace(name, data);
}

MemoryMap map_of(MemoryMap::Console console, ByteView state, ByteView ram) {
  return {console, static_cast<size_t>(ram.data() - state.data()), ram.size()};
}

/// What follows a length that lies at `at`.
Bytes counted_bytes(ByteView block, size_t at) { return to_bytes(stated(block, at + 4, stated_word(block, at))); }

// RetroArch's frame around the state of any core.

Contents open_rastate(ByteView file, size_t /*room*/) {
  ByteView rest = stated_rest(file, 8);
  if (file[7] != 1) throw Refusal("its version is not known");
  for (std::string_view name; (name = as_text(take(rest, 4))) != "END ";) {
    const ByteView data = take(rest, take_word(rest));
    if (name == "MEM ") return {to_bytes(data)};
    take(rest, -data.size() % 8);
  }
  throw BrokenSave("holds no state of a core");
}

// DeSmuME.

void keep_variables(Blocks& blocks, ByteView chunk) {
  while (!chunk.empty()) {
    const std::string_view name = as_text(take(chunk, 4));
    if (name[0] == '\0') throw BrokenSave("has a variable without a name");
    const size_t element_size = take_word(chunk);
    keep(blocks, {"WRAM", "GINF"}, name, take(chunk, element_size * take_word(chunk)));
  }
}

State desmume_state(ByteView state, ByteView rest) {
  constexpr size_t kMemory = 4, kSave = 61, kCartridge = 130, kEnd = 0xFFFFFFFF;
  Blocks variables;
  Bytes save;
  for (size_t number = take_word(rest); number != kEnd; number = take_word(rest)) {
    if (number == 0) throw BrokenSave("has a chunk without a number");
    const ByteView chunk = take(rest, take_word(rest));
    if (number == kMemory || number == kCartridge) keep_variables(variables, chunk);
    if (number == kSave) save = counted_bytes(chunk, 28);
  }
  MemoryMap memory = map_of(ds, state, stated(block_named(variables, "WRAM"), 0, kDsRam));
  if (variables.contains("GINF")) memory.code = as_text(stated(variables["GINF"], 12, 4));
  return {memory, std::move(save)};
}

Contents open_desmume_state(ByteView file, size_t room) {
  constexpr size_t kHeader = 32, kNotPacked = 0xFFFFFFFF;
  const size_t packed_size = stated_word(file, 28);
  if (load32(file, 16) != 12) throw Refusal("its format is not that of version 0.9.6 or later");
  if (packed_size == kNotPacked) return {std::nullopt, desmume_state(file, file.subspan(kHeader))};
  std::vector<Finding> faults;
  Bytes state =
      inflated(file.subspan(kHeader, std::min(packed_size, file.size() - kHeader)), room, faults, load32(file, 24));
  state.insert(state.begin(), file.begin(), file.begin() + kHeader);  // Offsets are then those of a state not packed.
  State found = desmume_state(state, ByteView(state).subspan(kHeader));
  return {std::move(state), std::move(found), faults};
}

// melonDS.

Contents open_melonds_state(ByteView file, size_t /*room*/) {
  constexpr size_t kHeader = 16;
  ByteView rest = stated_rest(stated(file, 0, stated_word(file, 8)), kHeader);
  const unsigned major = load16(file, 4);
  if (major < 4 || major > 14) throw Refusal("its version, " + std::to_string(major) + ", is not known");
  Blocks sections;
  while (!rest.empty()) {
    const ByteView section = take(rest, stated_word(rest, 4));
    const ByteView data = stated_rest(section, kHeader);
    keep(sections, {"NDSG", "NDCS"}, as_text(section.first(4)), data);
  }
  const ByteView console = block_named(sections, "NDSG");
  const MemoryMap memory = map_of(ds, file, stated(console, console.size() > 4 * kDsRam ? 4 : 0, kDsRam));
  // A cartridge with no save chip has a shorter section.
  const ByteView cartridge = sections["NDCS"];
  // Version 14 moved the save while it was in development.
  const bool is_at_12 = cartridge.size() >= 27 && std::has_single_bit(load32(cartridge, 12)) &&
                        load32(cartridge, 12) >= 0x200 && load32(cartridge, 12) <= cartridge.size() - 16 &&
                        load32(cartridge, 23) != load32(cartridge, 12);
  const size_t save_at = major <= 7 ? 0 : major == 8 ? 8 : major == 14 && !is_at_12 ? 23 : 12;
  return {std::nullopt, State{memory, cartridge.size() > save_at ? counted_bytes(cartridge, save_at) : Bytes()}};
}

// mGBA.

constexpr std::string_view kPngMark = "\x89PNG\r\n\x1A\n";
/// What is left of that once a program has taken the file for text, and turned each CR LF into LF.
constexpr std::string_view kConvertedPngMark = "\x89PNG\n\x1A\n";
constexpr size_t kMgbaAdvanceSize = 0x61000, kMgbaGameBoySize = 0x11800, kMgbaSaveTag = 2;

/// A cartridge's title, which a ROM hack may have changed: some capitals, and then perhaps zeros.
std::string_view title_at(ByteView file, size_t at) {
  const std::string_view field = as_text(file.subspan(at, 11)), title = field.substr(0, field.find('\0'));
  const auto is_printable = [](char letter) { return letter >= ' ' && letter <= '~'; };
  return title.size() >= 3 && std::ranges::all_of(title, is_printable) ? title : "";
}

bool is_for_advance(ByteView state) { return stated_word(state, 0) >> 8 == 0x010000; }

/// The first word is little proof, so a state must also have its whole size or a title.
bool is_bare_mgba_state(ByteView file) {
  if (file.size() < 0x100) return false;
  return is_for_advance(file) ? file.size() >= kMgbaAdvanceSize || !title_at(file, 0x10).empty()
                              : load32(file, 0) >> 8 == 0x004000 && !title_at(file, 0x10).empty();
}

bool is_picture(ByteView file) { return has_at(file, 0, kPngMark) || has_at(file, 0, kConvertedPngMark); }

bool is_mgba_state(ByteView file) {
  return is_picture(file) ? as_text(file).find("gbAs") != std::string_view::npos : is_bare_mgba_state(file);
}

MemoryMap mgba_memory(ByteView state) {
  stated(state, 0, is_for_advance(state) ? kMgbaAdvanceSize : kMgbaGameBoySize);
  if (!is_for_advance(state)) return {game_boy, 0x4400, kGameBoyRam};
  return {advance, 0x21000, kAdvanceWorkRam, 0x19000, std::string(as_text(state.subspan(0x1C, 4)))};
}

Contents open_mgba_picture(ByteView file, size_t room) {
  std::optional<ByteView> packed_state, packed_save;
  const bool is_converted = has_at(file, 0, kConvertedPngMark);
  for (ByteView rest = file.subspan((is_converted ? kConvertedPngMark : kPngMark).size()); !rest.empty();) {
    const size_t size = __builtin_bswap32(take_word(rest));
    const ByteView chunk = take(rest, std::min(4 + size, rest.size()));
    const std::string_view name = as_text(stated(chunk, 0, 4));
    const ByteView data = chunk.subspan(4);
    // The zlib streams have checksums of their own, but a converted file may have lost bytes anywhere.
    const ByteView crc = take(rest, std::min<size_t>(4, rest.size()));
    if (is_converted && (crc.size() < 4 || __builtin_bswap32(load32(crc, 0)) != crc32_of(chunk)))
      throw Refusal("its line endings were converted, which has destroyed it; copy it again as binary");
    if (name == "gbAs") packed_state = data;
    if (name == "gbAx" && stated_word(data, 0) == kMgbaSaveTag) packed_save = data;
    if (name == "IEND") break;
  }
  if (!packed_state) throw BrokenSave("lacks its chunk gbAs");
  std::vector<Finding> faults;
  Bytes state = inflated(*packed_state, room, faults);
  if (!faults.empty())
    state.resize(std::max(state.size(), is_for_advance(state) ? kMgbaAdvanceSize : kMgbaGameBoySize));
  State found = {mgba_memory(state), Bytes()};
  if (packed_save)
    found.save = inflated(stated_rest(*packed_save, 8), room - std::min(room, state.size()), faults,
                          stated_word(*packed_save, 4));
  return {std::move(state), std::move(found), faults};
}

Contents open_mgba_state(ByteView file, size_t room) {
  if (is_picture(file)) return open_mgba_picture(file, room);
  State state = {mgba_memory(file), Bytes()};
  for (ByteView table = file.subspan(is_for_advance(file) ? kMgbaAdvanceSize : kMgbaGameBoySize); !table.empty();) {
    const ByteView entry = take(table, 16);
    if (load32(entry, 0) == kMgbaSaveTag)
      state.save = to_bytes(stated(file, load<uint64_t>(&entry[8]), load32(entry, 4)));
    if (load32(entry, 0) == kMgbaSaveTag || load32(entry, 0) == 0) break;
  }
  return {std::nullopt, std::move(state)};
}

// VisualBoyAdvance.

struct VbaLayout {
  size_t fast_ram, flash;
};

constexpr VbaLayout kVbaLayouts[] = {
    {0x1DF, 0x9121C}, {0x1DF, 0x90814}, {0x1FF, 0x9123C}, {0x1FF, 0x90834}, {0x1DB, 0x93010}};
constexpr size_t kVbaWorkRamAfter = 0x8400, kVbaFlashAfter = 0x6AE35, kVbaLongestHead = 0x400;

/// The flash chip's size stands a little before it. 0 if it does not.
size_t vba_chip_size(ByteView state, size_t flash) {
  const size_t size = flash <= state.size() ? load32(state, flash - 8) : 0;
  return size == 0x10000 || size == 0x20000 ? size : 0;
}

const VbaLayout* vba_layout_of(ByteView state) {
  const auto* layout =
      std::ranges::find_if(kVbaLayouts, [&](const VbaLayout& row) { return vba_chip_size(state, row.flash) != 0; });
  return layout != std::end(kVbaLayouts) ? layout : nullptr;
}

/// The Game Boy's state has its length before the save, and ends with a fixed word.
constexpr size_t kVbaGameBoySave = 0x837C;
bool is_vba_for_game_boy(ByteView file) {
  return load32(file, file.size() - 4) == 0x12345678 || file.size() < kVbaWorkRamAfter + kAdvanceWorkRam;
}

/// It begins with a small version and the cartridge's title.
bool is_vba_state(ByteView file) {
  if (file.size() < 0x100 || load32(file, 0) - 1 >= 32) return false;
  const bool has_its_shape = file.size() > kVbaFlashAfter || load32(file, file.size() - 4) == 0x12345678;
  return vba_layout_of(file) != nullptr || title_at(file, 4).size() >= (has_its_shape ? 3 : 7);
}

State vba_advance_state(ByteView file) {
  const VbaLayout* layout = vba_layout_of(file);
  const size_t fast_ram = layout != nullptr ? layout->fast_ram : 0;
  State state = {{advance, fast_ram + kVbaWorkRamAfter, kAdvanceWorkRam, fast_ram,
                  std::string(as_text(file.subspan(16, 4))), layout != nullptr ? 0 : kVbaLongestHead}};
  stated(file, state.memory.at, state.memory.size + state.memory.leeway);
  if (layout != nullptr) {
    state.save = to_bytes(stated(file, layout->flash, vba_chip_size(file, layout->flash)));
  } else if (std::optional<FoundSave> found = find_save(file)) {
    state.save = std::move(found->image);
  }
  return state;
}

/// Old versions and the Super Game Boy move the save.
State vba_game_boy_state(ByteView file) {
  constexpr size_t kVideoRam = 0x4000;
  const bool is_usual = load32(file, 0) == 12 && stated_word(file, kVbaGameBoySave - 4) == kGen2Size;
  const std::optional<FoundSave> found = is_usual ? std::nullopt : find_save(file);
  if (!is_usual && (!found || found->offset < 0)) return {{game_boy, 0, 0}};
  const size_t save = is_usual ? kVbaGameBoySave : found->offset;
  const size_t ram = std::min(save + kGen2Size + kVideoRam, file.size());
  return {{game_boy, ram, std::min(kGameBoyRam, file.size() - ram)}, to_bytes(stated(file, save, kGen2Size))};
}

Contents open_vba_state(ByteView file, size_t /*room*/) {
  State state =
      is_vba_for_game_boy(file) && vba_layout_of(file) == nullptr ? vba_game_boy_state(file) : vba_advance_state(file);
  state.title = title_at(file, 4);
  return {std::nullopt, std::move(state)};
}

// Gambatte's RetroArch core.

constexpr std::string_view kGambatteMark = "\0\1\0\0\0"sv;

/// A Generation II save or a record could begin with the mark, but not go on with the name of an entry.
bool is_gambatte_state(ByteView file) {
  if (file.size() < 0x100 || !has_at(file, 0, kGambatteMark)) return false;
  const std::string_view head = as_text(file).substr(kGambatteMark.size(), 12);
  const size_t end = head.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789");
  return end != 0 && end < head.size() && head[end] == '\0';
}

Contents open_gambatte_state(ByteView file, size_t /*room*/) {
  Blocks entries;
  // RetroArch may pad a state with zeros.
  for (ByteView rest = file.subspan(kGambatteMark.size()); !rest.empty() && rest[0] != 0;) {
    const std::string_view name = as_text(take(rest, as_text(rest).find('\0')));
    const size_t size = __builtin_bswap32(take_word(rest));  // With the zero that ends the name.
    keep(entries, {"sram", "wram"}, name, take(rest, size));
  }
  const MemoryMap memory = map_of(game_boy, file, block_named(entries, "wram"));
  return {std::nullopt, State{memory, to_bytes(block_named(entries, "sram"))}};
}

// BESS, which SameBoy and others add to the end of their own states.

/// RetroArch may pad a state with zeros.
ByteView unpadded(ByteView file) { return file.first(as_text(file).find_last_not_of('\0') + 1); }

Contents open_bess_state(ByteView padded, size_t /*room*/) {
  const ByteView file = unpadded(padded);
  ByteView rest = stated_rest(file, load32(file, file.size() - 8));
  for (std::string_view name; (name = as_text(take(rest, 4))) != "END ";) {
    const ByteView block = take(rest, take_word(rest));
    const auto buffer = [&](size_t at) { return stated(file, stated_word(block, at + 4), stated_word(block, at)); };
    if (name == "CORE") return {std::nullopt, State{map_of(game_boy, file, buffer(0x98)), to_bytes(buffer(0xA8))}};
  }
  throw BrokenSave("lacks its block CORE");
}

}  // namespace

const Container kRastate = {"rastate", "RetroArch save state", "RASTATE", nullptr, open_rastate};
const Container kDesmumeState = {"desmume_state", "DeSmuME save state", "DeSmuME SState\0\0"sv, nullptr,
                                 open_desmume_state};
const Container kMelonDsState = {"melonds_state", "melonDS save state", "MELN", nullptr, open_melonds_state};
const Container kMgbaState = {"mgba_state", "mGBA save state", "", is_mgba_state, open_mgba_state};
const Container kVbaState = {"vba_state", "VisualBoyAdvance save state", "", is_vba_state, open_vba_state};
const Container kGambatteState = {"gambatte_state", "Gambatte save state", "", is_gambatte_state, open_gambatte_state};
const Container kBessState = {
    "bess_state", "BESS save state", "",
    [](ByteView file) { return unpadded(file).size() >= 8 && as_text(unpadded(file)).ends_with("BESS"); },
    open_bess_state};

}  // namespace badegg
