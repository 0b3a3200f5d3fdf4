#include "tools/diagnosis/diagnosis.h"

#include <tuple>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/prior.h"
#include "tools/diagnosis/remains.h"
#include "tools/diagnosis/search.h"

namespace badegg {
namespace {

// Differences in cost, in bits.
constexpr double kCloseRival = 5;  ///< Another cause this close is mentioned.
constexpr double kFarBehind = 25;  ///< A guess this far behind the best is dropped.
constexpr double kClearGain = 10;  ///< What a guess must gain, where the checksum does not speak for it.
constexpr double kAnyEdit = 30;    ///< Damage that no search undoes, and that leaves the record as likely as it was.
constexpr double kUnlisted = 28;   ///< Any damage that no search undoes.

/// The model of records is surer of itself than it is right, so differences in cost count for less than they say.
constexpr double kTemperature = 1.4;

bool has_one_egg_mark(const AnyPlain& record) {
  return record.generation() == III && is_egg(record) != (record.get("flags.egg") != 0);
}

bool has_run_of_zeros(const AnyStored& record) {
  const Frame frame = frame_of(record.generation());
  const ByteView data = record.bytes().subspan(frame.data_at, frame.data_size());
  return std::search_n(data.begin(), data.end(), 12, 0) != data.end();
}

/// Of turning one into the other, by flipping bits or by writing over a stretch.
double harm_bits(ByteView before, ByteView after) {
  constexpr double kFlip = 11, kWrite = 14;
  const auto first = std::ranges::mismatch(before, after).in1;
  const auto last = std::mismatch(before.rbegin(), before.rend(), after.rbegin()).first.base();
  return std::min(kFlip * static_cast<double>(count_flips(before, after)),
                  kWrite + 8 * static_cast<double>(std::abs(last - first)));
}

class Examination {
 public:
  Examination(const AnyStored& record, const Witnesses& witnesses)
      : record_(record),
        witnesses_(witnesses),
        twin_(witnesses.twin ? in_size_of(record.layout(), *witnesses.twin) : std::nullopt),
        likelihood_(witnesses.relatives, twin_),
        as_it_is_(likeliest_form()) {}

  Diagnosis run() {
    rank(undos_of(record_));
    rank(undo_header_flips(record_, as_it_is_, witnesses_, likelihood_));
    rank(undo_sealed_flips(record_, as_it_is_, likelihood_));
    if (!one_flip_explains_it()) {
      rank(undo_data_flips(record_, as_it_is_, likelihood_));
      rank(undo_word_write(as_it_is_, witnesses_, likelihood_));
    }
    Diagnosis diagnosis;
    if (!is_damaged(record_) && undos_.empty()) return diagnosis;
    diagnosis.findings = findings();
    diagnosis.candidates = candidates();
    diagnosis.certain = is_certain() && diagnosis.candidates[0].record == undos_[0].record;
    if (!diagnosis.certain) return diagnosis;
    for (Candidate& candidate : diagnosis.candidates) candidate.probability = 0;
    diagnosis.candidates[0].probability = 1;
    return diagnosis;
  }

 private:
  double cost_bits_of(const AnyPlain& record) { return likelihood_.cost_bits_of(record); }

  AnyPlain likeliest_form() {
    const std::vector<AnyStored> forms = unmarked_forms(record_);
    return decrypt(std::ranges::min(forms, {}, [&](const AnyStored& form) { return cost_bits_of(decrypt(form)); }));
  }

  /// Adds the guesses that hold up to those that are known, likeliest first.
  void rank(std::vector<Undo> undos) {
    const double bits_now = cost_bits_of(as_it_is_);
    const int violations_now = violations_of(as_it_is_);
    for (Undo& undo : undos) {
      const AnyPlain plain = decrypt(undo.record);
      const int violations = violations_of(plain);
      const bool is_exact = undo.cause == Cause::flipped_bit || undo.cause == Cause::flag_only;
      const bool explains_flag = undo.cause == Cause::two_flipped_bits && has_bad_egg_flag(record_);
      if (!is_exact && violations >= kNoise) continue;
      if (!undo.mends_checksum && (violations > 2 || violations >= violations_now + (explains_flag ? 1 : 0))) continue;
      const double cost_bits = cost_bits_of(plain);
      if (!undo.mends_checksum && cost_bits + kClearGain + (explains_flag ? 0 : undo.cost) > bits_now) continue;
      undo.cost += cost_bits;
      undos_.push_back(std::move(undo));
    }
    std::ranges::sort(undos_, {}, [](const Undo& undo) { return std::tie(undo.cost, undo.cause, undo.action); });
    if (undos_.empty()) return;
    const double limit = undos_[0].cost + kFarBehind;
    std::erase_if(undos_, [&](const Undo& undo) { return undo.cause != Cause::flipped_bit && undo.cost > limit; });
  }

  /// Whether one flip makes the record so much likelier that the slower searches would add nothing.
  bool one_flip_explains_it() {
    if (undos_.empty() || undos_[0].cause != Cause::flipped_bit) return false;
    const AnyPlain best = decrypt(undos_[0].record);
    return violations_of(best) == 0 && cost_bits_of(best) + kClearGain < cost_bits_of(as_it_is_);
  }

  /// The cause of damage that no guess undoes.
  Cause remaining_cause() const {
    if (is_open(record_.layout(), record_.bytes())) return Cause::open_flag;
    if (has_run_of_zeros(record_) && violations_of(as_it_is_) > 1) return Cause::zero_filled;
    return violations_of(as_it_is_) >= kNoise ? Cause::overwritten : Cause::stale_checksum;
  }

  std::vector<Finding> findings() {
    std::vector<std::pair<double, Cause>> causes;
    causes.reserve(undos_.size() + 1);
    for (const Undo& undo : undos_) causes.emplace_back(undo.cost, undo.cause);
    if (!checksum_ok(as_it_is_) || causes.empty())
      causes.emplace_back(kAnyEdit + cost_bits_of(as_it_is_), remaining_cause());
    std::ranges::sort(causes);
    // No game leaves both flags on a box record, so whatever its data are, they were put there.
    if (record_.generation() >= IV && !record_.layout().is_party() && (record_.bytes()[4] & 3) == 3)
      causes.insert(causes.begin(), {causes[0].first, Cause::open_flag});
    std::vector<Finding> findings;
    const bool is_damage = is_damaged(record_);
    for (const auto& [cost, cause] : causes) {
      const CauseName& name = name_of(cause);
      if (cost > causes[0].first + kCloseRival || std::ranges::count(findings, name.slug, &Finding::cause) != 0)
        continue;
      const auto undo = std::ranges::find(undos_, cause, &Undo::cause);
      const std::string opening = !findings.empty() ? "Or else: "
                                  : is_damage       ? ""
                                                    : "It is odd, though its checksum holds. Perhaps: ";
      findings.push_back({std::string(name.slug),
                          opening + std::string(name.text) +
                              (undo != undos_.end() ? " The likeliest repair is to " + undo->action + "." : ""),
                          is_damage});
    }
    return findings;
  }

  /// That the record was just its twin. Generation IV's cipher follows the checksum, so either form may be the nearer.
  double twin_bits() {
    const size_t size = frame_of(record_.generation()).box_size();
    const AnyPlain twin = decrypt(*twin_);
    const AnyStored found = encrypt(as_it_is_);
    return cost_bits_of(twin) + std::min(harm_bits(twin_->bytes().first(size), found.bytes().first(size)),
                                         harm_bits(twin.bytes().first(size), as_it_is_.bytes().first(size)));
  }

  /// That the original is none of the candidates.
  double unlisted_bits() {
    constexpr double kHasChanged = 1, kChangedUnseen = 5, kSealedUnseen = 12;
    const double as_it_is = cost_bits_of(as_it_is_);
    if (!is_damaged(record_)) return as_it_is;
    if (!twin_) return as_it_is + (record_.generation() >= IV && checksum_ok(as_it_is_) ? kSealedUnseen : kUnlisted);
    const bool has_its_checksum = decrypt(*twin_).get("checksum") == as_it_is_.get("checksum");
    return has_its_checksum ? twin_bits() + kChangedUnseen : std::min(kUnlisted + as_it_is, twin_bits() - kHasChanged);
  }

  std::vector<Candidate> guesses() {
    std::vector<std::pair<double, Candidate>> priced;
    const auto add = [&](double cost, const Candidate& next) {
      if (std::ranges::none_of(priced, [&](const auto& known) { return known.second.record == next.record; }))
        priced.emplace_back(cost, next);
    };
    for (const Undo& undo : undos_) {
      const char* oddity = has_one_egg_mark(decrypt(undo.record)) ? ", keeping one of the two Egg marks" : "";
      add(undo.cost, {undo.record, std::string(name_of(undo.cause).slug), undo.action + oddity});
    }
    if (twin_ && is_damaged(record_)) add(twin_bits(), {*twin_, "other-copy", "take it from the save's other copy"});
    double least = unlisted_bits();
    for (const auto& [cost, candidate] : priced) least = std::min(least, cost);
    const auto weight = [&](double cost) { return std::exp2((least - cost) / kTemperature); };
    double total = weight(unlisted_bits());
    for (const auto& [cost, candidate] : priced) total += weight(cost);
    std::multimap<double, Candidate, std::greater<>> ranked;
    for (auto& [cost, candidate] : priced) {
      // Each oddity that a guess leaves may be damage that it has not undone, unless the twin has it too.
      const int oddities = violations_of(decrypt(candidate.record)) - (twin_ ? violations_of(decrypt(*twin_)) : 0);
      candidate.probability = weight(cost) / total / (1 << std::max(oddities, 0));
      ranked.emplace(candidate.probability, std::move(candidate));
    }
    std::vector<Candidate> list;
    for (auto& [probability, candidate] : ranked) list.push_back(std::move(candidate));
    return list;
  }

  std::vector<Candidate> candidates() {
    std::vector<Candidate> list = guesses();
    const bool has_good_guess = !undos_.empty() && violations_of(decrypt(undos_[0].record)) < kNoise;
    if (!has_good_guess && violations_of(as_it_is_) >= kNoise) {
      list.push_back(
          {empty_slot(record_.layout()), "emptied", "empty the slot, giving up what was in it", Effect::empties});
    }
    if (!checksum_ok(as_it_is_) && !is_zero_filled(encrypt(as_it_is_)) && !was_open()) {
      list.push_back({encrypt(sealed(as_it_is_)), "recomputed",
                      "recompute the checksum and clear the flag, keeping the damage", Effect::keeps_damage});
    }
    return list;
  }

  bool was_open() const {
    return !undos_.empty() && undos_[0].cause == Cause::caught_open && undos_[0].record.generation() >= IV;
  }

  /// Either the other copy agrees to the bit, or a spotless record stands alone against noise.
  bool is_certain() const {
    if (undos_.empty() || !undos_[0].mends_checksum) return false;
    const Undo& best = undos_[0];
    // A second flip could turn the checksum of a record that has since changed into the twin's.
    const bool keeps_checksum = decrypt(best.record).get("checksum") == as_it_is_.get("checksum");
    const bool is_sealed = best.cause == Cause::sealed_damage;
    if (witnesses_.twin == best.record && !is_sealed && (keeps_checksum || best.cause != Cause::two_flipped_bits))
      return true;
    const bool can_hide_more = is_sealed || best.cause == Cause::id_changed || best.cause == Cause::zero_filled ||
                               best.cause == Cause::stale_checksum || best.cause == Cause::caught_open ||
                               best.cause == Cause::two_flipped_bits ||
                               // Closing recomputes the checksum, so a flag may be all that is left of real damage.
                               (best.cause == Cause::flag_only && record_.generation() >= IV);
    const auto is_rival = [&](const AnyStored& other) {
      return other != best.record && violations_of(decrypt(other)) < kNoise;
    };
    return !can_hide_more && violations_of(decrypt(best.record)) == 0 && !is_rival(encrypt(sealed(as_it_is_))) &&
           std::ranges::none_of(undos_, is_rival, &Undo::record);
  }

  const AnyStored& record_;
  const Witnesses& witnesses_;
  std::optional<AnyStored> twin_;
  Likelihood likelihood_;
  AnyPlain as_it_is_;  ///< Without the game's marks.
  std::vector<Undo> undos_;
};

}  // namespace

Diagnosis diagnose(const AnyStored& record, const Witnesses& witnesses) {
  if (record.generation() == II) return {};
  const AnyPlain plain = decrypt(record);
  const bool game_accepts_it = checksum_ok(plain) && unmarked_forms(record)[0] == record;
  if (game_accepts_it && violations_of(plain) == 0) return {};
  return Examination(record, witnesses).run();
}

std::optional<AnyStored> in_size_of(const Layout& like, const AnyStored& twin) {
  if (twin.layout().is_party() == like.is_party()) return twin;
  const AnyPlain plain = decrypt(twin);
  if (!like.is_party()) return encrypt(resized(plain, Box));
  return species_of(plain) != nullptr ? std::optional(encrypt(withdraw(plain))) : std::nullopt;
}

}  // namespace badegg
