#pragma once

#include <z3++.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "badegg/record.hpp"

/// Words that stand for every value at once. The core's templates run on them, and Z3 reasons about what comes out.
namespace badegg {

inline z3::context& context() {
  static z3::context z3;
  return z3;
}

/// Has the arithmetic of uint32_t. It cannot be converted to one, so no code that takes it can branch on it.
struct Symbolic {
  z3::expr term = lift(0);

  static z3::expr lift(uint32_t constant) { return context().bv_val(constant, 32); }
  static z3::expr lift(const Symbolic& word) { return word.term; }

  Symbolic operator+(const auto& other) const { return {term + lift(other)}; }
  void operator+=(const Symbolic& other) { term = term + other.term; }
  Symbolic operator*(const auto& other) const { return {term * lift(other)}; }
  Symbolic operator%(const auto& other) const { return {z3::urem(term, lift(other))}; }
  Symbolic operator&(const auto& other) const { return {term & lift(other)}; }
  Symbolic operator|(const auto& other) const { return {term | lift(other)}; }
  Symbolic operator^(const auto& other) const { return {term ^ lift(other)}; }
  Symbolic operator<<(const auto& other) const { return {z3::shl(term, lift(other))}; }
  Symbolic operator>>(const auto& other) const { return {z3::lshr(term, lift(other))}; }

  /// These make claims.
  z3::expr is(const auto& other) const { return term == lift(other); }
  z3::expr below(const auto& other) const { return z3::ult(term, lift(other)); }
};

inline Symbolic any_word(const std::string& name) { return {context().bv_const(name.c_str(), 32)}; }
inline Symbolic any_half(const std::string& name) { return {z3::zext(context().bv_const(name.c_str(), 16), 16)}; }

/// A record as its 16-bit halves. Like a span, it lets them be written when it is const.
template <size_t kSize>
struct SymbolicRecord {
  static constexpr size_t extent = kSize;
  static constexpr size_t size() { return kSize; }

  mutable std::array<Symbolic, kSize / 2> halves;
};

template <size_t kSize>
SymbolicRecord<kSize> any_record() {
  SymbolicRecord<kSize> record;
  for (size_t i = 0; i < kSize / 2; ++i) record.halves[i] = any_half("half" + std::to_string(i));
  return record;
}

// What badegg/words.hpp does for bytes.

inline Symbolic low_half(const Symbolic& word) { return {z3::zext(word.term.extract(15, 0), 16)}; }
inline Symbolic product(const Symbolic& half, uint16_t factor) { return half * factor; }

template <class Unit, size_t kCount, size_t kRoom = kCount, size_t kSize>
auto units_at(const SymbolicRecord<kSize>& record, size_t at) {
  std::array<Symbolic, kRoom> units;
  for (size_t i = 0; i < kCount; ++i) {
    const size_t first = (at + i * sizeof(Unit)) / 2;
    units[i] =
        sizeof(Unit) == 2 ? record.halves.at(first) : record.halves.at(first) | record.halves.at(first + 1) << 16;
  }
  return units;
}

template <class Unit, size_t kCount, size_t kSize>
void set_units(const SymbolicRecord<kSize>& record, size_t at, const Symbolic* units) {
  constexpr size_t kEach = sizeof(Unit) / 2;
  for (size_t i = 0; i < kCount * kEach; ++i)
    record.halves.at(at / 2 + i) = low_half(units[i / kEach] >> 16 * (i % kEach));
}

inline auto row_for(const Symbolic& bit, const std::array<KeyJumps::Start, 2>& starts) {
  const auto either = [&](uint16_t even, uint16_t odd) {
    return Symbolic{z3::ite(bit.is(0), Symbolic::lift(even), Symbolic::lift(odd))};
  };
  struct {
    std::array<Symbolic, 64> offset, addend;
  } start;
  std::ranges::transform(starts[0].offset, starts[1].offset, start.offset.begin(), either);
  std::ranges::transform(starts[0].addend, starts[1].addend, start.addend.begin(), either);
  return start;
}

inline std::vector<Symbolic> bytes_of(std::span<const Symbolic> halves) {
  std::vector<Symbolic> bytes;
  for (const Symbolic& half : halves) bytes.insert(bytes.end(), {half & 0xFF, half >> 8});
  return bytes;
}

inline z3::expr equal(std::span<const Symbolic> a, std::span<const Symbolic> b) {
  z3::expr_vector claims(a[0].term.ctx());
  for (size_t i = 0; i < a.size(); ++i) claims.push_back(a[i].is(b[i]));
  return z3::mk_and(claims);
}

/// Values for which the claim is false, if there are any. Throws if Z3 can tell neither within a minute.
inline std::optional<z3::model> refute(const z3::expr& claim) {
  z3::solver solver = z3::tactic(claim.ctx(), "qfbv").mk_solver();
  solver.set("timeout", 60'000U);
  solver.add(!claim);
  switch (solver.check()) {
    case z3::unsat: return std::nullopt;
    case z3::sat: return solver.get_model();
    default: throw z3::exception(("Z3 gave up: " + solver.reason_unknown()).c_str());
  }
}

}  // namespace badegg
