#include "codec/save/gen2_layouts.h"

#include "codec/game/error.h"
#include "codec/save/field_list.h"

namespace badegg {
namespace {

/// A value for each layout: Gold/Silver, Crystal, Japanese Gold/Silver, Japanese Crystal, Korean Gold/Silver.
using Row = std::array<uint16_t, 5>;

constexpr Row kNameSize = {11, 11, 6, 6, 11};
constexpr Row kNameLength = {7, 7, 5, 5, 5};
constexpr Row kGen2Boxes = {14, 14, 9, 9, 14};
constexpr Row kBoxesInFirstBank = {7, 7, 6, 6, 7};
constexpr Row kBoxCapacity = {20, 20, 30, 30, 20};
constexpr Row kGen2BoxStride = {0x450, 0x450, 0x54A, 0x54A, 0x450};
constexpr Row kBoxNameSize = {9, 9, 9, 9, 17};
constexpr Row kDaylightSaving = {0x2050, 0x2050, 0, 0, 0};
constexpr Row kTimeCapped = {0x2052, 0x2051, 0x2033, 0x2033, 0x204C};
constexpr Row kPalette = {0x206B, 0x206A, 0x204C, 0x204C, 0x2065};
constexpr Row kMoney = {0x23DB, 0x23DC, 0x23BC, 0x23BE, 0x23D3};
constexpr Row kItems = {0x241F, 0x2420, 0x2400, 0x2402, 0x2417};
constexpr Row kCurrentBox = {0x2724, 0x2700, 0x2705, 0x26E2, 0x26FC};
constexpr Row kLuckyNumber = {0x2851, 0x282D, 0x2805, 0x27E2, 0x2895};
constexpr Row kParty = {0x288A, 0x2865, 0x283E, 0x281A, 0x28CC};
constexpr Row kPokedex = {0x2A4C, 0x2A27, 0x29CE, 0x29AA, 0x2A8E};
constexpr Row kDayCare = {0x2AA8, 0x2A83, 0x2A2A, 0x2A06, 0x2AEA};
constexpr Row kGender = {0, 0x3E3D, 0, 0x8000, 0};
constexpr Row kDataLast = {0x2D68, 0x2B82, 0x2C8B, 0x2AE2, 0x2DAA};
constexpr Row kChecksum = {0x2D69, 0x2D0D, 0x2D0D, 0x2D0D, 0x2DAB};
constexpr Row kBackupChecksum = {0x7E6D, 0x1F0D, 0x7F0D, 0x7F0D, 0x7E6B};
constexpr Row kBackupMarker = {0x7E38, 0x1208, 0x7208, 0x7208, 0x7E38};
constexpr Row kBoxCopy = {0x2D6C, 0x2D10, 0x2D10, 0x2D10, 0x2DAE};
constexpr Row kLuckyCache = {0x0C69, 0x0C69, 0x1101, 0x0C91, 0x1069};

void add_options(FieldList& f) {
  f.add("options.text_delay", kGen2Options, 0, 3);
  f.flags("options", kGen2Options, 4, {"instant_text", "stereo", "battle_style_set", "battle_scene_off"});
  f.number("options.save_exists", kGen2Options + 1, 1);
  f.add("options.text_frame", kGen2Options + 2, 0, 3);
  f.number("options.text_flags", kGen2Options + 3, 1);
  f.number("options.printer_brightness", kGen2Options + 4, 1);
  f.flag("options.menu_descriptions", kGen2Options + 5, 0);
}

void add_trainer(FieldList& f, size_t n) {
  size_t at = 0x200B;
  for (const char* name : {"trainer.name", "names.mom", "names.rival", "names.red", "names.green"}) {
    f.text(name, at, kNameSize[n], kNameLength[n]);
    at += kNameSize[n];
  }
  f.number("trainer.tid", kGen2Data, 2, Type::big_endian);
  if (kGender[n] != 0) f.add("trainer.gender", kGender[n], 0, 1);
  f.add("trainer.palette", kPalette[n], 0, 3);
  f.number("trainer.money", kMoney[n], 3, Type::big_endian);
  f.at_most(999999);
  f.number("trainer.mom_money", kMoney[n] + 3, 3, Type::big_endian);
  f.at_most(999999);
  f.number("trainer.coins", kMoney[n] + 7, 2, Type::big_endian);
  f.at_most(9999);
  f.flags("badges", kMoney[n] + 9, 0, {"zephyr", "hive", "plain", "fog", "mineral", "storm", "glacier", "rising"});
  f.flags("badges", kMoney[n] + 10, 0,
          {"boulder", "cascade", "thunder", "rainbow", "soul", "marsh", "volcano", "earth"});
  for (unsigned i = 0; i < 57; ++i) {
    const unsigned number = i < 50 ? i + 1 : i - 49;
    f.number(std::string(i < 50 ? "tm_hm.tm" : "tm_hm.hm") + (number < 10 ? "0" : "") + std::to_string(number),
             kMoney[n] + 11 + i, 1);
    f.at_most(99);
  }
}

void add_time(FieldList& f, size_t n) {
  if (kDaylightSaving[n] != 0) f.flag("daylight_saving", kDaylightSaving[n], 7);
  f.flag("play_time.capped", kTimeCapped[n], 0);
  f.number("play_time.hours", kTimeCapped[n] + 1, 2, Type::big_endian);
  f.at_most(999);
  size_t at = kTimeCapped[n] + 3;
  for (const char* name : {"play_time.minutes", "play_time.seconds", "play_time.frames"}) {
    f.number(name, at++, 1);
    f.at_most(59);
  }
}

void add_collection(FieldList& f, size_t n) {
  f.number("current_box", kCurrentBox[n], 1);
  f.at_most(kGen2Boxes[n] - 1);
  for (size_t box = 0; box < kGen2Boxes[n]; ++box) {
    f.text(numbered("box_names", box), kCurrentBox[n] + 3 + box * kBoxNameSize[n], kBoxNameSize[n], 8);
  }
  f.number("lucky_number", kLuckyNumber[n], 2, Type::big_endian);
  f.add("pokedex.owned", kPokedex[n], 0, 251, Type::bit_set);
  f.add("pokedex.seen", kPokedex[n] + 32, 0, 251, Type::bit_set);
  for (size_t i = 0; i < 26; ++i) {
    f.number(numbered("unown.letters", i), kPokedex[n] + 64 + i, 1);
    f.at_most(26);
  }
  f.number("unown.unlocked", kPokedex[n] + 90, 1);
  f.number("unown.first_seen", kPokedex[n] + 91, 1);
}

/// The bits that say which slots are taken belong to the slot ranges, not to the data.
void add_day_care(FieldList& f, std::vector<SlotRange>& slot_ranges, size_t n) {
  const size_t slot_size = 2 * kNameSize[n] + 32;
  const size_t first_flags = kDayCare[n];
  const size_t second_flags = first_flags + 1 + slot_size;
  f.flag("day_care.can_breed", first_flags, 5);
  f.flag("day_care.met_man", first_flags, 7);
  f.flag("day_care.met_lady", second_flags, 7);
  f.number("day_care.egg_countdown", second_flags + 1, 1);
  f.number("day_care.mother", second_flags + 2, 1);
  const auto taken = [](size_t at, unsigned bit) { return AnyField{"taken", at, bit, 1, Type::flag}; };
  slot_ranges.push_back({{Area::daycare, 0, 1}, 1, first_flags + 1, taken(first_flags, 0)});
  slot_ranges.push_back({{Area::daycare, 0, 2}, 1, second_flags + 3, taken(second_flags, 0)});
  slot_ranges.push_back({{Area::daycare, 0, 3}, 1, second_flags + 3 + slot_size, taken(first_flags, 6)});
}

std::vector<SlotRange> lists(size_t n) {
  const auto list = [](SlotId first, unsigned capacity, size_t at) {
    return SlotRange{first, capacity, at, AnyField{"count", at, 0, 8, Type::number, capacity}};
  };
  std::vector<SlotRange> slot_ranges = {list({Area::party, 0, 1}, 6, kParty[n])};
  for (unsigned box = 0; box < kGen2Boxes[n]; ++box) {
    const size_t at = (box < kBoxesInFirstBank[n] ? 0x4000 : 0x6000) + box % kBoxesInFirstBank[n] * kGen2BoxStride[n];
    slot_ranges.push_back(list({Area::box, box + 1, 1}, kBoxCapacity[n], at));
  }
  return slot_ranges;
}

Gen2Layout gen2_layout_from(size_t n, std::string_view key, Game game, std::string_view charset,
                            std::vector<Extent> backup) {
  FieldList fields;
  std::vector<SlotRange> slot_ranges = lists(n);
  add_trainer(fields, n);
  add_options(fields);
  add_time(fields, n);
  add_collection(fields, n);
  add_day_care(fields, slot_ranges, n);
  const size_t items = kItems[n];
  std::vector<ItemList> pockets = {{"items.bag", items, 20, true},
                                   {"items.key", items + 42, 25, false},
                                   {"items.balls", items + 69, 12, true},
                                   {"items.pc", items + 95, 50, true}};
  const size_t data_end = kDataLast[n] + 1;
  if (backup.empty()) backup = {{kGen2Data, kBackupMarker[n] + size_t{1}, data_end - kGen2Data}};
  return {.save = {key, game, fields.take(), std::move(slot_ranges), std::move(pockets)},
          .charset = charset,
          .chip_size = kGender[n] >= 0x8000 ? 0x10000U : 0x8000U,
          .data_end = data_end,
          .primary = {{{kGen2Data, kGen2Data, data_end - kGen2Data}}, kGen2Options, kGen2Marker, kChecksum[n]},
          .backup = {std::move(backup), kBackupMarker[n] - kGen2OptionsSize, kBackupMarker[n], kBackupChecksum[n]},
          .box_copy = kBoxCopy[n],
          .lucky_cache = kLuckyCache[n]};
}

Extent piece(size_t first, size_t last, size_t backup_at) { return {first, backup_at, last + 1 - first}; }

}  // namespace

const std::array<Gen2Layout, 5>& gen2_layouts() {
  static const std::array<Gen2Layout, 5> layouts = {
      gen2_layout_from(0, "gs", Game::gs, "english",
                       {piece(0x2009, 0x222E, 0x15C7), piece(0x222F, 0x23D8, 0x3D96), piece(0x23D9, 0x2855, 0x0C6B),
                        piece(0x2856, 0x2889, 0x7E39), piece(0x288A, 0x2D68, 0x10E8)}),
      gen2_layout_from(1, "crystal", Game::crystal, "english", {}),
      gen2_layout_from(2, "gs_japanese", Game::gs, "japanese", {}),
      gen2_layout_from(3, "crystal_japanese", Game::crystal, "japanese", {}),
      gen2_layout_from(4, "gs_korean", Game::gs, "korean",
                       {piece(0x2009, 0x222E, 0x1A13), piece(0x222F, 0x23D0, 0x3DD8), piece(0x23D1, 0x2899, 0x106B),
                        piece(0x289A, 0x28CB, 0x7E39), piece(0x28CC, 0x2DAA, 0x1534)})};
  return layouts;
}

const Gen2Layout& gen2_layout(std::string_view key) {
  for (const Gen2Layout& layout : gen2_layouts()) {
    if (layout.save.key == key) return layout;
  }
  reject({Reason::unknown_gen2_layout});
}

}  // namespace badegg
