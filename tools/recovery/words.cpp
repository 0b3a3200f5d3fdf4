#include "tools/recovery/words.h"

#include <fmt/format.h>

#include "codec/save/formats.h"
#include "tools/recovery/sightings.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {

std::string copy_name(Generation generation, CopyId copy) {
  constexpr std::string_view kNames[][2] = {{"the primary copy", "the backup"},
                                            {"slot A", "slot B"},
                                            {"the first half", "the second half"},
                                            {"the main copy", "the backup"}};
  const auto name = [&](size_t side) { return std::string(kNames[index_of(generation)][side]); };
  if (copy.side == copy.storage_side) return name(copy.side);
  return "the general block of " + name(copy.side) + " and the storage block of " + name(copy.storage_side);
}

std::string part_text(const Copy& copy, size_t number) {
  const Generation generation = copy.save.generation();
  const std::string name = generation == II              ? "the data"
                           : generation == III           ? fmt::format("section {}", number)
                           : generation == IV            ? (number == 0 ? "the general block" : "the storage block")
                           : number >= 1 && number <= 24 ? fmt::format("the block of box {}", number)
                                                         : fmt::format("block {}", number);
  return name + " of " + copy_name(generation, {number == 0 ? copy.save.copy.side : copy.save.copy.storage_side});
}

std::string contents_text(const Save& save, const Stretches& bytes) {
  std::vector<std::string> things;
  Stretches rest = bytes;
  struct Thing {
    DataName name;
    const char* words;
  };
  for (const auto& [name, words] : {Thing{"trainer.name", "the trainer"},
                                    {"play_time.hours", "the play time"},
                                    {"trainer.money", "the money"},
                                    {"box_names.0", "the names of the boxes"}}) {
    if (bytes.overlaps(stretch_of(data_field(*save.layout, name)))) things.emplace_back(words);
  }
  // The PC has the boxes, their names and their wallpapers, and nothing else.
  size_t first = SIZE_MAX, end = 0;
  for (const SlotRange& range : save.layout->slot_ranges) {
    rest.remove(slots_in(save, range));
    if (range.first.area != Area::box) continue;
    first = std::min(first, range.at - std::min<size_t>(range.at, save.generation() == V ? range.at : 4));
    end = save.generation() == V ? slots_in(save, range).end() : save.contents.size();
  }
  rest.remove(save.generation() == II ? Stretch{0x2E00, end} : Stretch{first, end - first});
  if (!rest.empty()) things.emplace_back("progress in the story");
  return listed(things);
}

std::string slots_text(const Save& save, const Stretches& bytes) {
  std::vector<std::pair<SlotId, SlotId>> runs;
  bool continues = false;
  for (const SlotRange& range : save.layout->slot_ranges) {
    const bool is_near = bytes.overlaps(slots_in(save, range));
    for (size_t index = 0; index < range.capacity; ++index) {
      const SlotId where = slot_in(range, index);
      const bool is_hit = is_near && touches(bytes, save, range, index);
      if (is_hit && (!continues || runs.back().second.area != where.area)) runs.emplace_back(where, where);
      if (is_hit) runs.back().second = where;
      continues = is_hit;
    }
  }
  std::string text;
  for (const auto& [first, last] : runs)
    text += (text.empty() ? "" : ", ") + to_string(first) + (first == last ? "" : " to " + to_string(last));
  return text;
}

std::string slots_text(const Save& save, const Stretch& bytes) {
  Stretches one;
  one.add(bytes);
  return slots_text(save, one);
}

std::string list_text(const SlotRange& range) {
  return range.first.area == Area::party ? "the party" : "box " + std::to_string(range.first.box);
}

std::string game_text(const Copy& copy) {
  const std::optional<Trainer> trainer = trainer_of(copy);
  const size_t count = sightings_in(copy).size();
  if (!trainer) return fmt::format("the game of a trainer who is lost ({} Pokémon)", count);
  return fmt::format("the game of {} (ID {}, played {}:{:02}, {} Pokémon)", printable(trainer->name), trainer->tid,
                     trainer->seconds_played / 3600, trainer->seconds_played / 60 % 60, count);
}

}  // namespace badegg
