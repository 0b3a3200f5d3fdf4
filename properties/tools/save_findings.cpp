// What is said of a save after a known harm: each cause, no other, and the right place. Every layout is tried.

#include "corpus/generators/saves.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/played_save.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"

namespace badegg {
namespace {

/// A played save, and what is done to it.
struct Harmed {
  explicit Harmed(const std::string& layout) : key(layout), chip(played_save(layout, 1).newer) {}

  Harmed& flip(size_t at) {
    chip[at] ^= 1;
    return *this;
  }
  Harmed& fill(size_t at, size_t size, uint8_t byte) {
    std::ranges::fill(ByteSpan(chip).subspan(at, size), byte);
    return *this;
  }
  Harmed& cut(size_t size) {
    chip.resize(size, 0xFF);
    return *this;
  }
  Harmed& reseal() {
    oracle::reseal_save(key, chip);
    return *this;
  }

  /// `causes` are in order, with a star on each that is no damage. Each of `words` is in what the user is told.
  void gives(std::string_view causes, const std::vector<std::string>& words = {}, bool other_copy = false) const {
    SaveOptions options = as_layout(key);
    options.other_copy = other_copy;
    const Save save = load_save(chip, options).value();
    std::string got, told = "<" + copy_name(save.generation(), save.copy) + "> " + grounds_text(save) + ".";
    for (const Finding& finding : findings_of(save)) {
      got += (got.empty() ? "" : " ") + finding.cause + (finding.is_damage ? "" : "*");
      told += " " + finding.text;
    }
    require_equal(got, causes, key + ", told \"" + told + "\"");
    for (const std::string& word : words)
      require(told.find(word) != std::string::npos, key + " lacks \"" + word + "\" in: " + told);
  }

  void has_no_other_copy() const {
    require(refuses([&] { load_save(chip, {.other_copy = true}); }), key + " gives a blank copy");
  }

  std::string key;
  Bytes chip;
};

void of_generation_2(Choices& /*input*/) {
  for (const std::string key : {"gs", "crystal", "gs_japanese", "crystal_japanese", "gs_korean"}) {
    const std::vector<oracle::Range>& marks = oracle::landmarks(key);
    const size_t sum = marks[1].at, backup_sum = marks[3].at, backup_marker = marks[2].at + 8;
    const oracle::Map& map = oracle::map_of(key);
    Harmed(key).gives("", {"<the primary copy> its checksum is right."});
    Harmed(key).gives("", {"<the backup> it was asked for."}, true);
    Harmed(key).flip(sum).gives("failed-primary", {"<the backup> the primary copy fails"});
    Harmed(key).flip(sum).gives("failed-primary", {"<the primary copy>"}, true);
    Harmed(key).flip(backup_sum).gives("failed-backup", {"<the primary copy>"});
    Harmed(key).flip(sum).flip(backup_sum).gives("unloadable", {"loads neither"});
    Harmed(key).flip(0x2009).reseal().gives("stale-backup*");
    for (const size_t marker : {size_t{0x2008}, sum + 2, backup_marker, backup_sum + 2})
      Harmed(key).flip(marker).gives("damaged-marker");
    Harmed(key).flip(0x2008).flip(backup_marker).gives("no-markers");
    Harmed(key).cut(0x8000).gives(key == "crystal_japanese" ? "cut-short*" : "");
    for (const oracle::Name& list : map.lists) {
      if (list.name.starts_with("items."))
        Harmed(key).flip(list.at + 1).reseal().gives("stale-backup* odd-list*", {list.name + " disagree"});
    }
    for (size_t box = 1; map.rows[box].capacity > 1; ++box)
      Harmed(key).fill(map.rows[box].at, 1, 31).gives("broken-list", {"of box " + std::to_string(box) + " does"});
  }
}

void of_generation_3(Choices& /*input*/) {
  constexpr size_t kSlot = 0xE000;
  for (const std::string key : {"rs", "frlg", "emerald"}) {
    const Bytes& sound = played_save(key, 1).newer;
    const size_t live = ranges_of_loaded_copy(key, sound)[0].at / kSlot, spare = 1 - live;
    const auto name = [](size_t slot) { return std::string(slot == 0 ? "slot A" : "slot B"); };
    const std::string counter = std::to_string(load32(sound, live * kSlot + 0xFFC));
    Harmed(key).gives("", {"<" + name(live) + "> its counter, " + counter + ", is the newer."});
    Harmed(key).gives("", {"<" + name(spare) + "> it was asked for."}, true);
    for (size_t sector = 0; sector < 28; ++sector) {
      const std::string harmed = name(sector / 14), other = name(1 - sector / 14);
      const std::string id = std::to_string(load16(sound, sector * 0x1000 + 0xFF4));
      Harmed(key)
          .flip(sector * 0x1000 + 0xFF6)
          .gives("failed-section", {"<" + other + "> " + harmed + " is damaged. In " + harmed,
                                    "missing: " + id + ". The game warns of corruption, then loads " + other});
    }
    for (const size_t slot : {0, 1}) {
      const size_t at = slot * kSlot, other_at = kSlot - at;
      Harmed(key).fill(at, kSlot, 0xFF).gives("", {"<" + name(1 - slot) + "> " + name(slot) + " is blank."});
      Harmed(key).fill(at, kSlot, 0xFF).has_no_other_copy();
      Harmed(key)
          .fill(at, kSlot, 0xFF)
          .flip(other_at + 0xFF6)
          .gives("failed-section unloadable", {"<" + name(1 - slot)});
      Harmed(key)
          .flip(at + 0xFF6)
          .flip(at + 0x1FF6)
          .flip(other_at + 0xFF6)
          .gives("failed-section failed-section unloadable", {"<" + name(1 - slot) + "> the game loads neither"});
    }
    Harmed misplaced(key);
    set_counters(misplaced.chip, 7, 5);
    misplaced.gives("wrong-parity*", {"<slot B> the counter 7 of slot A points to it. The counter of slot A"});
    misplaced.flip(kSlot + 0xFF6).gives("wrong-parity failed-section");
    Harmed(key).cut(2 * kSlot).gives("");
    Harmed(key).cut(kSlot).gives("cut-short");
    Harmed(key).fill(kSlot, kSlot, 0xFF).cut(2 * kSlot - 1).gives("cut-short");
    for (const size_t trailer : {0, 48, 49}) {
      Harmed half(key);
      half.fill(kSlot, kSlot, 0xFF).cut(0x10000 + trailer);
      half.gives(trailer <= 48 ? "small-chip* failed-section" : "cut-short");
    }
  }
}

void of_generation_4(Choices& /*input*/) {
  constexpr size_t kHalf = 0x40000;
  for (const std::string key : {"dp", "platinum", "hgss"}) {
    const Bytes& sound = played_save(key, 1).newer;
    const size_t live = ranges_of_loaded_copy(key, sound)[0].at / kHalf, spare = 1 - live;
    const auto name = [](size_t half) { return std::string(half == 0 ? "the first half" : "the second half"); };
    const auto footer = [&](size_t block, size_t half) { return oracle::landmarks(key)[2 * block + half]; };
    const auto crc = [&](size_t block, size_t half) { return footer(block, half).at + footer(block, half).size - 2; };
    Harmed(key).gives("",
                      {"<" + name(live) + ">", "counter " + std::to_string(load32(sound, footer(0, live).at)) + "."});
    Harmed(key).gives("", {"<" + name(spare) + "> it was asked for."}, true);
    Harmed(key).flip(crc(1, spare)).gives("failed-crc", {"<" + name(live), "The storage block of " + name(spare)});
    Harmed(key)
        .flip(crc(0, live))
        .gives("failed-crc falls-back", {"<" + name(spare) + "> the game falls back",
                                         "The general block of " + name(live), "loads " + name(spare)});
    Harmed(key).flip(crc(0, 0)).flip(crc(0, 1)).gives("failed-crc failed-crc unloadable", {"loads nothing"});
    Harmed(key).flip(crc(1, 0)).flip(crc(1, 1)).gives("failed-crc failed-crc unloadable");
    for (const size_t half : {0, 1}) {
      Harmed(key).fill(half * kHalf, kHalf, 0xFF).gives("", {"<" + name(1 - half) + ">"});
      Harmed(key).fill(half * kHalf, kHalf, 0xFF).has_no_other_copy();
      Harmed(key)
          .fill(half * kHalf, kHalf, 0xFF)
          .flip(crc(0, 1 - half))
          .gives("failed-crc unloadable", {"<" + name(1 - half) + ">"});
    }
    Harmed(key).cut(crc(1, 1) + 2).gives("");
    Harmed(key).fill(kHalf, kHalf, 0xFF).cut(crc(1, 1) + 1).gives("cut-short");
    const oracle::Row& box = oracle::map_of(key).rows[18];
    const size_t last_box = ranges_of_loaded_copy(key, sound)[2].at + box.at - oracle::kStorage;
    Harmed(key)
        .fill(last_box, 3 * box.record_size, 0)
        .reseal()
        .gives(key == "hgss" ? "unmarked-boxes* zero-filled*" : "zero-filled*", {" 3 slots"});
    for (const oracle::Row& row : oracle::map_of(key).rows) {
      if (row.first.starts_with("daycare"))
        Harmed(key).fill(live * kHalf + row.at, 136, 0).reseal().gives("zero-filled*");
    }
  }
}

void of_generation_5(Choices& /*input*/) {
  for (const std::string key : {"bw", "b2w2"}) {
    const size_t copy = key == "bw" ? 0x24000 : 0x26000, table = copy - 0x100;
    const std::string blocks = key == "bw" ? "69" : "73";
    Harmed(key).gives("", {"<the main copy> it has the first table"});
    Harmed(key).gives("", {"<the backup> it was asked for."}, true);
    Harmed(key).flip(0).gives("failed-crc falls-back", {"In the main copy, the CRC fails for 1 of " + blocks,
                                                        "what is damaged from the backup"});
    Harmed(key).flip(copy).flip(copy + 0x400).gives("failed-crc", {"In the backup, the CRC fails for 2 of " + blocks});
    Harmed(key).flip(table).gives("failed-crc", {"<the backup>", "The table of the main copy"});
    Harmed(key).flip(copy + table).gives("failed-crc", {"<the main copy>", "The table of the backup"});
    Harmed(key).flip(0).flip(copy).gives("failed-crc failed-crc unloadable",
                                         {"<the main copy> the game loads nothing"});
    Harmed(key).flip(0).reseal().flip(1).gives("failed-crc falls-back",
                                               {"<the backup> the game falls back", "the older save from the backup"});
    Harmed(key).fill(0x1942C, 1, 1).reseal().gives("unloadable", {"introduction"});
    Harmed(key).fill(0, copy, 0xFF).gives("", {"<the backup>"});
    Harmed(key).fill(copy, copy, 0xFF).has_no_other_copy();
    Harmed(key).cut(2 * copy).gives("");
    Harmed(key).cut(2 * copy - 1).gives("cut-short");
  }
}

const Registration kFindings(
    {.name = "findings",
     .summary = "What is said of a save after each known harm",
     .max_size = 0,
     .laws = {
         {"gen2", of_generation_2}, {"gen3", of_generation_3}, {"gen4", of_generation_4}, {"gen5", of_generation_5}}});

}  // namespace
}  // namespace badegg
