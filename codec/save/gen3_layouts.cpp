#include "codec/save/gen3_layouts.h"

#include "codec/save/field_list.h"

namespace badegg {
namespace {

constexpr unsigned kGen3Boxes = 14;

/// Offsets in World.
struct World {
  size_t party_count;
  size_t money;
  std::vector<size_t> day_care;
  std::vector<size_t> day_care_steps;
};

std::vector<AnyField> gen3_data_fields(const World& world) {
  FieldList f;
  f.text("trainer.name", 0x00, 8, 7);
  f.number("trainer.tid", 0x0A, 2);
  f.number("trainer.sid", 0x0C, 2);
  f.number("trainer.gender", 0x08, 1);
  f.at_most(1);
  f.number("trainer.money", kGen3World + world.money, 4);
  f.at_most(999999);
  f.number("trainer.coins", kGen3World + world.money + 4, 2);
  f.at_most(9999);
  f.number("play_time.hours", 0x0E, 2);
  size_t at = 0x10;
  for (const char* name : {"play_time.minutes", "play_time.seconds", "play_time.frames"}) {
    f.number(name, at++, 1);
    f.at_most(59);
  }
  f.number("current_box", kGen3Storage, 1);
  f.at_most(kGen3Boxes - 1);
  for (size_t box = 0; box < kGen3Boxes; ++box)
    f.text(numbered("box_names", box), kGen3Storage + 0x8344 + 9 * box, 9, 8);
  f.array("wallpapers", kGen3Storage + 0x83C2, 8, kGen3Boxes);
  for (size_t i = 0; i < world.day_care_steps.size(); ++i) {
    f.number(numbered("day_care.steps", i), kGen3World + world.day_care_steps[i], 4);
  }
  return f.take();
}

SaveLayout gen3_layout_from(Game game, const World& world) {
  const size_t count_at = kGen3World + world.party_count;
  std::vector<SlotRange> slot_ranges = {
      {{Area::party, 0, 1}, 6, count_at + 4, AnyField{"count", count_at, 0, 8, Type::number, 6}}};
  for (unsigned box = 0; box < kGen3Boxes; ++box) {
    slot_ranges.push_back({{Area::box, box + 1, 1}, 30, kGen3Storage + 4 + size_t{box} * 30 * 80, std::nullopt});
  }
  for (unsigned i = 0; i < world.day_care.size(); ++i) {
    slot_ranges.push_back({{Area::daycare, 0, i + 1}, 1, kGen3World + world.day_care[i], std::nullopt});
  }
  return {game_key(game), game, gen3_data_fields(world), std::move(slot_ranges), {}};
}

}  // namespace

const Gen3Layout& gen3_layout(Game game) {
  static const Gen3Layout ruby = {
      gen3_layout_from(Game::rs, {0x234, 0x490, {0x2F9C, 0x2FEC}, {0x30AC, 0x30B0}}), 0x890, 0xC40, {}};
  static const Gen3Layout emerald = {
      gen3_layout_from(Game::emerald, {0x234, 0x490, {0x3030, 0x30BC}, {0x30B8, 0x3144}}), 0xF2C, 0xF08,
      Gen3Keyed{0xAC, kGen3World + 0x560, kGen3World + 0x848, kGen3World + 0x159C, {0x1F4}}};
  static const Gen3Layout fire_red = {
      gen3_layout_from(Game::frlg, {0x34, 0x290, {0x2F80, 0x300C, 0x3C98}, {0x3008, 0x3094, 0x3D20}}), 0xF24, 0xEE8,
      Gen3Keyed{0xF20,
                kGen3World + 0x310,
                kGen3World + 0x5F8,
                kGen3World + 0x1200,
                {0xAF8, kGen3World + 0x3D3C, kGen3World + 0x3D48, kGen3World + 0x3D54, kGen3World + 0x3D60}}};
  return game == Game::rs ? ruby : game == Game::emerald ? emerald : fire_red;
}

}  // namespace badegg
