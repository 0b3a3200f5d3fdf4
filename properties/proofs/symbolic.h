#pragma once

#include <z3++.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "badegg/record.hpp"

/// Words that stand for every value at once. The core's templates run on them, and Z3 reasons about what comes out.
namespace badegg {

/// Has the arithmetic of uint32_t. It cannot be converted to one, so no code that takes it can branch on it.
struct Symbolic {
  z3::expr term;

  z3::expr lift(uint32_t constant) const { return term.ctx().bv_val(constant, 32); }
  static z3::expr lift(const Symbolic& word) { return word.term; }

  Symbolic operator+(const auto& other) const { return {term + lift(other)}; }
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

inline Symbolic any_word(z3::context& z3, const std::string& name) { return {z3.bv_const(name.c_str(), 32)}; }

template <class Gen, Size kSize = Box>
Words<Gen, Symbolic, kSize> any_words(z3::context& z3) {
  return [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return Words<Gen, Symbolic, kSize>{any_word(z3, "word" + std::to_string(kIndex))...};
  }(std::make_index_sequence<kBytes<Gen, kSize> / 4>());
}

inline std::vector<Symbolic> bytes_of(std::span<const Symbolic> words) {
  std::vector<Symbolic> bytes;
  for (const Symbolic& word : words) {
    for (const unsigned shift : {0, 8, 16, 24}) bytes.push_back(word >> shift & 0xFF);
  }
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

inline bool always_equal(std::span<const Symbolic> a, std::span<const Symbolic> b) { return !refute(equal(a, b)); }

}  // namespace badegg
