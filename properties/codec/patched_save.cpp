#include "properties/codec/patched_save.h"

#include <map>
#include <utility>

#include "codec/save/formats.h"
#include "corpus/generators/saves.h"
#include "properties/law.h"
#include "properties/oracle/save.h"

namespace badegg {
namespace {

/// The last byte of a patch is 0 for a single byte. Its top values fill 2^n bytes.
constexpr uint8_t kFills = 236;

Generation generation_of_key(const std::string& key) {
  return generation_numbered(oracle::map_of(key).generation).value();
}

void append_patch(Bytes& input, size_t at, uint8_t value, uint8_t length = 0) {
  append(input,
         Bytes{static_cast<uint8_t>(at), static_cast<uint8_t>(at >> 8), static_cast<uint8_t>(at >> 16), value, length});
}

std::optional<Bytes> sized(const Bytes& chip, Generation generation, uint8_t kind, size_t amount) {
  if (kind < 224) return std::nullopt;  // A copy of the chip takes longer than loading it.
  Bytes file = chip;
  const size_t half = chip.size() / 2;
  switch (kind % 6) {
    case 0: file.resize(chip.size() + amount % 49, 0x5A); break;
    case 1: file.resize(chip.size() + 16, 0x5A); break;
    case 2: file.resize(half); break;
    case 3: file.resize(chip.size() * amount / 0x10000); break;
    case 4: file.resize(2 * chip.size(), 0xFF); break;
    default:
      if (generation == III) paste(file, half, ByteView(chip).first(half));
  }
  return file;
}

/// In a real save, the parts that we do not read are not zero.
void add_noise(Choices& choices, Save& save) {
  const auto fill = [&](size_t from, size_t to) { choices.fill(ByteSpan(save.contents).subspan(from, to - from)); };
  if (save.generation() == III) fill(save.layout->game == Game::rs ? 0x90 : 0xB0, 0x890);
  if (save.generation() == III) fill(0x1500, 0x3E00);
  if (save.generation() == IV) fill(0x2000, 0xC000);
  if (save.generation() == V) fill(0x19600, 0x1A900);
}

size_t aim_at_contents(const std::string& key, Choices& choices) {
  static std::map<std::string, Save> saves;
  if (!saves.contains(key)) saves.emplace(key, load_save(sound_save(key)).value());
  const Save& save = saves.at(key);
  const SaveLayout& layout = *save.layout;
  const SlotRange& range = choices.one_in(2) ? layout.slot_ranges[choices.below(2)] : choices.pick(layout.slot_ranges);
  const AnyField& field = choices.one_in(2) ? data_field(layout, "trainer.name") : choices.pick(layout.data);
  const auto on_chip = [&](size_t at) { return save.chip_offset(at).value_or(0); };
  switch (choices.below(5)) {
    case 0: return on_chip(field.byte() + choices.below(field.size()));
    case 1: return on_chip(range.count ? range.count->byte() : range.at + 4);
    case 2: {
      if (layout.item_lists.empty()) return on_chip(0xAC);
      const size_t list_at = choices.pick(layout.item_lists).at;
      return on_chip(list_at + choices.below(4));
    }
    default: return on_chip(range.at + choices.below(choices.one_in(2) ? 24 : 300));
  }
}

/// A chip that is patched again and again, and where it differs from the sound one.
struct Bench {
  PatchedSave save;
  std::vector<oracle::Range> patched;
};

Bench& bench_of(const std::string& key) {
  static std::map<std::string, Bench> benches;
  return benches[key];
}

void add_patch(Bytes& input, std::optional<Generation> only, Choices& choices) {
  Choices head(input);
  const std::string& key = pick_layout(head, only);
  const Generation generation = generation_of_key(key);
  const oracle::Range landmark = choices.pick(oracle::landmarks(key));
  const uint8_t value = choices.one_in(2) ? choices.byte() : choices.pick({0, 1, 6, 7, 14, 0xFD, 0xFF});
  const uint8_t blank = choices.pick({0, 0xFF});
  switch (choices.below(8)) {
    case 0: append_patch(input, landmark.at + choices.below(landmark.size), value); break;
    case 1:
      append_patch(input, generation == III ? landmark.at + 8 : landmark.at, blank, kFills + 2);
      break;  // A counter.
    case 2: append_patch(input, choices.below(sound_save(key).size()), value); break;
    case 3: {
      const uint8_t power = generation >= IV ? choices.pick({16, 18}) : choices.pick({12, 15, 16});
      append_patch(input, landmark.at >> power << power, blank, kFills + power);
      break;
    }
    case 4: {
      const size_t at = aim_at_contents(key, choices);
      append_patch(input, at, blank, kFills + choices.below(9));
      break;
    }
    default: append_patch(input, aim_at_contents(key, choices), value);
  }
}

void add_seals(Bytes& input, std::optional<Generation> only) {
  const uint8_t size = std::exchange(input.at(1), 0);  // Only the chip is needed.
  Choices choices(input);
  auto& [save, patched] = bench_of(take_patched_save(choices, only).key);
  input[1] = size;
  const std::vector<oracle::Range>& sums = oracle::checksums(save.key);
  std::vector<uint16_t> before;
  before.reserve(sums.size());
  for (const oracle::Range& sum : sums) before.push_back(load16(save.chip, sum.at));
  oracle::reseal_save(save.key, save.chip);
  for (size_t i = 0; i < sums.size(); ++i) {
    if (load16(save.chip, sums[i].at) == before[i]) continue;
    patched.push_back(sums[i]);
    for (const size_t at : {sums[i].at, sums[i].at + 1}) append_patch(input, at, save.chip[at]);
  }
}

}  // namespace

const std::string& pick_layout(Choices& input, std::optional<Generation> only) {
  static std::map<std::optional<Generation>, std::vector<std::string>> by_generation;
  if (by_generation.empty()) {
    for (const std::string_view key : save_layout_keys()) {
      by_generation[generation_of_key(std::string(key))].emplace_back(key);
      by_generation[std::nullopt].emplace_back(key);
    }
  }
  const std::vector<std::string>& keys = by_generation.at(only);
  return keys[input.byte() % keys.size()];
}

const Bytes& sound_save(const std::string& key) {
  static std::map<std::string, Bytes> saves;
  if (!saves.contains(key)) {
    Choices choices = Choices::seeded(key.size());
    saves[key] = ordinary_save(choices, key);
    edit_save(saves[key], std::bind_front(add_noise, std::ref(choices)));
  }
  return saves.at(key);
}

const PatchedSave& take_patched_save(Choices& input, std::optional<Generation> only) {
  const std::string& key = pick_layout(input, only);
  const Bytes& sound = sound_save(key);
  auto& [save, patched] = bench_of(key);
  if (save.chip.empty()) save = {key, generation_of_key(key), sound};
  for (const auto& [at, length] : patched) paste(save.chip, at, ByteView(sound).subspan(at, length));
  patched.clear();
  const Bytes size = input.bytes(3);
  note(key);
  while (!input.exhausted()) {
    std::array<uint8_t, kPatchSize> patch;
    input.fill(patch);
    const size_t at = (load32(patch, 0) & 0xFFFFFF) % sound.size();
    const size_t length = std::min(patch[4] < kFills ? 1 : size_t{1} << (patch[4] - kFills), sound.size() - at);
    std::memset(&save.chip[at], patch[3], length);
    patched.push_back({at, length});
    if (is_noting())
      note(hex_digits(patch[3], 2) + " at 0x" + hex_digits(at, 5) + (length > 1 ? " x " + std::to_string(length) : ""));
  }
  save.resized = sized(save.chip, save.generation, size[0], load16(size, 1));
  if (save.resized) note("a file of " + std::to_string(save.resized->size()) + " bytes");
  return save;
}

void patch_further(Bytes& input, std::optional<Generation> only, size_t max_size, Choices& choices) {
  input.resize(std::max(input.size(), kPatchesAt));
  input.resize(input.size() - (input.size() - kPatchesAt) % kPatchSize);
  if (!choices.one_in(8)) add_patch(input, only, choices);
  // Seals pile up, and would be cut off at the limit.
  if (choices.one_in(3) && input.size() + 8 * kPatchSize <= max_size) add_seals(input, only);
}

Bytes draw_patched_save(Choices& choices, std::optional<Generation> only) {
  Bytes input = choices.bytes(kPatchesAt);
  if (choices.one_in(4)) input[1] |= 224;
  for (size_t patches = choices.below(5); patches > 0; --patches) {
    add_patch(input, only, choices);
    if (choices.one_in(2)) add_seals(input, only);
  }
  return input;
}

}  // namespace badegg
