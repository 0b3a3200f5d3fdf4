// check: what may be a wreck of ours is named, what is another game's is not, and a ROM hack is neither.

#include "codec/game/cipher.h"
#include "codec/save/gen3_sectors.h"
#include "corpus/generators/records.h"
#include "properties/oracle/save.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/formats/input.h"

namespace badegg {
namespace {

Bytes noise(size_t size, uint64_t seed = 1) { return Choices::seeded(seed).bytes(size); }

Outcome check_in_a_folder(ByteView bytes, const char* name = "game.sav") {
  const Scratch scratch;
  scratch.write("notes.txt", "Remember the milk.");
  scratch.write(name, bytes);
  return run({"check", scratch.path()});
}

testing::AssertionResult is_named(ByteView bytes, const char* name, std::string_view cause = "") {
  const Outcome outcome = check_in_a_folder(bytes, name);
  if (outcome.exit == 0) return testing::AssertionFailure() << "it passes: " << outcome.out;
  return contains(outcome.out + outcome.err, name) ? contains(outcome.out + outcome.err, cause)
                                                   : testing::AssertionFailure();
}

TEST(Check, NamesAWreckedSaveOfAnyGame) {
  for (const std::string_view key : save_layout_keys()) {
    SCOPED_TRACE(key);
    const Bytes sound = played_save(std::string(key), 0).newer;
    EXPECT_EQ(check_in_a_folder(sound).exit, 0);
    EXPECT_TRUE(is_named(ByteView(sound).first(sound.size() < 0x20000 ? 0x3000 : 0x7777), "cut.bin", "cut short"));
    for (const uint8_t fill : {0, 0xFF}) EXPECT_TRUE(is_named(Bytes(sound.size() + 16, fill), "wiped.bin", "wiped"));
    for (unsigned bit = 0; bit < 16; ++bit) {
      Bytes stuck = sound;
      for (uint8_t& byte : stuck) byte = bit < 8 ? byte | 1 << bit : byte & ~(1 << bit % 8);
      EXPECT_TRUE(is_named(stuck, "stuck.bin", "bit " + std::to_string(bit % 8) + " of every byte"));
    }
  }
  EXPECT_TRUE(is_named({}, "game.sav", "empty"));
}

TEST(Check, TellsAWipedOrDisplacedSaveFromOtherFiles) {
  for (const size_t chip : {0x8000, 0x10000, 0x20000, 0x80000}) {
    EXPECT_TRUE(is_named(Bytes(chip + 48), "wiped.bin", "wiped"));
    EXPECT_EQ(check_in_a_folder(Bytes(chip + 49), "zeros.bin").exit, 0);
  }
  EXPECT_TRUE(is_named(Bytes(1001), "cut.sav", "1001 bytes are all 00"));
  EXPECT_EQ(check_in_a_folder(Bytes(0x2000), "zelda.sav").exit, 0);
  for (const char* key : {"rs", "dp", "bw", "b2w2"}) {
    Bytes file(333, 1);
    append(file, played_save(key, 0).newer);
    EXPECT_TRUE(contains(check_in_a_folder(file, "behind.bin").out, "Checked 1 file with 2")) << key;
  }
  Bytes remains = noise(0x20000);
  paste(remains, 0x1234, ordinary(III, Box).bytes());
  EXPECT_TRUE(is_named(remains, "remains.bin", "no save is left in it, only records"));
  remains.resize(0x8000);
  EXPECT_EQ(check_in_a_folder(remains, "fast-ram.bin").exit, 0);
  EXPECT_TRUE(is_named(remains, "remains.sav", "only records"));
}

TEST(Check, NamesAWreckedRecord) {
  for (const Generation generation : {III, IV}) {
    for (const Size size : {Box, Party}) {
      const AnyStored record = ordinary(generation, size);
      for (const size_t lost : {1, 7, 37}) {
        EXPECT_TRUE(is_named(record.bytes().first(record.bytes().size() - lost), "stored.bin")) << lost;
        EXPECT_TRUE(is_named(decrypt(record).bytes().first(record.bytes().size() - lost), "plain.bin")) << lost;
      }
      Bytes worn = to_bytes(record.bytes());
      worn[generation == III ? 0x1C : 6] ^= 1;  // In Generation IV this turns all the data to noise.
      EXPECT_TRUE(is_named(worn, "record.bin", "Bad Egg"));
    }
  }
  EXPECT_TRUE(is_named(noise(80), "noise.pk3"));
  EXPECT_TRUE(is_named(noise(72), "noise.pk2"));
  EXPECT_TRUE(is_named(Bytes(80), "zeros.pk3", "wiped"));
}

TEST(Check, NamesABadEggAmongRecordsThatLieBackToBack) {
  Bytes file;
  for (const uint64_t seed : {1, 2, 3}) append(file, ordinary(III, Box, seed).bytes());
  EXPECT_EQ(check_in_a_folder(file, "box.bin").exit, 0);
  file[130] ^= 1;
  EXPECT_TRUE(is_named(file, "box.bin", "1 of them"));
}

TEST(Check, SkipsAndCanListWhatIsNotOurs) {
  const Scratch scratch;
  size_t files = 0;
  for (const size_t size :
       {32, 48, 63, 73, 80, 100, 136, 236, 260, 292, 512, 0x2000, 0x8000, 0x10000, 0x20000, 0x80000}) {
    for (uint64_t seed = 0; seed < (size < 512 ? 40 : 2); ++seed)
      scratch.write(std::to_string(++files) + (size < 512 ? ".bin" : ".sav"), noise(size, seed));
  }
  const Outcome outcome = run({"check", scratch.path()});
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_EQ(outcome.out, "Checked 0 files with 0 records: 0 damaged, 0 Bad Eggs; " + std::to_string(files) +
                             " of other kinds skipped.\n");
  EXPECT_TRUE(contains(run({"check", "--all", scratch.path()}).out, "/200.bin: skipped (it has the size of a record"));
}

TEST(Check, ReportsWhatExplainFinds) {
  AnyStored record = ordinary(IV, Box);
  record.bytes()[4] ^= 2;
  EXPECT_TRUE(is_named(record.bytes(), "open.bin", "clear the open flag"));
  const Bytes blank = make_save("dp");
  Save save = load_save(blank).value();
  apply_edits(save, {{{Area::box, 2, 3}, record}});
  EXPECT_TRUE(is_named(write_save(blank, load_save(blank).value(), save), "game.sav", "box:2:3: "));
}

TEST(Check, BelievesTheAddressesOfAStateOnlyIfItsMemoryDoes) {
  const auto state = [](ptrdiff_t moved) {
    Bytes memory(0x61000);
    store32(memory, 0, 0x01000007);
    paste(memory, 0x1C, as_bytes("AXVE"));
    paste(memory, 0x19000 + 0x4360 + moved, ordinary(III, Party).bytes());
    for (size_t slot = 0; slot < 9; ++slot)
      paste(memory, 0x21000 + 0x300A4 + 80 * slot + moved, ordinary(III, Box, slot).bytes());
    return run({"decode", "--json", "-"}, as_text(memory)).json()["records"];
  };
  EXPECT_EQ(state(0)[0]["where"], "party:1");
  for (const ptrdiff_t moved : {-16, 4, 16}) {
    const Json records = state(moved);
    EXPECT_EQ(records.size(), 10U);
    for (const Json& record : records) EXPECT_TRUE(record["verdict"] == "ok" && !record.contains("where"));
  }
}

/// A FireRed save with data to the end of each section's new size, as the engines in docs/saves.md lay it out.
Bytes with_sizes(size_t (*size_of)(size_t id), uint32_t signature = 0x08012025) {
  Bytes image = played_save("frlg", 0).newer;
  for (size_t at = 0; at < 28 * 0x1000; at += 0x1000) {
    const size_t size = size_of(load16(image, at + 0xFF4));
    if (size > 0xF80) paste(image, at + 0xF80, noise(size - 0xF80));
    store16(image, at + 0xFF6, section_sum(ByteView(image).subspan(at, size)));
    store32(image, at + 0xFF8, signature);
  }
  return image;
}

size_t cfru_size(size_t id) { return id == 0 ? 0xF24 : id == 4 ? 0xD98 : id == 13 ? 0x450 : 0xFF0; }

Bytes with_sixteen_sections() {
  Bytes image(0x20000);
  for (size_t sector = 0; sector < 32; ++sector)
    write_section(ByteSpan(image).subspan(sector * 0x1000), (sector + 3) % 16, noise(0xF80, sector), 2 + sector / 16);
  return image;
}

Bytes with_larger_blocks() {
  Bytes image = noise(0x80000);
  store32(image, 0xFFA0 - 12, 0xFFA0);
  store32(image, 0xFFA0 - 8, 0x20060623);
  store16(image, 0xFFA0 - 2, oracle::crc(image.data(), 0xFFA0 - 16));
  return image;
}

/// `change` is given each record in plain form, and returns its new bytes.
Bytes with_records(size_t count, const std::function<AnyStored(AnyPlain)>& change) {
  const Bytes image = played_save("emerald", 0).newer;
  Save save = load_save(image).value();
  for (const LocatedRecord& located : records_of(save)) {
    if (count-- == 0) break;
    paste(save.contents, bytes_of_slot(save, *located.where).at, change(decrypt(located.record)).bytes());
  }
  return write_save(image, load_save(image).value(), save);
}

AnyStored with_tera_type(AnyPlain record) {
  record.set("species", record.get("species") | 9 << 11);
  return encrypt(sealed(record));
}

AnyStored unencrypted(AnyPlain record) {
  record.set("checksum", 0U);
  return AnyStored::from(record.layout(), record.bytes());
}

TEST(RomHacks, AreNamedAndLeftAlone) {
  Bytes damaged = with_sizes(cfru_size);
  for (const size_t at : {0x2100, 0x11100}) damaged[at] ^= 1;
  const std::vector<std::pair<Bytes, const char*>> hacks = {
      {with_sizes(cfru_size), "CFRU"},
      {damaged, "CFRU"},
      {with_sizes(cfru_size, 0x01121999), "Unbound"},
      {with_sizes(cfru_size, 0x12345678), "signature of their own"},
      {with_sizes([](size_t) -> size_t { return 0xFF4; }), "Rogue"},
      {with_sixteen_sections(), "Quetzal"},
      {with_larger_blocks(), "hg-engine"},
      {with_records(99, with_tera_type), "expansion"},
      {with_records(6, unencrypted), "unencrypted"}};
  for (const auto& [image, engine] : hacks) {
    SCOPED_TRACE(engine);
    const Scratch scratch;
    const std::string save = scratch.write("hack.sav", image);
    const Outcome outcome = run({"check", scratch.path()});
    EXPECT_EQ(outcome.exit, 0);
    for (const char* words : {"ROM hack", engine, "0 damaged, 0 Bad Eggs"}) EXPECT_TRUE(contains(outcome.out, words));
    EXPECT_TRUE(refused_for(run({"repair", save, "-o", scratch.path("out")}), "ROM hack"));
    EXPECT_TRUE(refused_for(run({"encode", "--into", save, "-o", scratch.path("out")}, R"({"trainer": {"money": 1}})"),
                            "ROM hack"));
    EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
    // The one block of that save is all its evidence.
    for (size_t at = 0xFF6; at < image.size() && engine != std::string("hg-engine"); at += 0x7FD) {
      Bytes worn = image;
      worn[at] ^= 2;
      EXPECT_TRUE(recognise_hack(worn, read_save(worn))) << "with a flip at " << at;
    }
  }
}

std::string engine_of(const Bytes& image) {
  const std::optional<Hack> hack = recognise_hack(image, read_save(image));
  return hack ? std::string(hack->engine) : "retail";
}

TEST(RomHacks, EachKnownSignatureNamesItsHack) {
  for (const auto& [signature, name] : {std::pair(0x29012004U, "(CFRU)"),
                                        {0x01121998, "Unbound"},
                                        {0x01122000, "Unbound"},
                                        {0x14B66BBC, "Inflamed Red"},
                                        {0x14B66BBD, "Inflamed Red"},
                                        {0x66290096, "GS Chronicles"},
                                        {0xC7BBC1C7, "MAGM"},
                                        {0x18190804, "Wish"}})
    EXPECT_TRUE(contains(engine_of(with_sizes(cfru_size, signature)), name));
}

TEST(RomHacks, AKnownSignatureTakesTwoSectionsAndAnotherAllButOne) {
  for (const auto& [signature, needed] : {std::pair(0x01121999U, 2), {0x12345678, 13}}) {
    for (const int sections : {needed - 1, needed}) {
      Bytes image = with_sizes(cfru_size, signature);
      for (size_t at = 0; at < 28 * 0x1000; at += 0x1000) {
        if (load16(image, at + 0xFF4) >= sections) paste(image, at, Bytes(0x1000, 0xFF));
      }
      EXPECT_EQ(recognise_hack(image, std::nullopt).has_value(), sections == needed) << sections;
    }
  }
}

TEST(RomHacks, ForeignSpeciesCountOnlyInRecordsThatAreOtherwiseSound) {
  for (const auto& [field, sound, spoilt] : std::initializer_list<std::tuple<std::string_view, uint32_t, uint32_t>>{
           {"met_level", 100, 101},
           {"origin_game", 5, 6},
           {"moves.0", 0x801, 0x800},
           {"pp.0", 0xC0, 65},
           {"experience", 0x200000 + 1640000, 1640001}}) {
    const auto with_value = [name = field](uint32_t value) {
      return with_records(99, [&](AnyPlain record) {
        record.set(record.layout().require(name), value);
        return with_tera_type(record);
      });
    };
    EXPECT_TRUE(contains(engine_of(with_value(sound)), "expansion")) << field;
    EXPECT_EQ(engine_of(with_value(spoilt)), "retail") << field;
  }
  EXPECT_EQ(engine_of(with_records(4, with_tera_type)), "retail");  // Of 22 records, a fifth must be foreign.
  EXPECT_NE(engine_of(with_records(5, with_tera_type)), "retail");
}

TEST(RomHacks, ARetailSaveIsNeverOne) {
  std::vector<Bytes> saves = {with_records(2, with_tera_type), with_records(6, [](const AnyPlain& plain) {
                                return AnyStored::from(plain.layout(), plain.bytes());
                              })};
  // The same sections spoilt in both slots; ids turned into 14 and 15; every signature wiped, or off by a bit.
  for (const auto& spoil : std::initializer_list<void (*)(ByteSpan)>{
           [](ByteSpan sector) { sector[0xE00] ^= load16(sector, 0xFF4) % 9 == 4 ? 1 : 0; },
           [](ByteSpan sector) { sector[0xFF4] |= load16(sector, 0xFF4) / 2 == 3 ? 8 : 0; },
           [](ByteSpan sector) { store32(sector, 0xFF8, 0); }, [](ByteSpan sector) { sector[0xFF9] ^= 2; }}) {
    Bytes& image = saves.emplace_back(played_save("frlg", 0).newer);
    for (size_t at = 0; at < 28 * 0x1000; at += 0x1000) spoil(ByteSpan(image).subspan(at, 0x1000));
  }
  for (const Bytes& image : saves)
    EXPECT_FALSE(contains(check_in_a_folder(image).out, "hack")) << &image - saves.data();
}

}  // namespace
}  // namespace badegg
