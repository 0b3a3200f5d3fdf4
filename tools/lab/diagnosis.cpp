#include "tools/lab/diagnosis.h"

#include <tuple>

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "tools/io/plausibility.h"
#include "tools/lab/causes.h"
#include "tools/lab/likelihood.h"

namespace badegg {
namespace {

// Differences in cost, in bits.
constexpr double kCloseRival = 5;  ///< Another cause this close is mentioned.
constexpr double kFarBehind = 25;  ///< A guess this far behind the best is dropped.
constexpr double kClearGain = 10;  ///< What a guess must gain, where the checksum does not speak for it.
constexpr double kAnyEdit = 30;

constexpr int kNoise = 6;  ///< Oddities.

bool is_blank_slot(const Plain& record) {
  return filled_with(record.bytes().first(frame_of(record.generation()).box_size()).subspan(4), 0);
}

int oddities_of(const Plain& record) {
  return is_blank_slot(record) ? 0 : count_oddities(record) + (has_garbled_party_part(record) ? 2 : 0);
}

size_t bits_apart(const Plain& a, const Plain& b) {
  size_t bits = 0;
  const Frame frame = frame_of(a.generation());
  for (size_t at = 0; at < frame.box_size(); ++at) {
    if (at / 2 != frame.checksum_at / 2) bits += std::popcount(static_cast<uint8_t>(a.bytes()[at] ^ b.bytes()[at]));
  }
  return bits;
}

bool has_one_egg_mark(const Plain& record) {
  return record.generation() == 3 && is_egg(record) != (get(record, "flags.egg") != 0);
}

bool has_run_of_zeros(const Stored& record) {
  const Frame frame = frame_of(record.generation());
  const ByteView data = record.bytes().subspan(frame.data_at, frame.data_size());
  return std::search_n(data.begin(), data.end(), 12, 0) != data.end();
}

class Examination {
 public:
  Examination(const Stored& record, const Evidence& evidence)
      : record_(record), evidence_(evidence), likelihood_(evidence.relatives), as_it_is_(likeliest_form()) {}

  Diagnosis run(bool game_accepts_it) {
    rank(undos_of(record_));
    Diagnosis diagnosis;
    if (game_accepts_it && undos_.empty()) return diagnosis;
    diagnosis.findings = findings();
    diagnosis.candidates = candidates();
    diagnosis.certain = is_certain();
    return diagnosis;
  }

 private:
  double surprise_of(const Plain& record) {
    constexpr double kPerBit = 6;  // What changed since the last save is little, and each bit of it is a surprise.
    const double apart = evidence_.twin ? static_cast<double>(bits_apart(record, decrypt(*evidence_.twin))) : 0;
    return likelihood_.surprise_of(record) + kPerBit * apart;
  }

  Plain likeliest_form() {
    const std::vector<Stored> forms = unmarked_forms(record_);
    return decrypt(std::ranges::min(forms, {}, [&](const Stored& form) { return surprise_of(decrypt(form)); }));
  }

  void rank(std::vector<Undo> undos) {
    const double surprise_now = surprise_of(as_it_is_);
    const int oddities_now = oddities_of(as_it_is_);
    for (Undo& undo : undos) {
      if (evidence_.fits && !evidence_.fits(undo.record)) continue;
      const Plain plain = decrypt(undo.record);
      const int oddities = oddities_of(plain);
      const bool is_exact = undo.cause == Cause::flipped_bit || undo.cause == Cause::flag_only;
      const bool is_edit = undo.cause == Cause::stale_checksum || undo.cause == Cause::sealed_damage;
      if (!is_exact && oddities >= kNoise) continue;
      if (!undo.mends_checksum && (oddities > 2 || oddities >= oddities_now + (is_edit ? 1 : 0))) continue;
      const double surprise = surprise_of(plain);
      if (!undo.mends_checksum && surprise + kClearGain + (is_edit ? 0 : undo.cost) > surprise_now) continue;
      undo.cost += surprise;
      undos_.push_back(std::move(undo));
    }
    std::ranges::sort(undos_, {}, [](const Undo& undo) { return std::tie(undo.cost, undo.cause, undo.action); });
    const double limit = undos_.empty() ? 0 : undos_[0].cost + kFarBehind;
    std::erase_if(undos_, [&](const Undo& undo) { return undo.cause != Cause::flipped_bit && undo.cost > limit; });
  }

  /// The cause of damage that no guess undoes.
  Cause remaining_cause() const {
    if (has_run_of_zeros(record_) && oddities_of(as_it_is_) > 1) return Cause::zero_filled;
    return oddities_of(as_it_is_) >= kNoise ? Cause::overwritten : Cause::stale_checksum;
  }

  std::vector<Finding> findings() {
    std::vector<std::pair<double, Cause>> causes;
    causes.reserve(undos_.size() + 1);
    for (const Undo& undo : undos_) causes.emplace_back(undo.cost, undo.cause);
    if (!checksum_ok(as_it_is_) || causes.empty())
      causes.emplace_back(kAnyEdit + surprise_of(as_it_is_), remaining_cause());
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

  std::vector<Candidate> candidates() const {
    std::vector<Candidate> list;
    const auto add = [&](const Candidate& candidate) {
      if (std::ranges::count(list, candidate.record, &Candidate::record) == 0) list.push_back(candidate);
    };
    const Candidate twin = {evidence_.twin.value_or(record_), "other-copy", "take it from the save's other copy"};
    const bool has_good_guess = !undos_.empty() && oddities_of(decrypt(undos_[0].record)) < kNoise;
    for (const Undo& undo : undos_) {
      if (evidence_.twin && (!has_good_guess || !list.empty())) add(twin);
      const char* oddity = has_one_egg_mark(decrypt(undo.record)) ? ", keeping one of the two Egg marks" : "";
      add({undo.record, std::string(name_of(undo.cause).slug), undo.action + oddity});
    }
    if (evidence_.twin) add(twin);
    if (!has_good_guess && oddities_of(as_it_is_) >= kNoise) {
      add({empty_slot(record_.layout()), "emptied", "empty the slot, giving up what was in it", Effect::empties});
    }
    if (!checksum_ok(as_it_is_) && !is_zero_filled(encrypt(as_it_is_)) && !was_open()) {
      list.push_back({encrypt(sealed(as_it_is_)), "recomputed",
                      "recompute the checksum and clear the flag, keeping the damage", Effect::keeps_damage});
    }
    return list;
  }

  bool was_open() const {
    return !undos_.empty() && undos_[0].cause == Cause::caught_open && undos_[0].record.generation() == 4;
  }

  /// Either the other copy agrees to the bit, or a spotless record stands alone against noise.
  bool is_certain() const {
    if (undos_.empty() || !undos_[0].mends_checksum) return false;
    const Undo& best = undos_[0];
    if (evidence_.twin == best.record) return true;
    const bool can_hide_more = best.cause == Cause::sealed_damage || best.cause == Cause::id_changed ||
                               best.cause == Cause::zero_filled || best.cause == Cause::stale_checksum ||
                               best.cause == Cause::caught_open ||
                               // Closing recomputes the checksum, so a flag may be all that is left of real damage.
                               (best.cause == Cause::flag_only && record_.generation() == 4);
    const auto is_rival = [&](const Stored& other) {
      return other != best.record && oddities_of(decrypt(other)) < kNoise;
    };
    return !can_hide_more && oddities_of(decrypt(best.record)) == 0 && !is_rival(encrypt(sealed(as_it_is_))) &&
           std::ranges::none_of(undos_, is_rival, &Undo::record);
  }

  const Stored& record_;
  const Evidence& evidence_;
  Likelihood likelihood_;
  Plain as_it_is_;  ///< Without the game's marks.
  std::vector<Undo> undos_;
};

}  // namespace

Diagnosis diagnose(const Stored& record, const Evidence& evidence) {
  if (record.generation() == 2) return {};
  const Plain plain = decrypt(record);
  const bool game_accepts_it = checksum_ok(plain) && unmarked_forms(record)[0] == record;
  if (game_accepts_it && oddities_of(plain) == 0) return {};
  return Examination(record, evidence).run(game_accepts_it);
}

}  // namespace badegg
