// What survives of a Generation V save: the main copy and the backup, block by block.

#include "codec/bulk/crc.h"
#include "codec/game/cipher.h"
#include "codec/game/ids.h"
#include "codec/save/copy_formats.h"
#include "codec/save/formats.h"
#include "codec/save/gen5_layouts.h"

namespace badegg::inline save {
namespace {

/// A block's CRC is stored twice, so one that has been hit has a spare.
std::optional<uint16_t> surviving_crc(const Gen5Copy& copy, size_t id, uint16_t actual) {
  const uint16_t stored = copy.stored_crc(id), listed = copy.listed_crc(id);
  if (actual == stored || actual == listed) return actual;
  if (copy.has_valid_table()) return listed;
  return stored != 0 && stored != 0xFFFF ? std::optional(stored) : std::nullopt;
}

Copy surviving_copy(ByteView chip, const Save& like, size_t number) {
  const Gen5Layout& layout = gen5_layout(like.layout->game);
  const Gen5Copy found(layout, chip, number);
  Copy copy = empty_copy(like, gen5_copy_name(number));
  for (size_t id = 0; id < layout.blocks.size(); ++id) {
    const std::string name = id >= 1 && id <= 24 ? "the block of box " : "block ";
    const uint16_t crc = crc16(found.block(id));
    const Part& part = copy.parts.emplace_back(
        Part{name + std::to_string(id), layout.block(id, number), surviving_crc(found, id, crc)});
    // Some blocks are rightly all zeros.
    if (part.checksum == crc || !is_blank(found.block(id))) add_extent(copy.save, part.place);
  }
  copy.counter = found.has_footer() ? found.counter() : 0;
  gather(copy.save, chip, layout.table);
  return copy;
}

/// The blocks whose CRC holds. Where the CRCs are gone too, a sound party and the trainer's game still tell.
size_t signs_of(const Copy& copy) {
  const Save& save = copy.save;
  const size_t party = save.layout->slot_ranges[0].at;
  const bool has_party = load32(save.contents, party - 8) == 6 &&
                         checksum_ok(decrypt(AnyStored::within(record_layout(V, Box), save.contents, party)));
  const uint32_t game = get_number(save.contents, data_field(*save.layout, "trainer.game"));
  const bool names_the_game = game - (save.layout->game == Game::bw ? kWhite : kWhite2) < 2;
  return std::ranges::count_if(copy.parts, [&](const Part& part) { return copy.holds(part); }) + (has_party ? 3 : 0) +
         (names_the_game ? 1 : 0);
}

/// A finished save leaves the copies equal, and the main one is written first. So it leads, unless the backup is newer.
std::vector<Copy> find_both(ByteView chip, const Save& like) {
  std::vector<Copy> copies = {surviving_copy(chip, like, 0), surviving_copy(chip, like, 1)};
  const Gen5Layout& layout = gen5_layout(like.layout->game);
  const bool has_counters = Gen5Copy(layout, chip, 0).has_footer() && Gen5Copy(layout, chip, 1).has_footer();
  const uint32_t main = seconds_played(copies[0].save), backup = seconds_played(copies[1].save);
  // No CRC covers the counters, so the play time decides where they are lost or far apart.
  const bool are_close = has_counters && copies[0].counter - copies[1].counter + 1 <= 2;
  const bool is_backup_first = !are_close && main != backup && main != 0 && backup != 0
                                   ? backup > main
                                   : has_counters && is_newer(copies[1].counter, copies[0].counter);
  if (is_backup_first) std::swap(copies[0], copies[1]);
  return copies;
}

/// The two games share their first 28 blocks, so it is the later ones that tell them apart.
std::optional<Save> recognise_blocks(ByteView image, const SaveOptions& options) {
  if (image.size() < 0x2400 || image.size() > 2 * kGen4ChipSize) return std::nullopt;
  std::optional<Save> best;
  size_t most = 2;  // One CRC in 65,536 holds by luck.
  Bytes scratch;
  const ByteView chip = whole_chip(image, gen4_chip(image), scratch);
  for (const Game game : {Game::bw, Game::b2w2}) {
    if (options.game && generation_of(*options.game) == V && game != *options.game) continue;
    Save like = {&gen5_layout(game).save, &gen5_charset(), gen4_chip(image)};
    const size_t signs = signs_of(surviving_copy(chip, like, 0)) + signs_of(surviving_copy(chip, like, 1));
    like.findings = {
        {"no-footers", "Neither copy has its footer, so the game sees no save and offers a new game.", true}};
    if (signs > most) best = like;
    most = std::max(most, signs);
  }
  return best;
}

size_t place_of(const Copy& copy) { return copy.parts[0].place.chip_at == 0 ? 0 : 1; }

void write_blocks(ByteSpan chip, const Copy& copy) {
  const Gen5Layout& layout = gen5_layout(copy.save.layout->game);
  const size_t number = place_of(copy);
  if (!Gen5Copy(layout, chip, number).has_footer())
    store32(chip, number * layout.copy_size + layout.footer, copy.counter);
  for (size_t id = 0; id < copy.parts.size(); ++id) {
    const Extent& place = copy.parts[id].place;
    paste(chip, place.chip_at, ByteView(copy.save.contents).subspan(place.at, place.size));
    seal_gen5_block(chip, layout, id, number);
  }
}

void mirror_blocks(ByteSpan chip, const Copy& copy) {
  const size_t size = gen5_layout(copy.save.layout->game).copy_size;
  paste(chip, (1 - place_of(copy)) * size, chip.subspan(place_of(copy) * size, size));
}

void promote_blocks(ByteSpan chip, const Copy& copy) {
  const Gen5Layout& layout = gen5_layout(copy.save.layout->game);
  const size_t ours = place_of(copy) * layout.copy_size, theirs = layout.copy_size - ours;
  const std::optional<Save> save = load_gen5(chip, {.game = layout.save.game});
  if ((save && save->copy == copy.save.copy) ||
      same_bytes(chip.subspan(ours, layout.table), chip.subspan(theirs, layout.table)))
    return;
  // No CRC covers the counters.
  const uint32_t counter = std::min(load32(chip, theirs + layout.footer), UINT32_MAX - 2);
  store32(chip, theirs + layout.footer, counter);
  store32(chip, ours + layout.footer, counter + 1);
}

}  // namespace

const CopyFormat kGen5Copies = {recognise_blocks, find_both, crc16, write_blocks, mirror_blocks, promote_blocks};

}  // namespace badegg::inline save
