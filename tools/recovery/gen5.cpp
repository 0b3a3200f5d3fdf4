// Generation V writes one copy and then the other, each block by block and its table of CRCs last.
#include "codec/bulk/crc.h"
#include "codec/game/ids.h"
#include "codec/save/formats.h"
#include "codec/save/gen5_layouts.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/recovery/format.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

namespace badegg::gen5 {
namespace {

Chip chip_of(ByteView image, const SaveLayout& /*layout*/) { return gen4_chip(image); }

std::optional<uint32_t> counter_of(const Gen5Copy& copy) {
  const bool has_footer = price::between(kGen5Magic, load32(copy.bytes, copy.layout.footer + 8)) < price::kNoise;
  return has_footer ? std::optional(copy.counter()) : std::nullopt;
}

/// Whether a block holds, and the table has the CRC of another.
bool is_unlisted(const Part& part) {
  return part.is_sure && std::popcount<uint16_t>(part.checksums.front() ^ part.checksums.back()) > int{kFewFlips};
}

Survey survey(ByteView chip, const Save& like) {
  const Gen5Layout& layout = gen5_layout(like.layout->game);
  Survey found = {{Copy{like}, Copy{like}}};
  for (const size_t side : {0, 1}) {
    const Gen5Copy stored(layout, chip, side);
    Copy& copy = found.sides[side];
    copy.save.copy = {side};
    const bool has_table = !is_blank(stored.bytes.subspan(layout.table, layout.footer - layout.table));
    for (size_t id = 0; id < layout.blocks.size(); ++id) {
      const Extent block = layout.block(id, side);
      Part& part = copy.parts.emplace_back(Part{{block.at, block.size}, block.chip_at});
      if (!is_blank(chip.subspan(block.chip_at + block.size, 4))) part.checksums = {stored.stored_crc(id)};
      if (has_table && part.checksums != std::vector{stored.listed_crc(id)})
        part.checksums.push_back(stored.listed_crc(id));
    }
    read_parts(copy, chip);
    copy.may_be_torn = !counter_of(stored) || std::ranges::any_of(copy.parts, is_unlisted);
    copy.save.contents.resize(layout.table);
    const uint32_t game = get_number(copy.save.contents, data_field(layout.save, "trainer.game"));
    found.marks += (has_gen5_footer(chip, layout, side) ? 8 : 0) * price::kMarkByte +
                   (game - (layout.save.game == Game::bw ? kWhite : kWhite2) < 2 ? price::kMarkByte : 0);
  }
  return found;
}

/// The first block that a save has changed, if nothing shows that it got any further than some of the blocks: the
/// table is still the old one, or else the play time is.
std::optional<size_t> first_unlisted(const Gen5Copy& stored, const Copy& copy, const Copy& other) {
  const std::optional<Trainer> now = trainer_of(copy), then = trainer_of(other);
  const bool has_table = stored.has_valid_table();
  if (!has_table && now && then && now->seconds_played != then->seconds_played) return std::nullopt;
  for (size_t id = 0; id < copy.parts.size(); ++id) {
    const Part& part = copy.parts[id];
    const bool is_changed =
        !copy.gaps.overlaps(part) && other.parts[id].is_sure && differs(copy.save, other.save, part.at, part.size);
    if (has_table ? crc16(copy.bytes(part)) != stored.listed_crc(id) && (part.is_sure || is_changed) : is_changed)
      return id;
  }
  return std::nullopt;
}

/// Whether a copy has a new block or a new Pokémon, while its table still lists the block that the other copy has.
bool is_ahead(const Gen5Copy& stored, const Copy& copy, const Copy& other) {
  const auto has_new_record = [&](const Part& part) {
    return std::ranges::any_of(sightings_in(copy), [&](const Sighting& one) {
      return one.is_sound && part.contains(one.bytes) &&
             count_flips(copy.bytes(one.bytes), other.bytes(one.bytes)) > 4 * kFewFlips;
    });
  };
  for (size_t id = 0; id < copy.parts.size(); ++id) {
    const Part &part = copy.parts[id], &old = other.parts[id];
    if ((part.is_sure && part.checksums.size() == 1) || !old.is_sure ||
        crc16(other.bytes(old)) != stored.listed_crc(id))
      continue;
    if (part.is_sure ? differs(copy.save, other.save, part.at, part.size) : has_new_record(part)) return true;
  }
  return false;
}

std::vector<History> histories(ByteView chip, const Survey& survey) {
  const Gen5Layout& layout = gen5_layout(survey.sides[0].save.layout->game);
  std::vector<History> all;
  for (const size_t side : {0, 1}) {
    const Gen5Copy stored(layout, chip, side), stored_beside(layout, chip, 1 - side);
    const Copy &copy = survey.sides[side], &beside = survey.sides[1 - side];
    const std::optional<uint32_t> own = counter_of(stored), other = counter_of(stored_beside);
    const bool is_plain = stored.has_valid_table() && std::ranges::all_of(copy.parts, [](const Part& part) {
                            return part.is_sure && part.checksums.size() == 1;
                          });
    const std::optional<size_t> torn_in = is_plain ? std::nullopt : first_unlisted(stored, copy, beside);
    const bool is_behind = is_ahead(stored_beside, beside, copy);
    const auto add = [&](uint32_t lead, double bits, std::optional<size_t> torn) {
      const uint32_t counter = other ? *other + lead : own.value_or(1);
      bits += is_behind ? price::kNoise : 0;
      all.push_back({{side}, bits + (own ? price::between(counter, *own) : 0), {counter}, torn, lead == 0});
    };
    // A block that holds, but not by a table that holds, can only be of a later save than that table.
    const bool is_later = torn_in && stored.has_valid_table() && copy.parts[*torn_in].is_sure;
    double finished = is_later ? price::kNoise : torn_in ? price::kEdited : 0;
    // Copies differ only after a power cut. With no counter to tell, it may have fallen in either.
    if (!other && first_unlisted(stored_beside, beside, copy)) finished += price::kTorn;
    if (side == 0) add(0, finished, std::nullopt);
    // The clock runs between any two saves, so it was an editor that made copies of one time differ.
    const bool is_edited = is_plain && is_same_save(copy, beside) && copy.save.contents != beside.save.contents;
    add(1, finished + static_cast<double>(side) + (is_edited ? price::kEdited : 0), std::nullopt);
    if (torn_in) add(0, price::kTorn, torn_in);
    if (!torn_in && side == 1 && !stored.has_valid_table())
      add(0, price::kTorn, copy.parts.size() - 1);  // Cut in the table.
  }
  return all;
}

void settle(const Survey& /*survey*/, const History& history, Copy& newest, Copy& older) {
  if (!history.torn_in) return;
  size_t at = newest.parts[*history.torn_in].at;
  for (const Part& part : newest.parts) {  // A new block that the table does not know shows that the save got past it.
    if (part.is_sure && part.checksums.size() > 1 && differs(newest.save, older.save, part.at, part.size))
      at = std::max(at, part.end());
  }
  for (const Mend& mend : newest.mends) newest.doubtful.add(newest.parts[mend.part]);  // The old table bore it out.
  newest.doubtful.add({at, newest.save.contents.size() - at});
}

void write(ByteSpan chip, const History& history, const Copy& newest, const Copy* spare) {
  const Gen5Layout& layout = gen5_layout(newest.save.layout->game);
  const bool is_same = spare != nullptr && spare->save.contents == newest.save.contents;
  // With equal counters the game takes the main copy.
  const uint32_t lead = is_same || (history.keeps_counter && !history.torn_in) ? 0 : 1;
  const uint32_t counter = history.counters[0] + (history.torn_in ? 1 : 0);
  for (const Copy* copy : {spare, &newest}) {
    if (copy == nullptr) continue;
    const size_t side = copy->save.copy.side, base = side * layout.copy_size, other = layout.copy_size - base;
    store32(chip, base + layout.footer, counter - (copy == spare ? lead : 0));
    for (size_t id = 0; id < copy->parts.size(); ++id) {
      const Part& part = copy->parts[id];
      paste(chip, part.chip_at, copy->bytes(part));
      if (is_blank(chip.subspan(base + part.end(), 4)))  // How often the block was written.
        store16(chip, base + part.end(), load16(chip, other + part.end()));
      seal_gen5_block(chip, layout, id, side);
    }
  }
}

}  // namespace
}  // namespace badegg::gen5

const badegg::Format badegg::kGen5Format = {2 * kGen4ChipSize, gen5::chip_of, gen5::survey,
                                            gen5::histories,   gen5::settle,  gen5::write};
