#include "tools/diagnosis/search.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"

namespace badegg {

void Shortlist::add(const AnyStored& guess, double cost) {
  entries_.emplace(cost + likelihood_.cost_bits_of(decrypt(guess)), Entry{guess, cost});
}

std::vector<Shortlist::Entry> Shortlist::best(size_t most) {
  std::vector<Entry> kept;
  for (const auto& [total, entry] : entries_) {
    if (kept.size() == most) break;
    if (std::ranges::count(kept, entry.record, &Entry::record) == 0 && !swaps_species(entry.record))
      kept.push_back(entry);
  }
  return kept;
}

/// A species is changed only where the rest of the record speaks against it. One that was
/// read under another header says nothing.
bool Shortlist::swaps_species(const AnyStored& guess) {
  constexpr double kSomeEvidence = 2;
  AnyPlain same = decrypt(guess);
  if (!same_bytes(same.bytes().first(8), damaged_.bytes().first(8))) return false;
  if (species_of(damaged_) == nullptr || same.get("species") == damaged_.get("species")) return false;
  same.set("species", damaged_.get("species"));
  return likelihood_.cost_bits_of(same) < likelihood_.cost_bits_of(decrypt(guess)) + kSomeEvidence;
}

}  // namespace badegg
