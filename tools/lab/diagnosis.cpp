#include "tools/lab/diagnosis.h"

#include <tuple>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "tools/lab/prior.h"
#include "tools/lab/search.h"

namespace badegg::inline lab {
namespace {

// Differences in cost, in bits.
constexpr double kCloseRival = 5;  ///< Another cause this close is mentioned.
constexpr double kFarBehind = 25;  ///< A guess this far behind the best is dropped.
constexpr double kClearGain = 10;  ///< What a guess must gain, where the checksum does not speak for it.
constexpr double kAnyEdit = 30;

bool has_one_egg_mark(const AnyPlain& record) {
  return record.generation() == III && is_egg(record) != (get(record, "flags.egg") != 0);
}

bool has_run_of_zeros(const AnyStored& record) {
  const Frame frame = frame_of(record.generation());
  const ByteView data = record.bytes().subspan(frame.data_at, frame.data_size());
  return std::search_n(data.begin(), data.end(), 12, 0) != data.end();
}

/// The twin in the record's size, since it may have moved between the party and a box.
std::optional<AnyStored> twin_for(const AnyStored& record, const Evidence& evidence) {
  if (!evidence.twin || &evidence.twin->layout() == &record.layout()) return evidence.twin;
  const AnyPlain twin = decrypt(*evidence.twin);
  if (!record.layout().is_party()) return encrypt(resized(twin, Box));
  return species_of(twin) != nullptr ? std::optional(encrypt(withdraw(twin))) : std::nullopt;
}

class Examination {
 public:
  Examination(const AnyStored& record, const Evidence& evidence)
      : record_(record),
        evidence_(evidence),
        twin_(twin_for(record, evidence)),
        is_vouched_(evidence.fits && !evidence.fits(record)),
        likelihood_(evidence.relatives, twin_),
        as_it_is_(likeliest_form()) {}

  Diagnosis run(bool game_accepts_it) {
    rank(undos_of(record_));
    rank(undo_header_flips(record_, as_it_is_, evidence_, likelihood_));
    if (!one_flip_explains_it()) {
      rank(undo_data_flips(record_, as_it_is_, evidence_, likelihood_));
      rank(undo_word_write(as_it_is_, evidence_, likelihood_));
    }
    Diagnosis diagnosis;
    if (game_accepts_it && undos_.empty()) return diagnosis;
    diagnosis.findings = findings();
    diagnosis.candidates = candidates();
    if (!undos_.empty()) diagnosis.least_cost = undos_[0].cost;
    diagnosis.certain = is_certain() && diagnosis.candidates[0].record == undos_[0].record;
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
      if (evidence_.fits && !evidence_.fits(undo.record)) continue;
      undo.mends_checksum = undo.mends_checksum || is_vouched_;
      const AnyPlain plain = decrypt(undo.record);
      const int violations = violations_of(plain);
      const bool is_exact = undo.cause == Cause::flipped_bit || undo.cause == Cause::flag_only;
      const bool explains_flag =
          undo.cause == Cause::sealed_damage || (undo.cause == Cause::two_flipped_bits && has_bad_egg_flag(record_));
      if (!is_exact && violations >= kNoise) continue;
      if (!undo.mends_checksum && (violations > 2 || violations >= violations_now + (explains_flag ? 1 : 0))) continue;
      const double cost_bits = cost_bits_of(plain);
      if (!undo.mends_checksum && cost_bits + kClearGain + (explains_flag ? 0 : undo.cost) > bits_now) continue;
      undo.cost += cost_bits;
      undos_.push_back(std::move(undo));
    }
    std::ranges::sort(undos_, {}, [](const Undo& undo) { return std::tie(undo.cost, undo.cause, undo.action); });
    if (undos_.empty() || is_vouched_) return;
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
    std::vector<Finding> findings;
    for (const auto& [cost, cause] : causes) {
      const CauseName& name = name_of(cause);
      if (cost > causes[0].first + kCloseRival || std::ranges::count(findings, name.slug, &Finding::cause) != 0)
        continue;
      const auto undo = std::ranges::find(undos_, cause, &Undo::cause);
      findings.push_back({std::string(name.slug),
                          (findings.empty() ? "" : "Or else: ") + std::string(name.text) +
                              (undo != undos_.end() ? " The likeliest repair is to " + undo->action + "." : ""),
                          true});
    }
    return findings;
  }

  /// The twin lacks any newer progress, so it leads only if the checksum shows that there was none, or if the best
  /// guess leaves damage.
  bool twin_leads() const {
    if (undos_.empty() || violations_of(decrypt(undos_[0].record)) >= kNoise) return true;
    const AnyPlain best = decrypt(undos_[0].record);
    const AnyPlain twin = decrypt(*twin_);
    if (is_vouched_ || bits_apart(best, twin) == 0) return false;
    const bool is_unchanged = !checksum_ok(as_it_is_) && get(twin, "checksum") == get(as_it_is_, "checksum");
    return is_unchanged || violations_of(best) > violations_of(twin);
  }

  std::vector<Candidate> candidates() const {
    std::vector<Candidate> list;
    const auto add = [&](const Candidate& candidate) {
      if (std::ranges::count(list, candidate.record, &Candidate::record) == 0) list.push_back(candidate);
    };
    const Candidate twin = {twin_.value_or(record_), "other-copy", "take it from the save's other copy"};
    const bool has_good_guess = !undos_.empty() && violations_of(decrypt(undos_[0].record)) < kNoise;
    for (const Undo& undo : undos_) {
      if (twin_ && (!list.empty() || twin_leads())) add(twin);
      const char* oddity = has_one_egg_mark(decrypt(undo.record)) ? ", keeping one of the two Egg marks" : "";
      add({undo.record, std::string(name_of(undo.cause).slug), undo.action + oddity, Effect::restores, undo.cost});
    }
    if (twin_) add(twin);
    if (!has_good_guess && violations_of(as_it_is_) >= kNoise) {
      add({empty_slot(record_.layout()), "emptied", "empty the slot, giving up what was in it", Effect::empties});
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
    const bool keeps_checksum = get(decrypt(best.record), "checksum") == get(as_it_is_, "checksum");
    if (evidence_.twin == best.record && (keeps_checksum || best.cause != Cause::two_flipped_bits)) return true;
    const bool can_hide_more = best.cause == Cause::sealed_damage || best.cause == Cause::id_changed ||
                               best.cause == Cause::zero_filled || best.cause == Cause::stale_checksum ||
                               best.cause == Cause::caught_open || best.cause == Cause::two_flipped_bits ||
                               // Closing recomputes the checksum, so a flag may be all that is left of real damage.
                               (best.cause == Cause::flag_only && record_.generation() >= IV);
    const auto is_rival = [&](const AnyStored& other) {
      return other != best.record && violations_of(decrypt(other)) < kNoise;
    };
    return !can_hide_more && violations_of(decrypt(best.record)) == 0 && !is_rival(encrypt(sealed(as_it_is_))) &&
           std::ranges::none_of(undos_, is_rival, &Undo::record);
  }

  const AnyStored& record_;
  const Evidence& evidence_;
  std::optional<AnyStored> twin_;
  bool is_vouched_;  ///< The checksum around the record fails, and so speaks for any guess that mends it.
  Likelihood likelihood_;
  AnyPlain as_it_is_;  ///< Without the game's marks.
  std::vector<Undo> undos_;
};

}  // namespace

Diagnosis diagnose(const AnyStored& record, const Evidence& evidence) {
  if (record.generation() == II) return {};
  const AnyPlain plain = decrypt(record);
  const bool game_accepts_it = checksum_ok(plain) && unmarked_forms(record)[0] == record;
  if (game_accepts_it && violations_of(plain) == 0) return {};
  return Examination(record, evidence).run(game_accepts_it);
}

}  // namespace badegg::inline lab
