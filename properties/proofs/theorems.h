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
  explicit Theorems(z3::context& z3) : z3_(z3), x_(any_words<Gen, kSize>(z3)) {}

  const auto& record() const { return x_; }

  Claims decode_encode() const {
    return for_each_header([&](Order order, Open open) {
      const auto stored = encrypt_words<Gen>(x_, order, open);
      return same_header(stored) && equal(decrypt_words<Gen>(stored, order, open), x_);
    });
  }

  Claims encode_decode() const {
    return for_each_header([&](Order order, Open open) {
      const auto plain = decrypt_words<Gen>(x_, order, open);
      return same_header(plain) && equal(encrypt_words<Gen>(plain, order, open), x_);
    });
  }

  Claims orders() const {
    Claims claims = for_each_order([&](Order order) {
      return equal(gather_blocks<Gen>(gather_blocks<Gen>(x_, order), inverse(order)), x_) &&
             equal(gather_blocks<Gen>(gather_blocks<Gen>(x_, inverse(order)), order), x_);
    });
    // With this, a claim for each order and flag covers every record.
    claims.push_back({"the header picks a case", Gen::order_number(x_[0]).below(kOrders.size()) &&
                                                     Gen::open_flag(x_).below(2) && Gen::tail_open_flag(x_).below(2)});
    return claims;
  }

  Claims keystream() const {
    auto twice = x_;
    toggle<Gen>(twice);
    toggle<Gen>(twice);
    return {{"applied twice", equal(twice, x_)}};
  }

  /// As far as the record has 16-bit words, from any state: the PID stands for it.
  Claims jumps() const {
    Claims claims;
    Symbolic stepped = x_[0];
    for (uint32_t steps = 0; steps <= 2 * x_.size(); ++steps, stepped = kStep.from(stepped)) {
      claims.push_back({std::to_string(steps) + " steps from the PID", jump(steps).from(x_[0]).is(stepped)});
    }
    return claims;
  }

  Claims seal() const {
    const auto plain = seal_words<Gen>(x_);
    std::vector<Symbolic> others = bytes_of(plain);
    for (const size_t at : {Gen::frame.checksum_at, Gen::frame.checksum_at + 1}) others[at] = bytes_of(x_)[at];
    return {{"it passes", data_sum<Gen>(plain).is(stored_checksum<Gen>(plain))},
            {"only the checksum changes", equal(others, bytes_of(x_))}};
  }

  Claims sum_order() const {
    return for_each_order(
        [&](Order order) { return data_sum<Gen>(gather_blocks<Gen>(x_, order)).is(data_sum<Gen>(x_)); });
  }

  /// In two steps, since Z3 is slow to see through the cipher and the sum at once.
  Claims flips() const {
    // Whatever is flipped in a stored word is flipped in one plain word of the data, and nowhere else.
    auto pattern = x_, flipped = x_;
    for (size_t i = 0; i < x_.size(); ++i) {
      pattern[i] = is_data(i) ? any_word(z3_, "flips" + std::to_string(i)) : x_[i] & 0;
      flipped[i] = x_[i] ^ pattern[i];
    }
    Claims claims = for_each_header([&](Order order, Open open) {
      auto expected = decrypt_words<Gen>(x_, order, open);
      for (size_t i = 0; i < x_.size(); ++i) expected[i] = expected[i] ^ pattern[stored_index(i, order)];
      return equal(decrypt_words<Gen>(flipped, order, open), expected);
    });
    // And one flipped bit of a plain word changes the sum, but not the checksum that it is held against.
    const Symbolic bit = any_word(z3_, "bit"), one = {z3_.bv_val(1, 32)};
    for (size_t i = 0; i < x_.size(); ++i) {
      if (!is_data(i)) continue;
      auto damaged = x_;
      damaged[i] = x_[i] ^ one << bit;
      const z3::expr seen =
          !data_sum<Gen>(damaged).is(data_sum<Gen>(x_)) && stored_checksum<Gen>(damaged).is(stored_checksum<Gen>(x_));
      claims.push_back({"plain word " + std::to_string(i), z3::implies(bit.below(32), seen), {{"bit", bit}}});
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
  static constexpr size_t kFirst = Gen::frame.data_at / 4, kBlock = Gen::frame.block_size / 4;

  static bool is_data(size_t word) { return word >= kFirst && word < kFirst + 4 * kBlock; }

  static size_t stored_index(size_t plain_word, Order order) {
    if (!is_data(plain_word)) return plain_word;
    const size_t position = std::ranges::find(order, (plain_word - kFirst) / kBlock) - order.begin();
    return kFirst + position * kBlock + (plain_word - kFirst) % kBlock;
  }

  z3::expr same_header(const auto& words) const {
    return equal(std::span(words).first(kFirst), std::span(x_).first(kFirst));
  }

  Claim setting(const AnyField& field) const {
    const Symbolic value = any_word(z3_, "value");
    const std::vector<Symbolic> before = bytes_of(x_);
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
  Claims for_each_order(const std::function<z3::expr(Order)>& law) const {
    Claims claims;
    for (uint32_t number = 0; number < kOrders.size(); ++number) {
      claims.push_back(
          {"order " + std::to_string(number), z3::implies(Gen::order_number(x_[0]).is(number), law(kOrders[number]))});
    }
    return claims;
  }

  Claims for_each_header(const std::function<z3::expr(Order, Open open)>& law) const {
    Claims claims;
    for (const Open open : {Open{false, false}, Open{false, true}, Open{true, false}, Open{true, true}}) {
      const z3::expr flagged = Gen::open_flag(x_).is(open.data) && Gen::tail_open_flag(x_).is(open.tail);
      if (!refute(!flagged)) continue;  // No header of this generation says so.
      for (Claim& claim : for_each_order([&](Order order) { return z3::implies(flagged, law(order, open)); })) {
        claims.push_back({claim.instance + (open.tail ? ", open" : open.data ? ", data open" : ""), claim.formula});
      }
    }
    return claims;
  }

  z3::context& z3_;
  Words<Gen, Symbolic, kSize> x_;
};

}  // namespace badegg
