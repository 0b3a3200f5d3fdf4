#pragma once

#include "codec/game/record.h"

/// The things that happen to records, and how each is undone.
namespace badegg {

enum class Cause : uint8_t {
  flag_only,
  flipped_bit,
  two_flipped_bits,
  stale_checksum,
  plain_as_stored,
  encrypted_twice,
  block_order,
  id_changed,
  zero_filled,
  caught_open,
  open_flag,
  sealed_damage,
  party_part,
  overwritten,
};

struct CauseName {
  std::string_view slug;
  std::string_view text;
};

const CauseName& name_of(Cause cause);

/// A guess at what happened, and the sound record from before it.
struct Undo {
  AnyStored record;
  Cause cause;
  std::string action;
  double cost;  ///< Minus log2 of how often just this happens.

  /// Whether the checksum speaks for it. If not, only a much likelier record does.
  bool mends_checksum = true;
};

/// The record as it may have been before the game marked it: without the Bad Egg flag or an open flag, and in
/// Generation III with and without the two Egg bits. The first is the one that is changed least.
std::vector<AnyStored> unmarked_forms(const AnyStored& record);

/// Every guess that leaves a good checksum, however unlikely its fields, for the causes that have few.
std::vector<Undo> undos_of(const AnyStored& record);

/// Whether a Generation IV party part decrypts to noise.
bool has_garbled_party_part(const AnyPlain& record);

/// A write that the game refuses leaves a Generation IV party part decrypted.
AnyStored with_party_part_encrypted(const AnyStored& record);

/// As `count_violations`, but an empty slot has none, and a garbled party part counts.
int violations_of(const AnyPlain& record);
inline constexpr double kOneFlip = 10;  ///< Minus log2 of how often just this bit flips.
inline constexpr int kNoise = 6;        ///< Violations.

}  // namespace badegg
