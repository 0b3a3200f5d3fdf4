#pragma once

#include "tools/lab/causes.h"
#include "tools/lab/diagnosis.h"
#include "tools/lab/likelihood.h"

/// Damage that has too many explanations to list, so that only the likeliest are kept.
namespace badegg::inline lab {

/// Keeps the likeliest of many guesses at what one record was.
class Shortlist {
 public:
  struct Entry {
    AnyStored record;
    double cost;  ///< Of the damage.
  };

  Shortlist(const AnyPlain& damaged, const Evidence& evidence, Likelihood& likelihood)
      : damaged_(damaged), evidence_(evidence), likelihood_(likelihood) {}

  /// Ask this of every guess before judging it in any other way.
  bool fits(const AnyStored& guess) const { return !evidence_.fits || evidence_.fits(guess); }

  void add(const AnyStored& guess, double cost);
  std::vector<Entry> best(size_t most);

 private:
  bool swaps_species(const AnyStored& guess);

  const AnyPlain& damaged_;
  const Evidence& evidence_;
  Likelihood& likelihood_;
  std::multimap<double, Entry> entries_;  ///< By cost and surprise together.
};

/// One flip in the key or the flags, and another anywhere. `record` is as it was found, and `unmarked` the likeliest
/// of its unmarked forms.
std::vector<Undo> undo_header_flips(const AnyStored& record, const AnyPlain& unmarked, const Evidence& evidence,
                                    Likelihood& likelihood);

/// Two flips in what the checksum adds up.
std::vector<Undo> undo_data_flips(const AnyStored& record, const AnyPlain& unmarked, const Evidence& evidence,
                                  Likelihood& likelihood);

/// One aligned 32-bit word was replaced, stored or plain, and the checksum was not.
std::vector<Undo> undo_word_write(const AnyPlain& unmarked, const Evidence& evidence, Likelihood& likelihood);

}  // namespace badegg::inline lab
