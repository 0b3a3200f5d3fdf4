#pragma once

#include <optional>
#include <stdexcept>

#include "badegg/record.hpp"

/// The generation as a value, for code that learns it at run time.
namespace badegg {

enum class Generation : uint8_t { II = 2, III, IV, V };
using enum Generation;

inline constexpr std::array kGenerations = {II, III, IV, V};

struct GenerationTraits {
  std::string_view roman;
  std::optional<Frame> frame;  ///< Absent where records are not encrypted.
};

inline constexpr GenerationTraits kGenerationTraits[] = {
    {"II", {}}, {"III", Gen3::frame}, {"IV", Gen4::frame}, {"V", Gen5::frame}};

constexpr int number_of(Generation generation) { return static_cast<int>(generation); }

/// Counted from 0, for tables.
constexpr size_t index_of(Generation generation) { return number_of(generation) - number_of(II); }

constexpr std::optional<Generation> generation_numbered(int64_t number) {
  if (number < number_of(II) || number > number_of(kGenerations.back())) return std::nullopt;
  return static_cast<Generation>(number);
}

constexpr std::string_view roman(Generation generation) { return kGenerationTraits[index_of(generation)].roman; }
constexpr bool is_encrypted(Generation generation) { return kGenerationTraits[index_of(generation)].frame.has_value(); }
constexpr Frame frame_of(Generation generation) { return kGenerationTraits[index_of(generation)].frame.value(); }

/// Calls `body` with the core's type for an encrypted generation: `[]<class Gen>(Gen) {...}`.
constexpr auto with_cipher(Generation generation, const auto& body) {
  switch (generation) {
    case III: return body(Gen3{});
    case IV: return body(Gen4{});
    case V: return body(Gen5{});
    case II: break;
  }
  throw std::logic_error("Generation II has no cipher");
}

/// The same, with a box or party record's bytes as a span of fixed size: `[]<class Gen>(Gen, auto bytes) {...}`.
template <class Byte>
constexpr auto with_record(Generation generation, std::span<Byte> record, const auto& body) {
  return with_cipher(generation, [&]<class Gen>(Gen gen) {
    return record.size() == Gen::box_size ? body(gen, record.template first<Gen::box_size>())
                                          : body(gen, record.template first<Gen::party_size>());
  });
}

constexpr unsigned order_number(Generation generation, uint32_t pid) {
  return with_cipher(generation, [&]<class Gen>(Gen) { return Gen::order_number(pid); });
}

constexpr const Order& block_order(Generation generation, uint32_t pid) {
  return kOrders[order_number(generation, pid)];
}

}  // namespace badegg
