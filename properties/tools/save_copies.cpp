// The steps that every repair of a save is made of, each held to the oracle's game. Every layout is tried.

#include "codec/save/copies.h"
#include "corpus/generators/saves.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/wrecked_save.h"

namespace badegg::inline tool_laws {
namespace {

/// A chip whose two copies hold two saves, an hour apart.
struct TwoSaves {
  TwoSaves(const std::string& layout, unsigned variant)
      : key(layout), map(oracle::map_of(key)), chip(played_save(key, variant).newer) {
    const Bytes& older = played_save(key, variant).older;
    const size_t backup = key == "bw" ? 0x24000 : 0x26000;
    if (map.generation == 5) paste(chip, backup, ByteView(older).subspan(backup, backup));
    memories = {oracle::load(key, chip).value().memory, oracle::load(key, older).value().memory};
    if (map.generation == 2) memories[1] = memories[0];  // Its boxes are stored once.
  }

  uint32_t number(size_t age, const std::string& name) const {
    return std::ranges::find(map.numbers, name, &oracle::Number::name)->read(memories[age]);
  }

  void require_is(size_t age, const Save& save, const std::string& when) const {
    const std::string what = key + ", " + when + ", copy " + std::to_string(age);
    require_equal(save.layout->key, key, what);
    const std::optional<Trainer> trainer = trainer_of(save);
    require(trainer && trainer->tid == number(age, "trainer.tid"), what + ": another trainer");
    require_equal(trainer->seconds_played, uint64_t{3600} * number(age, "play_time.hours"), what + ": the play time");
    for (const oracle::Row& row : map.rows) {
      const std::vector<Bytes> records = row_in(map, row, memories[age]);
      for (size_t index = 0; index < records.size(); ++index) {
        const std::optional<AnyStored> record = record_at(save, slot_of(row, index));
        if (record || !filled_with(records[index], 0))
          require_same(record ? record->bytes() : ByteView(), records[index], what + ", " + row.first);
      }
    }
  }

  Bytes without_footers(uint8_t blank) const {
    Bytes bare = chip;
    for (const oracle::Range& footer : oracle::landmarks(key))
      std::ranges::fill(ByteSpan(bare).subspan(footer.at, footer.size), blank);
    return bare;
  }

  std::string key;
  const oracle::Map& map;
  Bytes chip;
  std::array<Bytes, 2> memories;  ///< The newer first.
};

template <void (*kLaw)(TwoSaves&)>
void on_every_layout(Choices& /*input*/) {
  for (const std::string_view key : save_layout_keys()) {
    for (const unsigned variant : {0, 1}) {
      TwoSaves saves(std::string(key), variant);
      kLaw(saves);
    }
  }
}

void both_are_found_newest_first(TwoSaves& saves) {
  const std::vector<Copy> copies = copies_of(saves.chip, load_save(saves.chip).value());
  require(copies.size() == (saves.map.generation == 2 ? 3 : 2), saves.key + " has another number of copies");
  for (const size_t age : {0, 1}) {
    saves.require_is(age, copies[age].save, "whole");
    require(copies[age].is_whole(), saves.key + " has a copy that is not whole");
  }
  require_equal(copies[0].counter - copies[1].counter, saves.map.generation == 2 ? 0 : 1, "the counters' distance");
}

void both_are_found_without_footers(TwoSaves& saves) {
  for (const uint8_t blank : {0, 0xFF}) {
    const Bytes bare = saves.without_footers(blank);
    for (const size_t age : {0, 1}) {
      SaveOptions options = blank == 0 ? SaveOptions() : SaveOptions{.game = as_layout(saves.key).game};
      options.other_copy = age == 1;
      const std::optional<Save> save = load_save(bare, options);
      require(save && !save->loads && save->findings.at(0).is_damage, saves.key + " is lost, or thought sound");
      saves.require_is(age, *save, "without footers");
      require_equal(get_number(save->contents, field_for(*save->layout, "trainer.money")),
                    saves.number(age, "trainer.money"), "the money");
    }
  }
}

void either_can_be_made_the_save(TwoSaves& saves) {
  for (const Bytes& worn : {saves.chip, saves.without_footers(0xFF)}) {
    const std::vector<Copy> copies = copies_of(worn, load_save(worn).value());
    for (const size_t age : {0, 1}) {
      Bytes chip = worn;
      write_copy(chip, copies[age]);
      promote_copy(chip, copies[age]);
      require(oracle::load(saves.key, chip).has_value(), saves.key + " does not load what was promoted");
      saves.require_is(age, load_save(chip).value(), "promoted");
      mirror_copy(chip, copies[age]);
      require(load_save(chip).value().findings.empty(), saves.key + " is not sound after mirroring");
      chip[ranges_of_loaded_copy(saves.key, chip).at(saves.map.generation == 2 ? 1 : 0).at] ^= 1;
      require(oracle::load(saves.key, chip).has_value(), saves.key + " does not load the mirror");
      saves.require_is(age, load_save(chip).value(), "mirrored");
    }
  }
}

/// A count that no list can have, or one that disagrees with the end mark of a Generation II list.
void a_garbled_count_is_counted_again(TwoSaves& saves) {
  const Save sound = load_save(saves.chip).value();
  for (const SlotRange& range : sound.layout->slot_ranges) {
    if (!range.count || range.first.area == Area::daycare) continue;
    const uint32_t count = get_number(sound.contents, *range.count);
    for (const uint32_t wrong : {0U, 1U, count - 1, count + 1, range.capacity + 1, 0xFFU}) {
      if (wrong == count || wrong > 0xFF) continue;
      // A list that was once longer keeps its old end mark, which bears the wrong count out.
      if (saves.map.generation == 2 && wrong == count + 1 && sound.contents[range.at + 1 + wrong] == 0xFF) continue;
      Save save = sound;
      write_bits(save.contents, *range.count, wrong);
      const std::string what = saves.key + ", " + to_string(range.first) + " counted as " + std::to_string(wrong);
      const bool shows = saves.map.generation == 2 || wrong == 0 || wrong > range.capacity;
      require(has_sound_count(save, range) != shows, what + " is misjudged");
      recount(save, range);
      require_same(save.contents, sound.contents, what);
    }
    if (saves.map.generation != 2 || count == 0) continue;
    Save save = sound;
    save.contents[range.at + 1 + count] = 0;
    recount(save, range);
    require_same(save.contents, sound.contents, saves.key + ", " + to_string(range.first) + " without its end mark");
  }
}

/// One oddity may be a flipped bit, but two are noise.
void a_trainer_is_told_from_noise(TwoSaves& saves) {
  const Save sound = load_save(saves.chip).value();
  for (unsigned oddities = 0; oddities < 16; ++oddities) {
    Save save = sound;
    const auto put = [&](const char* name, unsigned oddity, uint32_t most) {
      const uint32_t value = most + (oddities >> oddity & 1);
      write_bits(save.contents, field_for(*save.layout, name), value);
      return value;
    };
    const uint32_t seconds =
        3600 * put("play_time.hours", 0, 999) + 60 * put("play_time.minutes", 1, 59) + put("play_time.seconds", 2, 59);
    const AnyField& name = field_for(*save.layout, "trainer.name");
    if (oddities >= 8) std::ranges::fill(ByteSpan(save.contents).subspan(name.byte(), name.size()), 0x80);
    require_equal(trainer_of(save).value_or(Trainer()).seconds_played, std::popcount(oddities) <= 1 ? seconds : 0,
                  saves.key + ": the play time");
  }
}

const Registration kCopies({.name = "copies",
                            .summary = "Finding, counting and writing back what survives of a save",
                            .max_size = 0,
                            .laws = {{"newest-first", on_every_layout<both_are_found_newest_first>},
                                     {"without-footers", on_every_layout<both_are_found_without_footers>},
                                     {"either-is-promoted", on_every_layout<either_can_be_made_the_save>},
                                     {"recount", on_every_layout<a_garbled_count_is_counted_again>},
                                     {"trainer", on_every_layout<a_trainer_is_told_from_noise>}}});

}  // namespace
}  // namespace badegg::inline tool_laws
