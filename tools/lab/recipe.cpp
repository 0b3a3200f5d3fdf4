// With the PID fixed, each bit after a fault is one bit before it, perhaps inverted. So the wanted values pin bits
// directly, and only the inverted bits bear on whether the checksum survives.

#include "tools/lab/recipe.h"

#include <map>

#include "codec/game/cipher.h"
#include "tools/lab/reachable.h"

namespace badegg {
namespace {

AnyPlain after_fault(const AnyPlain& record, const Flips& fault) {
  return decrypt(flipped(encrypt(sealed(record)), fault));
}

uint16_t mismatch_of(const AnyPlain& record) {
  if (is_open(record.layout(), record.bytes())) return 0;
  const Generation generation = record.generation();
  return data_sum(generation, record.bytes()) - load16(record.bytes(), frame_of(generation).checksum_at);
}

/// Where the checksum or an open flag is hit, the outcome turns on the sum of every field, and the bits above are not
/// the whole story.
bool turns_on_the_sum(const AnyPlain& record, const Flips& fault) {
  return std::ranges::any_of(fault, [&](size_t bit) {
    return bit / 16 == frame_of(record.generation()).checksum_at / 2 ||
           (record.generation() >= IV && bit == (record.layout().is_party() ? 32 : 33));
  });
}

/// A varied bit that the fault inverts. Toggling it moves the mismatch by `shift`.
struct Lever {
  size_t bit;
  uint16_t shift;
  size_t cost;
};

std::vector<Lever> levers_of(const AnyPlain& record, const Goal& goal, const AnyPlain& pinned, const Flips& fault) {
  constexpr size_t kOutOfPlay = 1000;
  const Frame frame = frame_of(record.generation());
  const AnyStored stored = encrypt(sealed(record));
  const AnyStored hit = flipped(stored, fault);
  const AnyPlain after = decrypt(hit);
  const Order& from = block_order(record.generation(), load32(stored.bytes(), 0));
  const Order& to = block_order(record.generation(), load32(hit.bytes(), 0));
  std::vector<Lever> levers;
  for (size_t i = 0; i < frame.data_size(); ++i) {
    const size_t at = frame.data_at + from[i / frame.block_size] * frame.block_size + i % frame.block_size;
    const size_t read_at = frame.data_at + to[i / frame.block_size] * frame.block_size + i % frame.block_size;
    const unsigned inverted = record.bytes()[at] ^ after.bytes()[read_at];
    for (unsigned bits = inverted & goal.free.bytes()[at] & ~pinned.bytes()[at]; bits != 0; bits &= bits - 1) {
      const size_t bit = 8 * at + std::countr_zero(bits);
      AnyPlain toggled = record;
      flip_bit(toggled.bytes(), bit);
      const int shift = (test_bit(record.bytes(), bit) ? 2 : -2) * (1 << bit % 16);
      const bool in_play = can_hold(toggled, record.layout().owner_of(bit));
      levers.push_back({bit, static_cast<uint16_t>(shift), in_play ? 1 : kOutOfPlay});
    }
  }
  return levers;
}

/// The cheapest levers that cancel `mismatch`: a subset sum, modulo 65536.
std::optional<Flips> cheapest_levers(const std::vector<Lever>& levers, uint16_t mismatch) {
  std::map<uint16_t, std::pair<size_t, Flips>> best = {{mismatch, {}}};
  for (const Lever& lever : levers) {
    for (auto [left, way] : std::map(best)) {
      way.first += lever.cost;
      way.second.push_back(lever.bit);
      const auto [place, is_new] = best.emplace(left + lever.shift, way);
      if (!is_new && way.first < place->second.first) place->second = way;
    }
  }
  return best.contains(0) ? std::optional(best[0].second) : std::nullopt;
}

/// Toggles levers until the checksum outlives the fault, and pins them all.
bool balance(AnyPlain& record, const Goal& goal, AnyPlain& pinned, const Flips& fault) {
  constexpr size_t kMostFlipsToBalance = 2;  // Mail can invert every bit, and balances its phrases itself.
  const uint16_t mismatch = mismatch_of(after_fault(record, fault));
  if (fault.size() > kMostFlipsToBalance || turns_on_the_sum(record, fault)) return mismatch == 0;
  const std::vector<Lever> levers = levers_of(record, goal, pinned, fault);
  const std::optional<Flips> toggles = mismatch == 0 ? Flips() : cheapest_levers(levers, mismatch);
  if (!toggles) return false;
  for (const size_t bit : *toggles) flip_bit(record.bytes(), bit);
  for (const Lever& lever : levers) set_bit(pinned.bytes(), lever.bit, true);
  return true;
}

}  // namespace

Goal::Goal(const AnyPlain& record, const std::vector<Assignment>& wants, const std::vector<const AnyField*>& vary)
    : wanted(record), varied(vary), free(record.layout()) {
  for (const auto& [field, value] : wants) {
    wanted.set(*field, value);
    const size_t code_size = charset_of(wanted).code_size();
    for (size_t i = 0; i < field->width; ++i) {
      const bool past_terminator =
          field->type == Type::text && i > 0 && i % (8 * code_size) == 0 &&
          filled_with(wanted.bytes().subspan(field->byte() + i / 8 - code_size, code_size), 0xFF);
      if (past_terminator) break;
      wanted_bits.push_back(field->first_bit + i);
    }
  }
  wanted.set("flags.bad_egg", 0U);
  wanted_bits.push_back(record.layout().at("flags.bad_egg").first_bit);
  for (const AnyField* field : vary) {
    for (size_t i = 0; i < field->width; ++i) set_bit(free.bytes(), field->first_bit + i, true);
  }
}

bool Goal::is_met_by(const AnyPlain& after) const {
  return std::ranges::all_of(wanted_bits,
                             [&](size_t bit) { return test_bit(after.bytes(), bit) == test_bit(wanted.bytes(), bit); });
}

size_t source_of(const AnyPlain& record, const Flips& fault, size_t bit) {
  const Generation generation = record.generation();
  const Frame frame = frame_of(generation);
  if (bit / 8 < frame.data_at || bit / 8 >= frame.box_size()) return bit;
  const uint32_t pid = load32(record.bytes(), 0);
  uint32_t new_pid = pid;
  for (const size_t flip : fault) new_pid ^= flip < 32 ? 1U << flip : 0;
  const size_t block = (bit / 8 - frame.data_at) / frame.block_size;
  const size_t source = block_order(generation, pid)[inverse(block_order(generation, new_pid))[block]];
  return bit + 8 * frame.block_size * source - 8 * frame.block_size * block;
}

Attempt prepare(const AnyPlain& record, const Goal& goal, const Flips& fault, const Flips& witnessed,
                size_t most_changes) {
  const AnyPlain after = after_fault(record, fault);
  Attempt failure = {.is_proof = goal.varied.empty() || !turns_on_the_sum(record, fault)};
  AnyPlain before = record;
  AnyPlain pinned(record.layout());
  for (const size_t bit : goal.wanted_bits) {
    const size_t source = source_of(record, fault, bit);
    set_bit(pinned.bytes(), source, true);
    if (test_bit(after.bytes(), bit) == test_bit(goal.wanted.bytes(), bit)) continue;
    if (source < 32 || !test_bit(goal.free.bytes(), source)) return {std::nullopt, bit, failure.is_proof};
    flip_bit(before.bytes(), source);
  }
  const auto changed = [&](const AnyField* field) {
    return field->type != Type::text && get_number(before.bytes(), *field) != get_number(record.bytes(), *field);
  };
  if (static_cast<size_t>(std::ranges::count_if(goal.varied, changed)) > most_changes) return {.is_proof = false};
  if (before != record) bring_into_play(before, record, goal.varied, pinned);
  if (!balance(before, goal, pinned, witnessed)) return failure;
  if (before != record) bring_into_play(before, record, goal.varied, pinned);
  return {sealed(before)};
}

}  // namespace badegg
