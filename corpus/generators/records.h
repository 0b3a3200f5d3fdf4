#pragma once

#include "codec/game/record.h"
#include "corpus/generators/choices.h"

/// Generators of records and their parts.
namespace badegg {

/// The six layouts of Generations III to V.
const std::vector<const Layout*>& encrypted_layouts();

/// Those, then every layout of Generation II.
const std::vector<const Layout*>& all_layouts();

/// A number that fits the field: often 0, its limit, a single bit or all but one.
uint32_t edge_value(Choices& choices, const AnyField& field);

/// Text of assigned glyphs that fits the field, and often fills it.
std::string any_name(Choices& choices, const Charset& charset, const AnyField& field);

/// A sealed record that could have come from play. The same choices give the same Pokémon in both sizes.
AnyPlain ordinary_record(Choices& choices, const Layout& layout);

/// A sealed record with any value in any field, the flags included.
AnyPlain wild_record(Choices& choices, const Layout& layout);

/// What chance would not reach. A corner that a generation lacks leaves its record as it is.
enum class Corner : uint8_t { pid_zero, pid_ones, key_zero, checksum_zero, both_sums, zero_at_0x64, full_names };

inline constexpr std::array<std::string_view, 7> kCornerNames = {
    "pid-zero", "pid-ones", "key-zero", "checksum-zero", "both-sums", "zero-ciphertext-at-0x64", "full-names"};

/// The record, changed as little as it takes to sit in the corner, and sealed.
AnyPlain in_corner(Choices& choices, AnyPlain record, Corner corner);

/// Ordinary or wild, sometimes in a corner, and sometimes damaged, blank or plain noise.
AnyStored any_record(Choices& choices, const Layout& layout);

}  // namespace badegg
