// Emulator memory, built from the addresses in the specifications.

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/tools/container_files.h"
#include "tools/containers/compression.h"
#include "tools/formats/input.h"

namespace badegg {
namespace {

struct Scene {
  Bytes memory;
  std::map<size_t, std::string> expected;  ///< By offset: the slot, or nothing for a stray copy.
  std::string game;

  /// A record in a known slot is found even with a bad checksum.
  void plant(Choices& input, Generation generation, Size size, size_t offset, const std::string& where,
             bool may_be_damaged = true) {
    Choices choices = Choices::seeded(input.byte());
    paste(memory, offset, encrypt(ordinary_record(choices, record_layout(generation, size))).bytes());
    const bool damaged = may_be_damaged && input.one_in(3);
    if (damaged) memory[offset + 0x30] ^= 1;
    if (!damaged || !where.empty()) expected[offset] = where;
  }
};

struct GbaGame {
  const char *key, *code;
  size_t count, party, opponent, saved_party, storage, storage_pointer;
};

constexpr GbaGame kGbaGames[] = {
    {"rs", "AXPE", 0x03004350, 0x03004360, 0x030045C0, 0x0202596C, 0x020300A0, 0},
    {"frlg", "BPRE", 0x02024029, 0x02024284, 0x0202402C, 0x02025564, 0x02029314, 0x03005010},
    {"emerald", "BPEE", 0x020244E9, 0x020244EC, 0x02024744, 0x02025C38, 0x02029808, 0x03005D94}};

struct GbaFile {
  size_t size, work_ram;
  std::optional<size_t> fast_ram;
};

constexpr GbaFile kMgba = {0x61000, 0x21000, 0x19000}, kVba = {0x50000, 0x85DF, 0x1DF};

Scene gba_scene(Choices& input, const GbaFile& file) {
  const GbaGame& game = input.pick(kGbaGames);
  Scene scene = {Bytes(file.size), {}, game.key};
  const auto has = [&](size_t address) { return address != 0 && (address < 0x03000000 || file.fast_ram); };
  const auto at = [&](size_t address) {
    return (address < 0x03000000 ? file.work_ram : *file.fast_ram) + address % 0x1000000;
  };
  if (file.size == kMgba.size) {
    store32(scene.memory, 0, 0x01000007);
    paste(scene.memory, 0x1C, as_bytes(game.code));
  }
  if (file.size == kVba.size) paste(scene.memory, 0, as_bytes(std::string_view("\x0A\0\0\0POKEMON", 11)));
  const size_t shift = game.storage_pointer != 0 ? 4 * input.below(32) : 0;
  if (has(game.storage_pointer)) store32(scene.memory, at(game.storage_pointer), game.storage + shift);
  if (has(game.party)) {
    scene.memory[at(game.count)] = 2;
    scene.plant(input, III, Party, at(game.party), "party:1", false);
    scene.plant(input, III, Party, at(game.party) + 100, "party:2");
    scene.plant(input, III, Party, at(game.opponent), "opponent:1");
  }
  scene.memory[at(game.saved_party) + shift - 4] = 1;
  scene.plant(input, III, Party, at(game.saved_party) + shift, "", false);
  const size_t slot = input.below(420);
  scene.plant(input, III, Box, at(game.storage) + shift + 4 + 80 * slot,
              "box:" + std::to_string(slot / 30 + 1) + ":" + std::to_string(slot % 30 + 1));
  scene.plant(input, III, Box, file.work_ram + 4 * input.below(0x4000), "");
  return scene;
}

Scene ds_scene(Choices& input) {
  struct DsGame {
    const char* key;
    size_t pointer, party, wild, trainer_pointer, trainer_party;
  };
  const DsGame game = input.pick<DsGame>({{"dp", 0x106FAC, 0xD2AC, 0x36C6C, 0x364C8, 0x774},
                                          {"platinum", 0x101D2C, 0xD094, 0x35AC4, 0x352F4, 0x7A0},
                                          {"hgss", 0x11186C, 0xD088, 0x38540, 0x37970, 0x1C70}});
  Scene scene = {Bytes(0x120000), {}, game.key};
  const size_t base = 0x1000 + 4 * input.below(0x4000);
  const auto party = [&](size_t at, const std::string& where) {
    store32(scene.memory, at - 8, 6);
    store32(scene.memory, at - 4, 1);
    scene.plant(input, IV, Party, at, where);
  };
  store32(scene.memory, game.pointer, 0x02000000 + base);
  party(base + game.party, "party:1");
  if (input.one_in(2)) {
    store32(scene.memory, base + game.trainer_pointer, 0x02080000);
    party(0x80000 + game.trainer_party, "opponent:1");
  } else if (input.one_in(2)) {
    party(base + game.wild, "opponent:1");
  }
  scene.plant(input, IV, Box, 0x90000 + 4 * input.below(0x4000), "");
  return scene;
}

Scene any_scene(Choices& input) {
  constexpr GbaFile kFiles[] = {kMgba, kVba, {0x48000, 0, 0x40000}, {0x48000, 0x8000, 0}, {0x40000, 0, std::nullopt}};
  return input.one_in(4) ? ds_scene(input) : gba_scene(input, input.pick(kFiles));
}

Bytes file_of(Choices& input, const Scene& scene) {
  if (scene.memory.size() == kMgba.size && input.one_in(2)) return mgba_picture(scene.memory, {});
  return scene.memory.size() == kVba.size && input.one_in(2) ? gzip(scene.memory) : scene.memory;
}

void planted_records_are_found_and_labelled(Choices& input) {
  const Scene scene = any_scene(input);
  const Input read = detect("", file_of(input, scene));
  require_equal(kind_key(read.kind), "dump", "the kind");
  require_equal(read.game ? game_key(*read.game) : "unknown", scene.game, "the game");
  std::string got, expected;
  for (const LocatedRecord& located : read.loose_records) {
    got += " " + std::to_string(located.offset.value()) + "=" + (located.where ? to_string(*located.where) : "");
    require_same(located.record.bytes(), ByteView(scene.memory).subspan(*located.offset, located.record.bytes().size()),
                 "a record");
  }
  for (const auto& [offset, where] : scene.expected) expected += " " + std::to_string(offset) + "=" + where;
  require_equal(got, expected, "the records");
}

/// Damage goes to the bytes that are not zero: the headers, the pointers, the counts and the packed data.
void a_damaged_state_is_read_or_refused(Choices& input) {
  Bytes file = file_of(input, any_scene(input));
  for (size_t hits = input.below(6); hits > 0; --hits) {
    const auto hit = file.begin() + past_zeros(file, input.below(input.one_in(2) ? file.size() : 64));
    if (file.end() - hit > 4) hit[input.below(4)] = input.byte();
  }
  if (input.one_in(3))
    file.resize(input.pick<size_t>({0x8000, 0x1008000, input.below(file.size()), input.below(file.size())}));
  InputOptions options;
  if (input.one_in(3)) options.game = static_cast<Game>(input.below(static_cast<int>(Game::bw)));
  Input read;
  if (refuses([&] { read = detect("", std::move(file), options); }) || read.kind != Kind::dump) return;
  for (const LocatedRecord& located : read.loose_records) {
    require(located.offset.value() + located.record.bytes().size() <= read.file.image.size(),
            "a record lies past the end");
    require(located.where || checksum_ok(decrypt(located.record)),
            "a record outside the known slots fails its checksum");
  }
}

const Registration kMemory({.name = "memory",
                            .summary = "Memory dumps and save states",
                            .max_size = 80,
                            .cases = 200,
                            .takes_turns = true,
                            .laws = {{"planted", planted_records_are_found_and_labelled},
                                     {"damaged", a_damaged_state_is_read_or_refused}}});

}  // namespace
}  // namespace badegg
