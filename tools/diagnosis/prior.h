#pragma once

#include <cmath>
#include <initializer_list>

#include "tools/diagnosis/default_names.h"

/// The parts of a model of real records. Each gives a surprise: minus log2 of a probability, so less is likelier.
/// The shares are estimates, model-labelled, and tuned as docs/repair-ranking.md describes.
namespace badegg {

/// One way in which a value comes about: in this `share` of records, as one of so many equally likely `values`.
struct Way {
  double share;
  bool fits;
  double values = 1;
};

/// `width` is that of the field, any value of which remains barely possible.
inline double share_of(unsigned width, std::initializer_list<Way> ways) {
  double probability = 0.001 / static_cast<double>(uint64_t{1} << width);
  for (const Way& way : ways) probability += way.fits ? way.share / way.values : 0;
  return probability;
}

inline double cost_bits(unsigned width, std::initializer_list<Way> ways) { return -std::log2(share_of(width, ways)); }

/// Of something that holds in this share of records.
inline double cost_bits(bool holds, double share) { return -std::log2(holds ? share : 1 - share); }

/// Of a field that is nearly always `usual`. Near misses are no likelier than any other.
inline double cost_bits_unless(bool usual) { return usual ? 0 : 16; }

double names_bits(const AnyPlain& record);
double origin_bits(const AnyPlain& record);    ///< Game, place, ball, level and dates of the meeting.
double training_bits(const AnyPlain& record);  ///< Experience, friendship, moves, EVs, contests and ribbons.
double moves_bits(const AnyPlain& record, uint32_t level);  ///< With their PP.

/// Contests, ribbons, markings and padding. `veteran` is the share of such records that have beaten a League.
double honours_bits(const AnyPlain& record, double veteran);

/// Of what has changed since `older`, an earlier copy of the same Pokémon.
double progress_bits(const AnyPlain& record, const AnyPlain& older);

/// In the box part, the checksum apart.
size_t bits_apart(const AnyPlain& a, const AnyPlain& b);

/// The IV words that the games draw beside this PID.
std::vector<uint32_t> ivs_drawn_with(uint32_t pid);

/// Of a name that someone typed, in Generation IV codes and without its terminator.
double spelling_bits(std::span<const uint16_t> text, uint32_t language);
bool is_glyph(uint16_t code);
bool is_letter(uint16_t code);  ///< Latin or kana.

}  // namespace badegg
