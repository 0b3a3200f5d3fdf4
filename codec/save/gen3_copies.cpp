// What survives of a Generation III save. A power cut can leave sectors of three saves on the chip, so the sectors are
// grouped by the save that wrote them, and not by slot.

#include "codec/game/cipher.h"
#include "codec/save/copy_formats.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/likeness.h"

namespace badegg::inline save {
namespace {

/// The sectors that one save wrote. Section i lies at position (i + rotation) mod 14 of the slot.
struct Group {
  size_t slot, rotation;
  std::optional<uint32_t> counter;
  std::vector<size_t> sectors{};

  size_t sector_for(size_t id) const { return slot * kSections + (id + rotation) % kSections; }
};

size_t rotation_of(ByteView chip, size_t index) {
  return (index + kSections - sector_of(chip, index).id()) % kSections;
}

/// Zeros add up to their own checksum, and the Hall of Fame's second sector is often a signed, blank "section 0".
bool has_footer(const Sector& sector, const Gen3Layout& layout) {
  if (sector.id() >= kSections || (sector.id() == 0 && is_blank(sector.payload()))) return false;
  return std::popcount(sector.signature() ^ kSignature) <= 4 ||
         (sector.checksum() != 0 && sector.sum_holds(layout.section_size(sector.id())));
}

template <class Value>
Value commonest(const std::vector<size_t>& sectors, const auto& value_of) {
  const auto votes = [&](size_t index) { return std::ranges::count(sectors, value_of(index), value_of); };
  return value_of(std::ranges::max(sectors, {}, votes));
}

/// A sector joins the group with its counter or its rotation, since damage seldom changes both.
std::vector<Group> groups_by_footers(ByteView chip, const Save& like) {
  std::vector<Group> groups;
  const auto counter_of = [&](size_t index) { return sector_of(chip, index).counter(); };
  for (size_t index = 0; index < 2 * kSections; ++index) {
    const size_t slot = index / kSections;
    if (!has_footer(sector_of(chip, index), gen3_layout(like.layout->game))) continue;
    if (like.chip.period < like.chip.size && counter_of(index) % 2 != slot) continue;  // The other slot's mirror image.
    auto group = std::ranges::find_if(groups, [&](const Group& other) {
      return other.slot == slot && (other.counter == counter_of(index) || other.rotation == rotation_of(chip, index));
    });
    if (group == groups.end()) group = groups.insert(group, Group{slot, 0, 0});
    group->sectors.push_back(index);
    group->counter = commonest<uint32_t>(group->sectors, counter_of);
    group->rotation = commonest<size_t>(group->sectors, [&](size_t member) { return rotation_of(chip, member); });
  }
  return groups;
}

bool is_record_at(ByteView payload, size_t at) {
  const Layout& layout = record_layout(III, Box);
  return at + layout.bytes() <= payload.size() && has_gen3_header(payload.subspan(at)) &&
         checksum_ok(decrypt(AnyStored::within(layout, payload, at)));
}

bool has_party(ByteView payload, Game game) {
  return is_record_at(payload, gen3_layout(game).save.slot_ranges[0].at - kGen3World);
}

bool has_box_names(ByteView payload) {
  const Gen3Layout& layout = gen3_layout(Game::rs);
  const size_t first = data_field(layout.save, "box_names.0").byte() % kGen3Payload;
  for (size_t at = first; at < first + size_t{9} * 14; at += 9) {
    if (payload[at] == 0xFF || std::ranges::count(payload.subspan(at, 9), 0xFF) == 0) return false;
  }
  return filled_with(payload.subspan(layout.section_size(13)), 0);
}

/// How strongly a sector's contents say that it is this section.
int signs_of(ByteView payload, size_t id) {
  if (id == 1) return has_party(payload, Game::rs) || has_party(payload, Game::frlg) ? 4 : 0;
  int records = 0;
  for (size_t at = (4 + 80 - (id + 5) % 5 * kGen3Payload % 80) % 80; id >= 5 && at < kGen3Payload; at += 80) {
    if (records < 2 && is_record_at(payload, at)) ++records;
  }
  return records + (id == 13 && has_box_names(payload) ? 4 : 0);
}

/// The game pads each sector with zeros, and a write that was cut leaves it erased.
bool could_be_section(const Sector& sector) {
  return is_blank(sector.bytes.subspan(kGen3Payload, kIdAt - kGen3Payload)) && !filled_with(sector.payload(), 0xFF);
}

/// The likeliest one in any of these slots.
std::optional<Group> group_by_contents(ByteView chip, const std::vector<size_t>& slots) {
  std::optional<Group> best;
  int most = 3;
  for (size_t turn = 0; turn < slots.size() * kSections; ++turn) {
    const Group group = {slots[turn / kSections], turn % kSections, std::nullopt};
    int signs = 0;
    for (size_t id = 0; id < kSections; ++id) {
      const Sector sector = sector_of(chip, group.sector_for(id));
      if (could_be_section(sector)) signs += signs_of(sector.payload(), id);
    }
    if (signs > most) best = group;
    most = std::max(most, signs);
  }
  return best;
}

/// Whether just one sector's id disagrees with its place, and three or more outvote it. A 64 KiB chip keeps two
/// sectors of its older save, beside which one with a flipped counter is no misnamed member.
bool has_one_misnamed(const Group& group, ByteView chip) {
  const auto is_misplaced = [&](size_t index) { return rotation_of(chip, index) != group.rotation; };
  return group.sectors.size() > 3 && std::ranges::count_if(group.sectors, is_misplaced) == 1;
}

/// The sector that holds a section: one whose footer says so, or else whatever is left in its place.
std::optional<size_t> sector_with(size_t id, const Group& group, ByteView chip, const Gen3Layout& layout) {
  const auto is_named = [&](size_t index) { return sector_of(chip, index).id() == id; };
  const size_t expected = group.sector_for(id);
  const bool is_member = std::ranges::count(group.sectors, expected) != 0;
  if (is_member && is_named(expected)) return expected;
  const auto named = std::ranges::find_if(group.sectors, is_named);
  if (named != group.sectors.end() && !has_one_misnamed(group, chip)) return *named;
  const Sector sector = sector_of(chip, expected);
  if (is_member) {
    // A footer that names a section which is also in its own place has had its id damaged.
    const size_t rightful = group.sector_for(sector.id());
    const bool is_misnamed = sector_of(chip, rightful).id() == sector.id() || has_one_misnamed(group, chip);
    return is_misnamed ? std::optional(expected) : std::nullopt;
  }
  const bool is_foreign = has_footer(sector, layout) || (sector.is_signed() && sector.counter() != group.counter);
  const bool is_wiped = !group.sectors.empty() && is_blank(sector.bytes);
  const bool may_be = could_be_section(sector) || signs_of(sector.payload(), id) != 0;
  return !is_foreign && !is_wiped && may_be ? std::optional(expected) : std::nullopt;
}

Copy copy_of(const Group& group, ByteView chip, const Save& like) {
  const Gen3Layout& layout = gen3_layout(like.layout->game);
  Copy copy = empty_copy(like, slot_name(group.slot));
  copy.counter = group.counter.value_or(0);
  std::array<std::optional<size_t>, kSections> sectors;
  for (size_t id = 0; id < kSections; ++id) sectors[id] = sector_with(id, group, chip, layout);
  for (size_t id = 0; id < kSections; ++id) {
    const std::optional<size_t> found = sectors[id];
    for (size_t step = 0; !sectors[id]; ++step) {
      if (std::ranges::count(sectors, group.sector_for(id + step)) == 0) sectors[id] = group.sector_for(id + step);
    }
    const Sector sector = sector_of(chip, *sectors[id]);
    Part part = {"section " + std::to_string(id),
                 {id * kGen3Payload, *sectors[id] * kSectorSize, layout.section_size(id)},
                 std::nullopt};
    if (found && (sector.is_signed() || has_footer(sector, layout))) part.checksum = sector.checksum();
    if (found) add_extent(copy.save, part.place);
    copy.parts.push_back(part);
  }
  gather(copy.save, chip, kSections * kGen3Payload);
  return copy;
}

std::vector<Copy> find(ByteView chip, const Save& like) {
  std::vector<Copy> copies;
  const auto insert = [&](Copy copy) {
    const auto is_older = [&](const Copy& other) { return is_newer(copy.counter, other.counter); };
    copies.insert(std::ranges::find_if(copies, is_older), std::move(copy));
  };
  const std::vector<Group> groups = groups_by_footers(chip, like);
  for (const Group& group : groups) insert(copy_of(group, chip, like));
  // On a 64 KiB chip the two slots overlap, and only one can be whole.
  using Searches = std::vector<std::vector<size_t>>;
  for (const std::vector<size_t>& slots : like.chip.period < like.chip.size ? Searches{{0, 1}} : Searches{{0}, {1}}) {
    if (std::ranges::find_first_of(groups, slots, {}, &Group::slot) != groups.end()) continue;
    if (const std::optional<Group> group = group_by_contents(chip, slots)) {
      Copy copy = copy_of(*group, chip, like);
      const bool is_later = !copies.empty() && seconds_played(copy.save) > seconds_played(copies[0].save);
      copy.counter = copies.empty() ? 2 + group->slot : is_later ? copies[0].counter + 1 : copies[0].counter - 1;
      copies.insert(is_later ? copies.begin() : copies.end(), std::move(copy));
    }
  }
  return copies;
}

std::optional<Save> recognise(ByteView image, const SaveOptions& options) {
  if (image.size() > 0x20000 + 48 && !is_blank(image.subspan(0x20000))) return std::nullopt;
  Save like = {&gen3_layout(Game::emerald).save, &gen3_charset(2), gen3_chip(image)};
  Bytes scratch;
  const ByteView chip = whole_chip(image, like.chip, scratch);
  if (!group_by_contents(chip, {0, 1})) return std::nullopt;
  const bool is_named = options.game && generation_of(*options.game) == III;
  like.layout = &gen3_layout(is_named ? *options.game : gen3_game_by_contents(chip)).save;
  const std::vector<Copy> copies = find(chip, like);
  const bool japanese = !copies.empty() && trainer_of(copies[0].save) && looks_japanese(copies[0].save.contents);
  like.charset = &gen3_charset((options.charset ? *options.charset == "japanese" : japanese) ? 1 : 2);
  like.findings = {{"no-footers", "No sector has its footer, so the game sees no save and offers a new game.", true}};
  return like;
}

size_t slot_of(const Copy& copy) { return copy.parts[0].place.chip_at / kSlotSize; }

/// The game finds the slot by its counter's parity.
uint32_t counter_of(const Copy& copy) { return copy.counter + (copy.counter % 2 == slot_of(copy) ? 0 : 1); }

void write(ByteSpan chip, const Copy& copy) {
  for (size_t id = 0; id < kSections; ++id) {
    const Part& part = copy.parts[id];
    const ByteSpan sector = chip.subspan(part.place.chip_at, kSectorSize);
    if (!part.checksum) std::ranges::fill(sector, 0);
    write_section(sector, id, ByteView(copy.save.contents).subspan(part.place.at, part.place.size), counter_of(copy));
  }
}

void set_spare_counter(ByteSpan chip, const Copy& copy) {
  const ByteSpan spare = chip.subspan((1 - slot_of(copy)) * kSlotSize, kSlotSize);
  for (size_t index = 0; index < kSections; ++index) {
    if (sector_of(spare, index).is_signed()) store32(spare, index * kSectorSize + kCounterAt, counter_of(copy) - 1);
  }
}

void mirror(ByteSpan chip, const Copy& copy) {
  paste(chip, (1 - slot_of(copy)) * kSlotSize, chip.subspan(slot_of(copy) * kSlotSize, kSlotSize));
  set_spare_counter(chip, copy);
}

void promote(ByteSpan chip, const Copy& copy) {
  for (size_t position = 0; position < kSections; ++position) {
    const Sector sector = sector_of(chip, (1 - slot_of(copy)) * kSections + position);
    if (sector.is_signed() && !is_newer(counter_of(copy), sector.counter())) set_spare_counter(chip, copy);
  }
}

}  // namespace

Game gen3_game_by_contents(ByteView chip) {
  // Emerald's sections are the longest, so nothing is left out.
  const Gen3Layout& widest = gen3_layout(Game::emerald);
  const std::vector<Copy> copies = find(chip, {&widest.save, &gen3_charset(2), gen3_chip(chip)});
  for (const Copy& copy : copies) {
    if (trainer_of(copy.save)) return game_shaped_like(copy.save.contents);
  }
  for (const Copy& copy : copies) {
    const ByteView world = ByteView(copy.save.contents).subspan(kGen3World, 4 * kGen3Payload);
    if (has_party(world, Game::frlg)) return Game::frlg;
    const size_t ruby_end = 3 * kGen3Payload + gen3_layout(Game::rs).world_end_size;
    if (copy.has(copy.parts[4]) && filled_with(world.subspan(ruby_end), 0)) return Game::rs;
  }
  return Game::emerald;
}

const CopyFormat kGen3Copies = {recognise, find, section_sum, write, mirror, promote};

}  // namespace badegg::inline save
