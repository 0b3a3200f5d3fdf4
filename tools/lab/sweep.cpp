#include "tools/lab/sweep.h"

#include "codec/game/cipher.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

constexpr ptrdiff_t kPartyAt = 0x020244EC, kBoxesAt = 0x0202980C, kSlot = Gen3::box_size, kMember = Gen3::party_size;
constexpr size_t kBoxSlots = 30;

/// Where a press reads, from the start of the boxes.
constexpr ptrdiff_t read_at(size_t press, size_t shift) {
  return kPartyAt + (255 - static_cast<ptrdiff_t>(press)) * kMember - kBoxesAt - 4 * static_cast<ptrdiff_t>(shift);
}

constexpr size_t kReachedSlots = (read_at(0, 0) + 2 * kSlot - 1) / kSlot;

size_t first_reached(size_t presses) { return std::max<ptrdiff_t>(read_at(presses - 1, kShifts - 1), 0) / kSlot; }

const AnyStored& empty() {
  static const AnyStored slot = empty_slot(record_layout(III, Box));
  return slot;
}

/// The reads lie apart, so a slot's fate rests on it and on its two neighbours alone.
AnyStored popped(const std::array<const AnyStored*, 3>& row, size_t index, size_t shift, size_t presses) {
  std::array<uint8_t, 3 * kSlot> memory{};
  for (size_t i = 0; i < row.size(); ++i) paste(memory, i * kSlot, row[i]->bytes());
  for (size_t press = 0; press < presses; ++press) {
    const ptrdiff_t at = read_at(press, shift) - (static_cast<ptrdiff_t>(index) - 1) * kSlot;
    if (at > 0 && at < 2 * kSlot) read_species(III, ByteSpan(memory).subspan(at, kSlot));
  }
  return AnyStored::within(empty().layout(), memory, kSlot);
}

const SlotFate& fate_of(const AnyStored& before, const AnyStored& after, const Goal* goal) {
  const auto fate = [](char letter) -> const SlotFate& {
    return *std::ranges::find(kSlotFates, letter, &SlotFate::letter);
  };
  if (after == before) return fate('.');
  if (goal != nullptr && goal->is_met_by(after)) return fate('*');
  const AnyPlain plain = decrypt(after);
  if (inspect(after).verdict == Verdict::bad_egg) return fate(plain.get("species") != 0 ? '#' : 'x');
  return fate(is_egg(plain) && !is_egg(decrypt(before)) ? 'E' : 'o');
}

/// A row of slots that is filled so far. Rows that end alike and hit the same shifts have the same future.
struct Row {
  std::vector<uint8_t> choices;
  size_t copies;
};
using Ending = std::tuple<uint32_t, uint8_t, uint8_t>;  ///< The shifts, and the last two choices.

/// Returns false if any had to go.
bool thin_out(std::map<Ending, Row>& rows) {
  constexpr size_t kMostRows = 20000;
  const bool fits = rows.size() <= kMostRows;
  for (int least = 1; rows.size() > kMostRows; ++least)
    std::erase_if(rows, [&, left = rows.size()](const auto& row) mutable {
      const bool goes = left > kMostRows && std::popcount(std::get<0>(row.first)) < least;
      left -= goes ? 1 : 0;
      return goes;
    });
  return fits;
}

}  // namespace

SlotId box_slot(size_t index) {
  return {Area::box, static_cast<unsigned>(index / kBoxSlots + 1), static_cast<unsigned>(index % kBoxSlots + 1)};
}

Boxes boxes_of(const Save& save) {
  if (save.layout->game != Game::emerald)
    throw Refusal("a sweep is of Emerald's memory, and this is a save of " +
                  std::string(game_title(save.layout->game)));
  Boxes boxes;
  for (size_t index = 0; index < kReachedSlots; ++index) {
    const std::optional<AnyStored> record = record_at(save, box_slot(index));
    if (!record) throw Refusal("the file lacks " + to_string(box_slot(index)) + "; try badegg repair");
    boxes.push_back(*record);
  }
  return boxes;
}

Sweep sweep(const Boxes& boxes, size_t presses, const Goal* goal) {
  Sweep result = {boxes, {}, {}, first_reached(presses), kReachedSlots};
  const auto slot = [&](size_t index) { return index < boxes.size() ? &boxes[index] : &empty(); };
  for (size_t shift = 0; shift < kShifts; ++shift) {
    for (size_t index = 0; index < boxes.size(); ++index) {
      const AnyStored after = popped({slot(index - 1), slot(index), slot(index + 1)}, index, shift, presses);
      result.after[shift].push_back(after);
      result.fates[shift].push_back(&fate_of(boxes[index], after, goal));
    }
    if (std::ranges::count(result.fates[shift], '*', &SlotFate::letter) != 0) result.hits.push_back(4 * shift);
  }
  return result;
}

Arrangement arrange(const std::vector<AnyStored>& pokemon, size_t presses, const Goal& goal) {
  std::vector<AnyStored> kinds = {empty()};
  kinds.insert(kinds.end(), pokemon.begin(), pokemon.end());
  const size_t first = first_reached(presses);
  std::map<Ending, Row> rows;
  for (size_t kind = 0; kind < kinds.size(); ++kind)
    rows[{0, 0, kind}] = {{static_cast<uint8_t>(kind)}, kind != 0 ? 1U : 0U};
  bool is_best = true;
  for (size_t index = first; index < kReachedSlots; ++index) {
    std::map<std::array<size_t, 3>, uint32_t> hits;
    std::map<Ending, Row> longer;
    for (const auto& [ending, row] : rows) {
      const auto [shifts, previous, own] = ending;
      for (size_t next = 0; next < (index + 1 < kReachedSlots ? kinds.size() : 1); ++next) {
        const auto [known, is_new] = hits.try_emplace({previous, own, next});
        for (size_t shift = 0; is_new && shift < kShifts; ++shift) {
          const AnyStored after = popped({&kinds[previous], &kinds[own], &kinds[next]}, index, shift, presses);
          known->second |= after != kinds[own] && goal.is_met_by(after) ? 1U << shift : 0;
        }
        const size_t copies = row.copies + (next != 0 ? 1 : 0);
        Row& best = longer[{shifts | known->second, own, next}];
        if (!best.choices.empty() && best.copies <= copies) continue;
        best = {row.choices, copies};
        best.choices.push_back(next);
      }
    }
    rows = std::move(longer);
    is_best = thin_out(rows) && is_best;
  }
  const auto worth = [](const auto& row) {
    return std::pair(std::popcount(std::get<0>(row.first)), SIZE_MAX - row.second.copies);
  };
  const Row& best = std::ranges::max_element(rows, {}, worth)->second;
  Boxes boxes(kReachedSlots, empty());
  for (size_t index = first; index < kReachedSlots; ++index) boxes[index] = kinds[best.choices[index - first]];
  return {boxes, is_best};
}

}  // namespace badegg
