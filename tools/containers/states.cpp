// Emulators' save states: where each keeps the console's memory, and where the cartridge's save.

#include <map>

#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "tools/containers/compression.h"
#include "tools/containers/container.h"

namespace badegg::inline containers {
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
  Bytes state = inflated(stated(file, kHeader, packed_size), room, load32(file, 24));
  state.insert(state.begin(), file.begin(), file.begin() + kHeader);  // Offsets are then those of a state not packed.
  State found = desmume_state(state, ByteView(state).subspan(kHeader));
  return {std::move(state), std::move(found)};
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
  const size_t save_at = major <= 7 ? 0 : major == 8 ? 8 : major <= 13 ? 12 : 23;
  // A cartridge with no save chip has a shorter section.
  const ByteView cartridge = sections["NDCS"];
  return {std::nullopt, State{memory, cartridge.size() > save_at ? counted_bytes(cartridge, save_at) : Bytes()}};
}

// mGBA.

constexpr std::string_view kPngMark = "\x89PNG\r\n\x1A\n";
constexpr size_t kMgbaAdvanceSize = 0x61000, kMgbaGameBoySize = 0x11800, kMgbaSaveTag = 2;

bool has_our_title(ByteView file, size_t at) { return has_at(file, at, "POKEMON") || has_at(file, at, "PM_CRYSTAL"); }

bool is_for_advance(ByteView state) { return stated_word(state, 0) >> 8 == 0x010000; }

/// The first word is little proof, so a state must also have its whole size or one of our titles.
bool is_bare_mgba_state(ByteView file) {
  if (file.size() < 0x100) return false;
  return is_for_advance(file) ? file.size() >= kMgbaAdvanceSize || has_our_title(file, 0x10)
                              : load32(file, 0) >> 8 == 0x004000 && has_our_title(file, 0x10);
}

bool is_mgba_state(ByteView file) {
  return has_at(file, 0, kPngMark) ? as_text(file).find("gbAs") != std::string_view::npos : is_bare_mgba_state(file);
}

MemoryMap mgba_memory(ByteView state) {
  stated(state, 0, is_for_advance(state) ? kMgbaAdvanceSize : kMgbaGameBoySize);
  if (!is_for_advance(state)) return {game_boy, 0x4400, kGameBoyRam};
  return {advance, 0x21000, kAdvanceWorkRam, 0x19000, std::string(as_text(state.subspan(0x1C, 4)))};
}

Contents open_mgba_picture(ByteView file, size_t room) {
  std::optional<ByteView> packed_state, packed_save;
  for (ByteView rest = file.subspan(kPngMark.size()); !rest.empty();) {
    const size_t size = __builtin_bswap32(take_word(rest));
    const std::string_view name = as_text(take(rest, 4));
    const ByteView data = take(rest, size);
    take(rest, 4);  // Its CRC. The zlib streams have checksums of their own.
    if (name == "gbAs") packed_state = data;
    if (name == "gbAx" && stated_word(data, 0) == kMgbaSaveTag) packed_save = data;
    if (name == "IEND") break;
  }
  if (!packed_state) throw BrokenSave("lacks its chunk gbAs");
  Bytes state = inflated(*packed_state, room);
  State found = {mgba_memory(state), Bytes()};
  if (packed_save)
    found.save = inflated(stated_rest(*packed_save, 8), room - state.size(), stated_word(*packed_save, 4));
  return {std::move(state), std::move(found)};
}

Contents open_mgba_state(ByteView file, size_t room) {
  if (has_at(file, 0, kPngMark)) return open_mgba_picture(file, room);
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

/// A ROM hack may have another title.
bool is_vba_state(ByteView file) {
  return file.size() >= 0x100 && load32(file, 0) - 1 < 32 && (has_our_title(file, 4) || vba_layout_of(file) != nullptr);
}

/// In a version whose layout is not known, it shows by its size and by its sectors.
std::optional<size_t> search_vba_flash(ByteView state) {
  for (size_t at = kVbaFlashAfter; at < std::min(state.size(), 2 * kVbaFlashAfter); ++at) {
    const size_t size = vba_chip_size(state, at);
    for (size_t sector = at; size <= state.size() - at && sector < at + size; sector += kSectorSize) {
      if (load32(state, sector + kSignatureAt) == kSignature) return at;
    }
  }
  return std::nullopt;
}

State vba_advance_state(ByteView file) {
  const VbaLayout* layout = vba_layout_of(file);
  const size_t fast_ram = layout != nullptr ? layout->fast_ram : 0;
  State state = {{advance, fast_ram + kVbaWorkRamAfter, kAdvanceWorkRam, fast_ram,
                  std::string(as_text(file.subspan(16, 4))), layout != nullptr ? 0 : kVbaLongestHead}};
  stated(file, state.memory.at, state.memory.size + state.memory.leeway);
  if (const std::optional<size_t> flash = layout != nullptr ? layout->flash : search_vba_flash(file))
    state.save = to_bytes(stated(file, *flash, vba_chip_size(file, *flash)));
  return state;
}

/// Old versions and the Super Game Boy move it, and there only the save's own markers and checksum show the place.
std::optional<size_t> search_vba_game_boy_save(ByteView state) {
  constexpr size_t kUsualPlace = 0x837C, kFurthest = 0x20000;
  if (load32(state, 0) == 12 && stated_word(state, kUsualPlace - 4) == kGen2Size) return kUsualPlace;
  // 0xE00 bytes too early, Crystal's backup passes for the main copy. So the place with the most signs is taken.
  std::optional<size_t> best;
  int most_signs = 0, tries = 64;  // Each try takes a whole load.
  for (size_t at = 0x20; at < kFurthest && at + kGen2Size <= state.size() && tries > 0; ++at) {
    const ByteView image = state.subspan(at, kGen2Size);
    const auto is_marked = [&](const Gen2Layout& layout) {
      return image[layout.primary.marker] == kGen2Markers[0] && image[layout.primary.checksum + 2] == kGen2Markers[1];
    };
    const auto layout = std::ranges::find_if(gen2_layouts(), is_marked);
    if (layout == gen2_layouts().end()) continue;
    --tries;
    const std::optional<Save> save = load_gen2(image, {});
    if (!save || !save->loads) continue;
    const int signs = 1 + (std::ranges::none_of(save->findings, &Finding::is_damage) ? 1 : 0) +
                      (load32(state, at - 4) == kGen2Size ? 1 : 0);
    if (signs >= most_signs) best = at;
    most_signs = std::max(most_signs, signs);
  }
  return best;
}

State vba_game_boy_state(ByteView file) {
  constexpr size_t kVideoRam = 0x4000;
  const std::optional<size_t> save = search_vba_game_boy_save(file);
  if (!save) return {{game_boy, 0, 0}};
  const size_t ram = std::min(*save + kGen2Size + kVideoRam, file.size());
  return {{game_boy, ram, std::min(kGameBoyRam, file.size() - ram)}, to_bytes(stated(file, *save, kGen2Size))};
}

Contents open_vba_state(ByteView file, size_t /*room*/) {
  const bool is_game_boy = has_at(file, 4, "PM_CRYSTAL") || has_at(file, 4, "POKEMON_");
  return {std::nullopt, is_game_boy ? vba_game_boy_state(file) : vba_advance_state(file)};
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

Contents open_bess_state(ByteView file, size_t /*room*/) {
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
const Container kBessState = {"bess_state", "BESS save state", "",
                              [](ByteView file) { return file.size() >= 8 && as_text(file).ends_with("BESS"); },
                              open_bess_state};

}  // namespace badegg::inline containers
