#include "codec/save/gen4_layouts.h"

#include "codec/save/field_list.h"

namespace badegg {
namespace {

constexpr unsigned kGen4Boxes = 18;

/// Offsets in the general block, then in the storage block.
struct Places {
  size_t trainer, party, day_care;
  size_t first_box, box_stride, current_box, box_names;
};

std::vector<AnyField> gen4_data_fields(Game game, const Places& at) {
  FieldList f;
  f.text("trainer.name", at.trainer, 16, 7);
  f.number("trainer.tid", at.trainer + 0x10, 2);
  f.number("trainer.sid", at.trainer + 0x12, 2);
  f.number("trainer.money", at.trainer + 0x14, 4);
  f.at_most(999999);
  f.number("trainer.gender", at.trainer + 0x18, 1);
  f.at_most(1);
  f.number("trainer.language", at.trainer + 0x19, 1);
  f.number("trainer.badges", at.trainer + 0x1A, 1);
  f.number("trainer.avatar", at.trainer + 0x1B, 1);
  f.number("trainer.game", at.trainer + 0x1C, 1);
  f.flags("trainer", at.trainer + 0x1D, 0, {"story_finished", "national_pokedex"});
  if (game == Game::hgss) f.number("trainer.kanto_badges", at.trainer + 0x1F, 1);
  f.number("trainer.coins", at.trainer + 0x20, 2);
  f.number("play_time.hours", at.trainer + 0x22, 2);
  f.number("play_time.minutes", at.trainer + 0x24, 1);
  f.at_most(59);
  f.number("play_time.seconds", at.trainer + 0x25, 1);
  f.at_most(59);
  for (size_t i = 0; i < 2; ++i) f.number(numbered("day_care.steps", i), at.day_care + 236 * i + 0xE8, 4);
  f.number("day_care.egg_pid", at.day_care + 0x1D8, 4);
  f.number("day_care.step_counter", at.day_care + 0x1DC, 1);
  f.number("current_box", kGen4Storage + at.current_box, 4);
  f.at_most(kGen4Boxes - 1);
  for (size_t box = 0; box < kGen4Boxes; ++box)
    f.text(numbered("box_names", box), kGen4Storage + at.box_names + 40 * box, 40, 8);
  f.array("wallpapers", kGen4Storage + at.box_names + size_t{40} * kGen4Boxes, 8, kGen4Boxes);
  return f.take();
}

constexpr size_t kVisitor = Gen4::party_size;

SaveLayout gen4_layout_from(Game game, const Places& at, std::vector<Lodging> lodgings) {
  std::vector<SlotRange> slot_ranges = {
      {{Area::party, 0, 1}, 6, at.party, AnyField{"count", at.party - 4, 0, 32, Type::number, 6}}};
  for (unsigned box = 0; box < kGen4Boxes; ++box) {
    slot_ranges.push_back(
        {{Area::box, box + 1, 1}, 30, kGen4Storage + at.first_box + box * at.box_stride, std::nullopt});
  }
  slot_ranges.push_back({{Area::daycare, 0, 1}, 1, at.day_care, std::nullopt});
  slot_ranges.push_back({{Area::daycare, 0, 2}, 1, at.day_care + 236, std::nullopt});
  return {game_key(game), game, gen4_data_fields(game, at), std::move(slot_ranges), {}, std::move(lodgings)};
}

}  // namespace

const Gen4Layout& gen4_layout(Game game) {
  static const Gen4Layout diamond = {
      gen4_layout_from(Game::dp, {0x64, 0x98, 0x141C, 4, 0xFF0, 0, 0x11EE4},
                       {{Area::gts, 0x73E8, kVisitor}, {Area::pal_park, 0xBA28, 6 * kVisitor}}),
      {{{0, 0, 0xC100}, {kGen4Storage, 0xC100, 0x121E0}}},
      20};
  static const Gen4Layout platinum = {
      gen4_layout_from(Game::platinum, {0x68, 0xA0, 0x1654, 4, 0xFF0, 0, 0x11EE4},
                       {{Area::gts, 0x8080, kVisitor}, {Area::pal_park, 0xC7F0, 6 * kVisitor}}),
      {{{0, 0, 0xCF2C}, {kGen4Storage, 0xCF2C, 0x121E4}}},
      20};
  // HeartGold's place for the GTS is known only to lie in this stretch, where the game keeps no other records.
  static const Gen4Layout heart_gold = {
      gen4_layout_from(
          Game::hgss, {0x64, 0x98, 0x15FC, 0, 0x1000, 0x12000, 0x12008},
          {{Area::gts, 0x6000, 0x2D44}, {Area::pal_park, 0xB3C0, 6 * kVisitor}, {Area::walker, 0xE5E0, kVisitor}}),
      {{{0, 0, 0xF628}, {kGen4Storage, 0xF700, 0x12310}}},
      16};
  return game == Game::dp ? diamond : game == Game::platinum ? platinum : heart_gold;
}

}  // namespace badegg
