// Generation III writes its two slots in turn, a sector at a time, each save one place further round than the last.
#include <set>

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/format.h"
#include "tools/recovery/gen3_key.h"
#include "tools/recovery/prices.h"

namespace badegg::gen3 {
namespace {

Chip chip_of(ByteView image, const SaveLayout& /*layout*/) { return gen3_chip(image); }

bool has_record_at(ByteView payload, size_t at) {
  const Layout& layout = record_layout(III, Box);
  return at + layout.bytes() <= payload.size() && has_gen3_header(payload.subspan(at)) &&
         is_sound(AnyStored::within(layout, payload, at));
}

/// Bits by which a sector's contents say that it is this section.
double signs_of(ByteView payload, size_t id, const Gen3Layout& layout) {
  const auto is_name = [&](size_t at) {
    return payload[at] != 0 && payload[at] != 0xFF && std::ranges::count(payload.subspan(at, 9), 0xFF) != 0;
  };
  double signs = 0;
  if (id == 0 && is_name(0) && payload[8] <= 1 && load16(payload, 0xE) <= 999 && payload[0x10] < 60)
    signs += price::kPokemon;
  for (size_t at = layout.save.slot_ranges[0].at - kGen3World, i = 0; id == 1 && i < 6; ++i)
    signs += has_record_at(payload, at + 100 * i) ? price::kPokemon : 0;
  for (size_t at = (4 + 80 - (id + 5) % 5 * kGen3Payload % 80) % 80; id >= 5 && at < layout.section_size(id);
       at += 80) {
    if (signs < 2 * price::kPokemon && has_record_at(payload, at)) signs += price::kPokemon;
  }
  for (size_t at = data_field(layout.save, "box_names.0").byte() % kGen3Payload, i = 0; id == 13 && i < 14; ++i)
    signs += is_name(at + 9 * i) ? price::kName : 0;
  return signs;
}

/// What one save made of a slot. Section i lies at position (i + rotation) mod 14.
struct Turn {
  size_t rotation = 0;
  std::optional<uint32_t> counter{};
  double bits = INFINITY;
  size_t written = kSections;  ///< Fewer if the power failed, and no footer is left to show it.
};

class Slot {
 public:
  Slot(ByteView chip, const Save& like, size_t side)
      : chip_(chip), like_(like), layout_(gen3_layout(like.layout->game)), side_(side) {
    for (size_t position = 0; position < kSections; ++position) {
      const Sector sector = sector_at(position);
      is_valid_[position] = sector.is_signed() && sector.id() < kSections && sector.sum_holds(size_of(sector.id()));
      if (std::popcount(sector.signature() ^ kSignature) <= 2) counters_.insert(sector.counter());
    }
  }

  /// The likeliest turn for each rotation.
  std::array<Turn, kSections> turns() {
    std::array<Turn, kSections> best{};
    const Turn plain = {(kSections - sector_at(0).id() % kSections) % kSections, sector_at(0).counter(), 0};
    best[plain.rotation] = plain;
    if (counters_.size() == 1 && is_just(plain)) return best;
    for (size_t rotation = 0; rotation < kSections; ++rotation) best[rotation] = {rotation, {}, 0};
    if (is_blank(chip_.subspan(side_ * kSlotSize, kSlotSize))) return best;
    for (size_t position = 0; position < kSections; ++position) {
      for (size_t id = 0; id < kSections; ++id)
        signs_[position][id] = signs_of(sector_at(position).payload(), id, layout_);
    }
    for (size_t rotation = 0; rotation < kSections; ++rotation) {
      best[rotation] = {};
      const auto consider = [&](Turn turn) {
        turn.bits = bits_of(turn);
        if (turn.bits < best[rotation].bits) best[rotation] = turn;
      };
      for (const uint32_t counter : counters_) consider({rotation, counter});
      if (is_small_chip()) consider({rotation});  // Every footer that is left may be the other slot's.
      for (size_t written = 2; counters_.empty() && written <= kSections; ++written)
        consider({rotation, {}, 0, written});
    }
    return best;
  }

  Copy copy_of(const Turn& turn) const {
    Copy copy = {like_};
    if (copy.save.charset == nullptr) copy.save.charset = &gen3_charset(2);
    copy.save.copy = {side_};
    for (size_t id = 0; id < kSections; ++id) {
      const size_t position = (id + turn.rotation) % kSections;
      const Sector sector = sector_at(position);
      Part& part =
          copy.parts.emplace_back(Part{{id * kGen3Payload, size_of(id)}, (side_ * kSections + position) * kSectorSize});
      if (is_anothers(position, turn) || id >= turn.written) {
        copy.gaps.add(part);
      } else if (footer_bits(position, turn) < price::kNoise && !has_blank_footer(position)) {
        part.checksums = {sector.checksum()};
      }
    }
    read_parts(copy, chip_);
    // The names of the boxes are written last.
    const size_t last = kSections - 1;
    copy.may_be_torn = copy.parts[last].checksums.empty() && turn.written == kSections && !overwritten_by(turn) &&
                       signs_of(sector_at((last + turn.rotation) % kSections).payload(), last, layout_) == 0;
    return copy;
  }

  /// What a save that was cut short has left of the one before last.
  std::optional<Turn> overwritten_by(const Turn& turn) const {
    for (size_t position = 0; position < kSections; ++position) {
      const Sector sector = sector_at(position);
      if (is_left_over(position, turn)) return Turn{(position + kSections - sector.id()) % kSections, sector.counter()};
    }
    return std::nullopt;
  }

 private:
  Sector sector_at(size_t position) const { return sector_of(chip_, side_ * kSections + position); }
  size_t size_of(size_t id) const { return layout_.section_size(id); }
  static size_t id_at(size_t position, const Turn& turn) { return (position + kSections - turn.rotation) % kSections; }
  bool has_blank_footer(size_t position) const { return is_blank(sector_at(position).bytes.subspan(kSignatureAt)); }
  bool is_small_chip() const { return like_.chip.period < like_.chip.size; }

  bool is_just(const Turn& turn) const {
    for (size_t position = 0; position < kSections; ++position) {
      if (!sector_at(position).is_signed() || sector_at(position).id() != id_at(position, turn)) return false;
    }
    return !is_small_chip();
  }

  /// Damage seldom changes both the id and the counter.
  bool is_anothers(size_t position, const Turn& turn) const {
    const Sector sector = sector_at(position);
    return sector.is_signed() && sector.id() != id_at(position, turn) && sector.counter() != turn.counter &&
           (is_valid_[position] || sector.id() >= 2 * kSections || counters_like(sector) > 1);
  }

  size_t counters_like(const Sector& sector) const {
    size_t count = 0;
    for (size_t position = 0; position < kSections; ++position)
      count += sector_at(position).counter() == sector.counter() ? 1 : 0;
    return count;
  }

  bool is_left_over(size_t position, const Turn& turn) const {
    return is_valid_[position] && is_anothers(position, turn) && turn.counter == sector_at(position).counter() + 2;
  }

  double footer_bits(size_t position, const Turn& turn) const {
    const Sector sector = sector_at(position);
    if (has_blank_footer(position)) return price::kBlank;
    return std::min(price::between(id_at(position, turn), sector.id()) +
                        price::between(kSignature, sector.signature()) +
                        price::between(turn.counter.value_or(0), sector.counter()),
                    price::kNoise);
  }

  double bits_of(const Turn& turn) const {
    // On a 64 KiB chip the slots share twelve sectors, and only a counter's parity tells whose one is.
    const bool is_out_of_turn = turn.counter && *turn.counter % 2 != side_;
    double bits = !is_out_of_turn ? 0 : is_small_chip() ? kSections * price::kNoise : price::kOutOfTurn;
    for (size_t position = 0; position < kSections; ++position) {
      const Sector sector = sector_at(position);
      const bool is_other_slots = is_small_chip() && is_anothers(position, turn) && sector.counter() % 2 != side_;
      if (is_other_slots || (is_anothers(position, turn) && turn.counter == sector.counter() + 2)) continue;
      const std::array<double, kSections>& signs = signs_[position];
      const size_t id = id_at(position, turn);  // The save before last lay two places further back.
      bits +=
          footer_bits(position, turn) + std::ranges::max(signs) - signs[id < turn.written ? id : (id + 2) % kSections];
    }
    return bits + (overwritten_by(turn) || turn.written < kSections ? price::kTorn : 0);
  }

  ByteView chip_;
  const Save& like_;
  const Gen3Layout& layout_;
  size_t side_;
  std::array<bool, kSections> is_valid_{};
  std::set<uint32_t> counters_;
  std::array<std::array<double, kSections>, kSections> signs_{};  ///< By position and id.
};

/// The file names no game. Emerald and FireRed repeat their keys, each in its own places. Emerald fills the end of two
/// sections that Ruby leaves zero, and FireRed has a code.
double misfit_of(const Copy& copy) {
  const Game game = copy.save.layout->game;
  for (const Game keyed : {Game::emerald, Game::frlg}) {
    if (shows_the_key_of(keyed, copy)) return game == keyed ? 0 : 2 * price::kMisfit;
  }
  const Gen3Layout &ruby = gen3_layout(Game::rs), &emerald = gen3_layout(Game::emerald);
  const Part& trainer = copy.parts[0];
  if (!trainer_of(copy) || is_blank(copy.bytes(trainer))) {
    const Stretch end = {copy.parts[4].at + ruby.section_size(4), emerald.section_size(4) - ruby.section_size(4)};
    return game == Game::emerald && !copy.gaps.overlaps(end) && filled_with(copy.bytes(end), 0) ? price::kOutOfTurn : 0;
  }
  const double weight = trainer.is_sure ? 2 * price::kMisfit : price::kOutOfTurn;
  if ((game == Game::frlg) != (load32(copy.save.contents, 0xAC) == 1)) return weight;
  const Stretch end = {ruby.trainer_size, emerald.trainer_size - ruby.trainer_size};
  return game == Game::emerald && filled_with(copy.bytes(end), 0) ? weight : 0;
}

/// The game pads each section with zeros.
double padding_bits(ByteView chip, const Copy& copy) {
  double bits = 0;
  for (const Part& part : {copy.parts[0], copy.parts[4]}) {
    const ByteView padding = chip.subspan(part.chip_at + part.size, kGen3Payload - part.size);
    const bool is_used = std::ranges::any_of(padding, [](uint8_t byte) { return byte != 0 && byte != 0xFF; });
    bits += is_used && !copy.gaps.overlaps(part) ? price::kUnseenFlip : 0;
  }
  return bits;
}

Survey survey(ByteView chip, const Save& like) {
  std::array<Slot, 2> slots = {Slot(chip, like, 0), Slot(chip, like, 1)};
  const std::array turns = {slots[0].turns(), slots[1].turns()};
  std::array<Turn, 2> best = {};
  double least = INFINITY;
  for (const Turn& first : turns[0]) {
    for (const Turn& second : turns[1]) {
      const size_t apart = (first.rotation + kSections - second.rotation) % kSections;
      const double bits = first.bits + second.bits + (apart == 1 || apart == kSections - 1 ? 0 : price::kOutOfTurn);
      if (bits < least) best = {first, second};
      least = std::min(least, bits);
    }
  }
  Survey found = {{slots[0].copy_of(best[0]), slots[1].copy_of(best[1])}};
  for (const size_t side : {0, 1}) {
    const Copy& copy = found.sides[side];
    if (std::ranges::any_of(copy.parts, [](const Part& part) { return !part.checksums.empty(); }))
      found.counters[side] = best[side].counter;
    if (const std::optional<Turn> earlier = slots[side].overwritten_by(best[side]))
      found.earlier = slots[side].copy_of(*earlier);
    found.misfit += misfit_of(copy);
    found.marks -= padding_bits(chip, copy);
  }
  const bool is_japanese = std::ranges::any_of(
      found.sides, [](const Copy& copy) { return trainer_of(copy) && looks_japanese(copy.save.contents); });
  for (Copy& copy : found.sides) {
    if (is_japanese && like.charset == nullptr) copy.save.charset = &gen3_charset(1);
  }
  return found;
}

std::vector<History> histories(ByteView /*chip*/, const Survey& survey) {
  std::vector<History> all;
  for (const size_t side : {0, 1}) {
    const std::optional<uint32_t>&own = survey.counters[side], &other = survey.counters[1 - side];
    const auto position = [&](size_t of) { return survey.sides[of].parts[0].chip_at / kSectorSize; };
    double bits = (position(side) + 2 * kSections - position(1 - side)) % kSections == 1 ? 0 : price::kOutOfTurn;
    if (own && other && *own != *other + 1) {
      // Each sector has the counter, so it takes a flip in each of the smaller slot's to change the order.
      const auto votes = [](const Copy& copy) {
        return std::ranges::count_if(copy.parts, [](const Part& part) { return !part.checksums.empty(); });
      };
      const double flips = price::between(*other + 1, *own) *
                           static_cast<double>(std::min(votes(survey.sides[0]), votes(survey.sides[1])));
      bits += is_newer(*own, *other) ? std::min(flips, price::kEdited) : flips;
    }
    const Chip& chip = survey.sides[side].save.chip;  // On a small one, the last save has written over the other.
    if (chip.period < chip.size && ((other && !own) || survey.sides[1 - side].is_whole())) bits += price::kNoise;
    all.push_back({{side}, bits, {own.value_or(other.value_or(1 + side) + 1)}});
  }
  return all;
}

void settle(const Survey& survey, const History& /*history*/, Copy& /*newest*/, Copy& older) {
  older.strays = survey.strays;
  if (survey.earlier) fill(older, *survey.earlier);
}

void write(ByteSpan chip, const History& history, const Copy& newest, const Copy* spare) {
  // The game finds the slot by its counter's parity.
  const uint32_t counter = history.counters[0] + (history.counters[0] % 2 == history.newest.side ? 0 : 1);
  for (const Copy* copy : {spare, &newest}) {
    for (size_t id = 0; copy != nullptr && id < kSections; ++id) {
      const Part& part = copy->parts[id];
      const ByteSpan sector = chip.subspan(part.chip_at, kSectorSize);
      if (part.checksums.empty()) std::ranges::fill(sector, 0);
      write_section(sector, id, copy->bytes(part), copy == spare ? counter - 1 : counter);
    }
  }
}

}  // namespace
}  // namespace badegg::gen3

const badegg::Format badegg::kGen3Format = {0x20030,         gen3::chip_of, gen3::survey,
                                            gen3::histories, gen3::settle,  gen3::write};
