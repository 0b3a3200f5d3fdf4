#pragma once

#include "tools/diagnosis/causes.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/diagnosis/likelihood.h"

/// Damage that has too many explanations to list, so that only the likeliest are kept.
namespace badegg {

/// Keeps the likeliest of many guesses at what one record was.
class Shortlist {
 public:
  struct Entry {
    AnyStored record;
    double cost;  ///< Of the damage.
  };

  Shortlist(const AnyPlain& damaged, Likelihood& likelihood) : damaged_(damaged), likelihood_(likelihood) {}

  void add(const AnyStored& guess, double cost);
  std::vector<Entry> best(size_t most);

 private:
  bool swaps_species(const AnyStored& guess);

  const AnyPlain& damaged_;
  Likelihood& likelihood_;
  std::multimap<double, Entry> entries_;  ///< By cost and surprise together.
};

/// One flip in the key or the flags, and another anywhere. `record` is as it was found, and `unmarked` the likeliest
/// of its unmarked forms.
std::vector<Undo> undo_header_flips(const AnyStored& record, const AnyPlain& unmarked, const Witnesses& witnesses,
                                    Likelihood& likelihood);

/// Two flips in what the checksum adds up.
std::vector<Undo> undo_data_flips(const AnyStored& record, const AnyPlain& unmarked, Likelihood& likelihood);

/// One flip in the data, after which the game flagged the record and gave it a new checksum. Generation IV does that
/// whenever it shows a Bad Egg in the PC, and V at any access.
std::vector<Undo> undo_sealed_flips(const AnyStored& record, const AnyPlain& unmarked, Likelihood& likelihood);

/// One aligned 32-bit word was replaced, stored or plain, and the checksum was not.
std::vector<Undo> undo_word_write(const AnyPlain& unmarked, const Witnesses& witnesses, Likelihood& likelihood);

}  // namespace badegg
