#include "properties/tools/wreck.h"

#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "tools/diagnosis/bit_flips.h"

namespace badegg {
namespace {

std::string hex_of(size_t number) { return "0x" + hex_digits(number, 5); }

/// Where a sound chip has the save that it loads: once, or in Generations II and V twice.
std::vector<Save> places_on(const std::string& key, const Bytes& chip) {
  SaveOptions options = as_layout(key);
  std::vector<Save> places = {load_save(chip, options).value()};
  options.other_copy = true;
  if (places[0].generation() == II || places[0].generation() == V) places.push_back(load_save(chip, options).value());
  return places;
}

/// `last` is the moment of the save that came after, if one did.
Truth truth_of(const Moment& moment, std::vector<Save> places, const Bytes& chip, const Moment* last = nullptr) {
  Truth truth = {moment, {}, {}, {}};
  for (const auto& [where, record] : moment.pokemon) truth.traces.push_back({where, record, {}});
  for (Save& place : places) {
    gather(place, chip, place.contents.size());
    if (place.generation() == III) toggle_gen3_money(place);
    const auto number = [&](DataName name) { return get_number(place.contents, data_field(*place.layout, name)); };
    truth.moneys.push_back(number("trainer.money"));
    truth.minutes.push_back(60 * number("play_time.hours") + number("play_time.minutes"));
    for (Trace& trace : truth.traces) {
      const SlotRange& range = place.layout->slot_ranges[trace.where.box];
      const AnyStored found = slot_at(place, range, trace.where.slot - 1).value();
      // Generation II leaves the bytes of a Pokémon that has gone past the end of its list.
      const bool is_left_over = place.generation() == II && last != nullptr && !last->pokemon.contains(trace.where) &&
                                (trace.where.slot > length_of(place, range) || !has_sound_count(place, range));
      trace.found.push_back(is_left_over ? empty_slot(found.layout()) : found);
    }
  }
  return truth;
}

void harm_in_memory(Choices& input, Console& console) {
  const Moment moment = console.moment();
  const SlotId where = input.pick(moment.pokemon).first;
  AnyStored& record = console.record_at(where);
  const Frame frame = frame_of(record.generation());
  const size_t bit = 8 * frame.data_at + input.below(8 * frame.data_size());
  input.one_in(3) ? store32(record.bytes(), bit / 32 * 4, input.word() | 1) : flip_bit(record.bytes(), bit);
  if (input.one_in(2)) record = inspect(record).after;
  note("bit " + std::to_string(bit) + " of " + to_string(where) + " hit in memory");
}

/// Chooses places on the chip that matter, in one of the copies.
class Aim {
 public:
  Aim(Choices& input, const std::string& key, const Save& place, const Moment& moment)
      : input_(input), key_(key), place_(place), moment_(moment) {}

  size_t anything() {
    return (this->*input_.pick({&Aim::record, &Aim::data, &Aim::footer, &Aim::count, &Aim::time}))();
  }

 private:
  size_t on_chip(size_t at) const { return place_.chip_offset(at).value(); }

  size_t record() {
    const SlotId where = input_.one_in(2) ? moment_.pokemon.begin()->first : input_.pick(moment_.pokemon).first;
    const SlotRange& range = place_.layout->slot_ranges[where.box];
    const size_t size = record_layout(place_.generation(), size_in(where.area, place_.generation())).bytes();
    const size_t first = range.at + (place_.generation() == II ? range.capacity + 2 : 0);
    return on_chip(first + (where.slot - 1) * size + input_.below(size));
  }

  size_t data() {
    const Extent& extent = input_.pick(place_.extents);
    return extent.chip_at + input_.below(std::min<size_t>(extent.size, place_.generation() == II ? 0x8000 : SIZE_MAX));
  }

  size_t footer() {
    const oracle::Range& footer = input_.pick(oracle::landmarks(key_));
    return footer.at + input_.below(footer.size);
  }

  size_t count() {
    const size_t list = place_.generation() == II ? input_.below(4) : 0;
    return on_chip(place_.layout->slot_ranges[list].count.value().byte());
  }

  size_t time() { return on_chip(data_field(*place_.layout, "play_time.hours").byte() + input_.below(4)); }

  Choices& input_;
  const std::string& key_;
  const Save& place_;
  const Moment& moment_;
};

void overwrite(Choices& input, Wreck& wreck, size_t near) {
  const int generation = oracle::map_of(wreck.key).generation;
  const size_t size =
      input.pick<size_t>({0x100, generation == 2 ? 0x400U : 0x1000U, generation > 3 ? 0x10000U : 0x2000U});
  const ByteSpan bytes = ByteSpan(wreck.file).subspan(near / size * size, size);
  const uint8_t fill = input.pick({0xFF, 0, 1});
  std::ranges::fill(bytes, fill);
  if (fill == 1) Choices::seeded(input.byte()).fill(bytes);
  note(hex_of(size) + " bytes at " + hex_of(near / size * size) +
       (fill == 1   ? " noise"
        : fill == 0 ? " zeroed"
                    : " erased"));
}

void blank_footers(Choices& input, Wreck& wreck) {
  const std::vector<oracle::Range>& footers = oracle::landmarks(wreck.key);
  const uint8_t blank = input.pick({0xFF, 0});
  for (const oracle::Range& one : input.one_in(2) ? footers : std::vector{input.pick(footers)})
    std::ranges::fill(ByteSpan(wreck.file).subspan(one.at, one.size), blank);
  note("footers blanked");
}

void tear(Choices& input, Wreck& wreck, const std::vector<oracle::Write>& writes) {
  const size_t whole = input.below(writes.size());
  for (size_t i = 0; i < whole; ++i) paste(wreck.file, writes[i].at, writes[i].bytes);
  const size_t done = input.below(writes[whole].bytes.size());
  paste(wreck.file, writes[whole].at, ByteView(writes[whole].bytes).first(done));
  note("power cut in write " + std::to_string(whole) + ", at " + hex_of(writes[whole].at + done));
}

/// On a 64 KiB chip each save lands on most of the one before. Returns the chip as the game addresses it.
Bytes save_to_a_small_chip(Wreck& wreck, const std::vector<Save>& places) {
  constexpr size_t kHalf = 0x10000;
  Bytes small(kHalf, 0xFF);
  for (const Save& place : places) {
    for (const Extent& section : place.extents)
      paste(small, section.chip_at % kHalf, ByteView(wreck.file).subspan(section.chip_at, 0x1000));
  }
  wreck.file = small;
  append(small, wreck.file);
  note("on a 64 KiB chip");
  return small;
}

bool has_lost_both_storage_footers(const Wreck& wreck, const Bytes& chip) {
  const auto is_lost = [&](size_t number) {
    const oracle::Range& footer = oracle::landmarks(wreck.key)[number];
    const ByteView marks = ByteView(chip).subspan(footer.at + footer.size - 12, 8);
    return count_flips(marks, ByteView(wreck.unharmed).subspan(footer.at + footer.size - 12)) > 3;
  };
  return (wreck.key == "dp" || wreck.key == "platinum") && is_lost(2) && is_lost(3);
}

}  // namespace

Wreck take_wreck(Choices& input) {
  enum Harm : uint8_t { flip, overwritten, footers, torn, in_memory, cut, small_chip };
  Wreck wreck;
  wreck.key = input.pick(save_layout_keys());
  const int generation = oracle::map_of(wreck.key).generation;
  const unsigned variant = input.below(kVariants - 1);
  note(wreck.key + " " + std::to_string(variant));
  std::vector<Harm> harms(wreck.harms = input.pick({1, 1, 2, 2, 3, 3, 0}));
  for (Harm& harm : harms)
    harm =
        input.pick({flip, flip, flip, flip, flip, overwritten, overwritten, footers, torn, in_memory, cut, small_chip});
  std::ranges::replace_if(
      harms, [&](Harm harm) { return harm == small_chip ? generation != 3 : harm == in_memory && generation == 2; },
      flip);
  const auto has = [&](Harm harm) { return std::ranges::count(harms, harm) != 0; };
  wreck.is_torn = has(torn);
  wreck.has_lost_bytes = std::ranges::any_of(harms, [](Harm harm) { return harm != flip && harm != in_memory; });
  wreck.has_two_games = generation != 2 && input.one_in(16);

  Console console = Console::after_years(wreck.key, variant);
  const Moment before = console.moment();
  wreck.has_two_games ? console.begin_a_new_game() : console.play(input);
  const std::vector<Save> places_before = places_on(wreck.key, console.chip());
  if (wreck.has_two_games) note("a new game");
  const Moment last = console.moment();
  if (has(in_memory)) harm_in_memory(input, console);
  const bool way = input.one_in(2);
  if (wreck.is_torn) {
    const std::vector<oracle::Write> writes = console.writes(way);
    wreck.file = console.chip();
    tear(input, wreck, writes);
  }
  wreck.unharmed = console.save(way);
  if (!wreck.is_torn) wreck.file = wreck.unharmed;
  const std::vector<Save> places = places_on(wreck.key, wreck.unharmed);

  for (const Harm harm : harms) {
    const bool is_at_older = input.one_in(3);
    const size_t at =
        Aim(input, wreck.key, is_at_older ? places_before.back() : places[0], is_at_older ? before : last).anything();
    if (harm == overwritten) overwrite(input, wreck, at);
    if (harm == footers) blank_footers(input, wreck);
    if (harm != flip) continue;
    const size_t bit = input.below(8);
    flip_bit(wreck.file, 8 * at + bit);
    note("flip " + hex_of(at) + "." + std::to_string(bit));
  }
  Bytes chip = wreck.file;
  if (has(small_chip) && !wreck.is_torn) {
    chip = save_to_a_small_chip(wreck, {places_before[0], places[0]});
  } else if (has(cut)) {
    wreck.file.resize(input.between(0x3000, chip.size() - 1));
    std::fill(chip.begin() + std::ssize(wreck.file), chip.end(), 0xFF);
    note("cut to " + hex_of(wreck.file.size()));
  }
  wreck.has_unordered_boxes = has_lost_both_storage_footers(wreck, chip);
  wreck.last = truth_of(last, places, chip);
  wreck.before = truth_of(before, places_before, chip, &last);
  return wreck;
}

}  // namespace badegg
