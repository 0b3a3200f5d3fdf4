#include "tools/lab/search.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"

namespace badegg {

void Shortlist::add(const Stored& guess, double cost) {
  entries_.push_back({guess, cost, cost + likelihood_.surprise_of(decrypt(guess))});
}

std::vector<Shortlist::Entry> Shortlist::best(size_t most) {
  std::ranges::stable_sort(entries_, {}, &Entry::total);
  std::vector<Entry> kept;
  for (const Entry& entry : entries_) {
    if (kept.size() == most) break;
    if (std::ranges::count(kept, entry.record, &Entry::record) == 0 && !swaps_species(entry)) kept.push_back(entry);
  }
  return kept;
}

/// A species is changed only where the rest of the record, or the checksum around it, speaks against it. One that was
/// read under another header says nothing.
bool Shortlist::swaps_species(const Entry& entry) {
  constexpr double kSomeEvidence = 2;
  Plain same = decrypt(entry.record);
  if (evidence_.fits || !same_bytes(same.bytes().first(8), damaged_.bytes().first(8))) return false;
  if (species_of(damaged_) == nullptr || get(same, "species") == get(damaged_, "species")) return false;
  set(same, "species", get(damaged_, "species"));
  return entry.cost + likelihood_.surprise_of(same) < entry.total + kSomeEvidence;
}

}  // namespace badegg
