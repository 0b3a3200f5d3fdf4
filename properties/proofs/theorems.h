#pragma once

#include <functional>
#include <string>

#include "properties/proofs/symbolic.h"

namespace badegg {

/// A formula that must be true whatever the record holds. A theorem is a few of them, one for each `instance`.
struct Claim {
  std::string instance;
  z3::expr formula;
  std::vector<std::pair<std::string, Symbolic>> also{};  ///< Further unknowns, to show in a counterexample.
};

using Claims = std::vector<Claim>;

/// The core's laws about `x`, which stands for every record of one generation and size.
template <class Gen, Size kSize>
class Theorems {
 public:
  const auto& record() const { return x_.halves; }

  Claims decode_encode() const { return round_trip<Direction::encrypt, Direction::decrypt>(); }
  Claims encode_decode() const { return round_trip<Direction::decrypt, Direction::encrypt>(); }

  Claims orders() const {
    Claims claims = for_each_order([&](size_t order) {
      const Order &there = kOrders[order], &back = kInverseOrders[order];
      return same(shuffled(shuffled(x_, there), back), x_) && same(shuffled(shuffled(x_, back), there), x_);
    });
    // With this, a claim for each order and flag covers every record.
    claims.push_back({"the header picks a case", Gen::order_number(pid()).below(kOrders.size()) &&
                                                     Gen::open_flag(x_).below(2) && Gen::tail_open_flag(x_).below(2)});
    return claims;
  }

  Claims keystream() const {
    const auto toggled = [](const Record& record) { return converted<Direction::decrypt>(record, 0, {}); };
    return {{"applied twice", same(toggled(toggled(x_)), x_)}};
  }

  /// As far as the record has halves, from any state: the PID stands for it.
  Claims jumps() const {
    Claims claims;
    Symbolic stepped = pid();
    for (uint32_t steps = 0; steps <= x_.halves.size(); ++steps, stepped = kStep.from(stepped)) {
      claims.push_back({std::to_string(steps) + " steps from the PID", jump(steps).from(pid()).is(stepped)});
    }
    return claims;
  }

  /// The seeds of 16 bits are few enough to try them all. This carries the result to the rest.
  Claims high_half() const {
    const Symbolic &low = x_.halves[0], &high = x_.halves[1];
    std::array<Symbolic, 64> keys, low_keys;
    apply_keystream(keys, pid());
    apply_keystream(low_keys, low);
    const Symbolic state = any_word("state"), more = any_word("more");
    Claims claims = {{"the top of a state", ((state + more * 0x10000) >> 16).is(low_half((state >> 16) + more))}};
    for (uint32_t i = 0; i < keys.size(); ++i) {
      const Jump to_key = jump(i + 1);
      const Symbolic added = high * to_key.multiplier;
      claims.push_back(
          {"state " + std::to_string(i), to_key.from(low + high * 0x10000).is(to_key.from(low) + added * 0x10000)});
      claims.push_back({"key " + std::to_string(i), keys[i].is(low_half(low_keys[i] + added))});
    }
    return claims;
  }

  Claims seal() const {
    const Record plain = x_;
    badegg::seal<Gen>(plain);
    const Record others = {plain.halves};
    others.halves[Gen::frame.checksum_at / 2] = stored_checksum<Gen>(x_);
    return {{"it passes", data_sum<Gen>(plain).is(stored_checksum<Gen>(plain))},
            {"only the checksum changes", same(others, x_)}};
  }

  Claims sum_order() const {
    return for_each_order(
        [&](size_t order) { return data_sum<Gen>(shuffled(x_, kOrders[order])).is(data_sum<Gen>(x_)); });
  }

  /// In two steps, since Z3 is slow to see through the cipher and the sum at once.
  Claims flips() const {
    // Whatever is flipped in a stored half is flipped in one plain half of the data, and nowhere else.
    const Record pattern{}, flipped = x_;
    for (size_t i = kFirst; i < kEnd; ++i) {
      pattern.halves[i] = any_half("flips" + std::to_string(i));
      flipped.halves[i] = x_.halves[i] ^ pattern.halves[i];
    }
    Claims claims = for_each_header([&](size_t order, Open open) {
      const Record expected = converted<Direction::decrypt>(x_, order, open);
      for (size_t i = kFirst; i < kEnd; ++i)
        expected.halves[i] = low_half(expected.halves[i] ^ pattern.halves[stored_index(i, kOrders[order])]);
      return same(converted<Direction::decrypt>(flipped, order, open), expected);
    });
    // And one flipped bit of a plain half changes the sum, but not the checksum that it is held against.
    const Symbolic bit = any_word("bit"), one = {Symbolic::lift(1)};
    for (size_t i = kFirst; i < kEnd; ++i) {
      const Record damaged = x_;
      damaged.halves[i] = x_.halves[i] ^ one << bit;
      const z3::expr seen =
          !data_sum<Gen>(damaged).is(data_sum<Gen>(x_)) && stored_checksum<Gen>(damaged).is(stored_checksum<Gen>(x_));
      claims.push_back({"plain half " + std::to_string(i), z3::implies(bit.below(16), seen), {{"bit", bit}}});
    }
    return claims;
  }

  Claims set_field() const {
    Claims claims;
    const auto add = [&](const AnyField& field) {
      if (field.type != Type::text) claims.push_back(setting(field));
    };
    for (const AnyField& field : Gen::fields) add(field);
    if (kSize == Party) std::ranges::for_each(Gen::party_fields, add);
    return claims;
  }

 private:
  using Record = SymbolicRecord<kBytes<Gen, kSize>>;

  /// In halves.
  static constexpr size_t kFirst = Gen::frame.data_at / 2, kBlock = Gen::frame.block_size / 2,
                          kEnd = kFirst + 4 * kBlock;

  static size_t stored_index(size_t plain_half, Order order) {
    const size_t position = std::ranges::find(order, (plain_half - kFirst) / kBlock) - order.begin();
    return kFirst + position * kBlock + (plain_half - kFirst) % kBlock;
  }

  static z3::expr same(const Record& a, const Record& b) { return equal(a.halves, b.halves); }

  template <Direction kDirection>
  static Record converted(const Record& from, size_t order, Open open) {
    Record to;
    convert_record<Gen, kDirection>(from, to, order, open);
    return to;
  }

  static Record shuffled(Record record, const Order& sources) {
    set_data<Gen>(record, data_of<Gen>(record), sources);
    return record;
  }

  Symbolic pid() const { return word_at(x_, 0); }

  template <Direction kThere, Direction kBack>
  Claims round_trip() const {
    return for_each_header([&](size_t order, Open open) {
      const Record there = converted<kThere>(x_, order, open);
      return equal(std::span(there.halves).first(kFirst), std::span(x_.halves).first(kFirst)) &&
             same(converted<kBack>(there, order, open), x_);
    });
  }

  Claim setting(const AnyField& field) const {
    const Symbolic value = any_word("value");
    const std::vector<Symbolic> before = bytes_of(x_.halves);
    std::vector<Symbolic> after = before;
    write_bits(after, field, value);
    z3::expr holds = read_bits<Symbolic>(after, field).is(value);
    for (size_t at = 0; at < before.size(); ++at) {
      uint32_t others = UINT32_MAX;
      for (size_t bit = 0; bit < 8; ++bit) others ^= uint32_t{field.holds(8 * at + bit)} << bit;
      if (!z3::eq(after[at].term, before[at].term)) holds = holds && (after[at] & others).is(before[at] & others);
    }
    return {std::string(field.name), z3::implies((value & field.mask()).is(value), holds), {{"value", value}}};
  }

  /// Each claim is about the records whose PID picks its order, so that a counterexample is a real one.
  Claims for_each_order(const std::function<z3::expr(size_t order)>& law) const {
    Claims claims;
    for (uint32_t number = 0; number < kOrders.size(); ++number) {
      claims.push_back(
          {"order " + std::to_string(number), z3::implies(Gen::order_number(pid()).is(number), law(number))});
    }
    return claims;
  }

  Claims for_each_header(const std::function<z3::expr(size_t order, Open open)>& law) const {
    Claims claims;
    for (const Open open : {Open{false, false}, Open{false, true}, Open{true, false}, Open{true, true}}) {
      const z3::expr flagged = Gen::open_flag(x_).is(open.data) && Gen::tail_open_flag(x_).is(open.tail);
      if (!refute(!flagged)) continue;  // No header of this generation says so.
      for (Claim& claim : for_each_order([&](size_t order) { return z3::implies(flagged, law(order, open)); })) {
        claims.push_back({claim.instance + (open.tail ? ", open" : open.data ? ", data open" : ""), claim.formula});
      }
    }
    return claims;
  }

  Record x_ = any_record<kBytes<Gen, kSize>>();
};

}  // namespace badegg
