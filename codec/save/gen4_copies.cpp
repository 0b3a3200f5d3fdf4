// What survives of a Generation IV save: each general block with the storage block that belongs to it.

#include "codec/bulk/bulk.h"
#include "codec/bulk/crc.h"
#include "codec/game/cipher.h"
#include "codec/save/copy_formats.h"
#include "codec/save/formats.h"
#include "codec/save/gen4_layouts.h"

namespace badegg::inline save {
namespace {

struct Survivor {
  Part part;
  bool is_blank, is_valid;
  std::optional<uint32_t> save_counter{};
  uint32_t block_counter = 0;
};

using Pair = std::array<Survivor, 2>;  ///< By half.

Survivor survivor_at(ByteView chip, const Gen4Layout& layout, size_t id, size_t half) {
  const Extent extent = layout.block(id, half);
  const ByteView block = chip.subspan(extent.chip_at, extent.size);
  const ByteView data = block.first(block.size() - layout.footer_size);
  const uint16_t crc = load16(block, block.size() - 2);
  Survivor found = {{id == kGeneral ? "the general block" : "the storage block",
                     {extent.at, extent.chip_at, data.size()},
                     std::nullopt},
                    is_blank(data),
                    crc16(data) == crc};
  // Either word shows that the footer is there.
  const bool has_footer = load32(block, block.size() - 12) == block.size() || is_magic(load32(block, block.size() - 8));
  if (has_footer || found.is_valid) found.part.checksum = crc;
  if (has_footer) found.save_counter = load32(block, data.size());
  found.block_counter = load32(block, block.size() - 16);
  return found;
}

Copy copy_of(std::initializer_list<const Survivor*> blocks, std::string name, ByteView chip, const Save& like) {
  Copy copy = empty_copy(like, std::move(name));
  for (const Survivor* block : blocks) {
    copy.parts.push_back(block->part);
    if (!block->is_blank) add_extent(copy.save, block->part.place);
  }
  copy.counter = (*blocks.begin())->save_counter.value_or((*std::rbegin(blocks))->save_counter.value_or(2));
  gather(copy.save, chip, kGen4Storage + gen4_layout(like.layout->game).blocks[kStorage].size);
  return copy;
}

/// No checksum covers the counters, so the play time decides where they are lost or far apart. It also gives away a
/// block whose writing was cut short, which still has its old footer.
size_t newer_half(const Pair& general, const Pair& storage, ByteView chip, const Save& like) {
  if (general[0].is_blank || general[1].is_blank) return general[0].is_blank ? 1 : 0;
  const std::array trainers = {trainer_of(copy_of({&general[0]}, "", chip, like).save).value_or(Trainer()),
                               trainer_of(copy_of({&general[1]}, "", chip, like).save).value_or(Trainer())};
  const auto played = [&](size_t half) { return trainers[half].seconds_played; };
  const size_t later = played(1) > played(0) ? 1 : 0;
  if (!general[0].save_counter || !general[1].save_counter) {
    const size_t counted = general[1].save_counter ? 1 : 0;
    const std::optional<uint32_t> counter = general[counted].save_counter;
    if (!counter || (played(0) != played(1) && played(1 - later) != 0)) return later;
    const auto is_later = [&](const Survivor& block) {
      return is_newer(block.save_counter.value_or(*counter), *counter);
    };
    return std::ranges::any_of(storage, is_later) ? 1 - counted : counted;
  }
  const uint32_t first = *general[0].save_counter;
  const uint32_t second = *general[1].save_counter;
  const auto has_boxes = [&](uint32_t counter) {
    return std::ranges::count(storage, counter, &Survivor::save_counter) != 0;
  };
  // With its trainer gone too, a block was the newer if two of three agree: the other's counter, its own, and the
  // boxes'.
  if (played(1 - later) == 0 && !general[1 - later].is_valid) {
    const uint32_t next = *general[later].save_counter + 1, own = *general[1 - later].save_counter;
    const bool own_is_borne_out =
        own == next ? !has_boxes(next - 2) : next - own > 2 && has_boxes(own) && has_boxes(own - 1);
    if (has_boxes(next) || own_is_borne_out) return 1 - later;
  }
  const bool are_borne_out = first - second + 1 <= 2 && has_boxes(is_newer(second, first) ? second : first);
  const bool are_equal = first == second && general[0].block_counter == general[1].block_counter;
  const bool is_torn = !general[later].is_valid && trainers[0].tid == trainers[1].tid;
  if (played(0) != played(1) && (!are_borne_out || are_equal || is_torn)) return later;
  return (first != second ? is_newer(second, first) : is_newer(general[1].block_counter, general[0].block_counter)) ? 1
                                                                                                                    : 0;
}

/// Diamond, Pearl and Platinum write the boxes only when they have changed, so the two blocks drift apart.
size_t storage_for(size_t half, const Pair& general, const Pair& storage, Game game) {
  const auto matches = [&](size_t g, size_t s) {
    return general[g].save_counter && general[g].save_counter == storage[s].save_counter;
  };
  if (game == Game::hgss) return half;
  // The boxes are written last, so if they are a save ahead of both general blocks, the later one's counter is damaged.
  const auto is_later = [](const Pair& blocks, size_t one) {
    return is_newer(blocks[one].block_counter, blocks[1 - one].block_counter);
  };
  for (const size_t s : {0, 1}) {
    if (matches(0, 1 - s) && matches(1, 1 - s) && storage[s].save_counter == *general[half].save_counter + 1 &&
        is_later(general, half) && is_later(storage, s))
      return s;
  }
  if (matches(half, half)) return half;
  const bool is_taken = matches(1 - half, half) && !matches(1 - half, 1 - half) && !storage[1 - half].is_blank;
  return matches(half, 1 - half) || is_taken || (storage[half].is_blank && !matches(1 - half, 1 - half)) ? 1 - half
                                                                                                         : half;
}

std::vector<Copy> find(ByteView chip, const Save& like) {
  const Gen4Layout& layout = gen4_layout(like.layout->game);
  const Pair general = {survivor_at(chip, layout, kGeneral, 0), survivor_at(chip, layout, kGeneral, 1)};
  const Pair storage = {survivor_at(chip, layout, kStorage, 0), survivor_at(chip, layout, kStorage, 1)};
  const size_t newer = newer_half(general, storage, chip, like);
  std::vector<Copy> copies;
  std::array<bool, 2> is_paired = {};
  for (const size_t g : {newer, 1 - newer}) {
    size_t s = storage_for(g, general, storage, layout.save.game);
    // Unless the counters say that both saves had these boxes, a Pokémon that was deposited would be there twice.
    if (is_paired[s] && (!general[g].save_counter || general[g].save_counter != storage[s].save_counter)) s = 1 - s;
    is_paired[s] = true;
    copies.push_back(copy_of({&general[g], &storage[s]}, halves_name(g, s), chip, like));
  }
  for (const size_t s : {0, 1}) {
    if (!is_paired[s]) copies.push_back(copy_of({&storage[s]}, "the older storage block", chip, like));
  }
  return copies;
}

/// How many slots hold a record with a good checksum, be it the empty one. The party counts for a box.
size_t signs_of(const Copy& copy) {
  constexpr size_t kSlots = 30;
  std::array<uint8_t, kSlots * frame_of(IV).box_size()> plain;
  std::array<uint8_t, kSlots> checksum_ok;
  size_t signs = 0;
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    const size_t count = range.first.area == Area::box ? kSlots : 1;
    const Boxes boxes = {IV, &copy.save.contents[range.at], plain.data(), checksum_ok.data(), count};
    const size_t sound = count - convert_boxes(Direction::decrypt, boxes);
    signs += range.count && load32(copy.save.contents, range.at - 8) == range.capacity ? 4 * kSlots * sound : sound;
  }
  return signs;
}

std::optional<Save> recognise(ByteView image, const SaveOptions& options) {
  if (image.size() < 0x200 || image.size() > 2 * kGen4ChipSize) return std::nullopt;
  std::optional<Save> best;
  size_t most = 119;  // The boxes of another game can line up with these here and there.
  Bytes scratch;
  const ByteView chip = whole_chip(image, gen4_chip(image), scratch);
  for (const Game game : {Game::dp, Game::platinum, Game::hgss}) {
    if (options.game && generation_of(*options.game) == IV && game != *options.game) continue;
    Save like = {&gen4_layout(game).save, &gen4_charset(), gen4_chip(image)};
    size_t signs = 0;
    for (const Copy& copy : find(chip, like)) signs += signs_of(copy);
    like.findings = {{"no-footers", "No block has its footer, so the game sees no save and offers a new game.", true}};
    if (signs > most) best = like;
    most = std::max(most, signs);
  }
  return best;
}

/// The block with its footer.
ByteSpan block_of(ByteSpan chip, const Copy& copy, const Part& part, bool in_other_half = false) {
  return chip.subspan(part.place.chip_at ^ (in_other_half ? kGen4Half : 0),
                      part.place.size + gen4_layout(copy.save.layout->game).footer_size);
}

void set_counters(ByteSpan block, const Copy& copy, uint32_t counter) {
  store32(block, block.size() - gen4_layout(copy.save.layout->game).footer_size, counter);
  store32(block, block.size() - 16, counter);
}

void write(ByteSpan chip, const Copy& copy) {
  const Gen4Layout& layout = gen4_layout(copy.save.layout->game);
  const bool is_korean = get_number(copy.save.contents, data_field(layout.save, "trainer.language")) == 8;
  const uint32_t magic = magic_of(chip, layout).value_or(is_korean ? kKoreanMagic : kMagic);
  for (const Part& part : copy.parts) {
    const ByteSpan block = block_of(chip, copy, part);
    if (is_blank(block.subspan(block.size() - 12, 8))) set_counters(block, copy, copy.counter);
    paste(block, 0, ByteView(copy.save.contents).subspan(part.place.at, part.place.size));
    write_footer(block, layout, part.place.at == 0 ? kGeneral : kStorage, magic);
  }
}

void renumber(ByteSpan chip, const Copy& copy) {
  for (const Part& part : copy.parts) {
    set_counters(block_of(chip, copy, part), copy, copy.counter);
    const ByteSpan spare = block_of(chip, copy, part, true);
    if (!is_blank(spare)) set_counters(spare, copy, copy.counter - 1);
  }
}

void mirror(ByteSpan chip, const Copy& copy) {
  for (const Part& part : copy.parts) paste(block_of(chip, copy, part, true), 0, block_of(chip, copy, part));
  renumber(chip, copy);
}

void promote(ByteSpan chip, const Copy& copy) {
  const Gen4Layout& layout = gen4_layout(copy.save.layout->game);
  const std::optional<Save> save = load_gen4(chip, {.game = layout.save.game});
  const bool is_loaded = save && save->loads && save->copy == copy.save.copy &&
                         std::ranges::count(save->findings, "falls-back", &Finding::cause) == 0;
  const auto counter_of = [&](const Part& part) { return load32(block_of(chip, copy, part), part.place.size); };
  if (!is_loaded || counter_of(copy.parts[kGeneral]) != counter_of(copy.parts[kStorage])) renumber(chip, copy);
  mark_changed_boxes(chip, layout, copy.parts[kStorage].place.chip_at / kGen4Half);
}

}  // namespace

const CopyFormat kGen4Copies = {recognise, find, crc16, write, mirror, promote};

}  // namespace badegg::inline save
