// Every bit that may still change is a lever on two sums: that of the prepared record, and that after the patch.
// Carries only go upwards, so levers are pulled from the lowest column on, and a wrong choice shows at the end of its
// column.
#include <ranges>
#include <unordered_set>

#include "codec/game/cipher.h"
#include "tools/lab/problem.h"

namespace badegg {
namespace {

/// By how much each of the two records exceeds its checksum, or how a lever moves that.
struct Sums {
  uint16_t before = 0, after = 0;

  Sums operator+(const Sums& other) const {
    return {static_cast<uint16_t>(before + other.before), static_cast<uint16_t>(after + other.after)};
  }
};

struct Lever {
  enum class Kind : uint8_t { prepared, written, word };

  Kind kind;
  size_t at;  ///< A stored byte.
  uint8_t mask = 0;
  Sums shift{};
  bool is_tested = false;
  Sums reach{};  ///< The bits of the sums that it and the levers after it can move.

  auto rank() const {
    return std::tuple(!is_tested, kind != Kind::word, std::countr_zero<uint16_t>(shift.before | shift.after), at, kind,
                      mask);
  }
};

class Levers {
 public:
  Levers(const Problem& problem, const AnyPlain& before, const AnyStored& after, bool keeps_checksum)
      : problem_(problem),
        frame_(frame_of(before.generation())),
        keeps_checksum_(keeps_checksum),
        now_{before, problem.target.tested, after},
        read_(decrypt(after)),
        summed_(problem.patch.is_watched ? decrypt(Patch{problem.patch.bits, 1}.flipped(encrypt(before))) : read_),
        excess_(excess_of(decrypt(problem.start))),
        needs_sum_(problem.target.is_sound && !is_open(after.layout(), after.bytes())) {}

  Findings run() {
    sums_ = {static_cast<uint16_t>(excess_of(now_.before) - excess_), excess_of(summed_)};
    for (const Pin& pin : problem_.target.plain) {
      const size_t at = unshuffled(frame_, inverse(order_of(read_)), pin.at);
      if (!fix(at, pin.mask, (read_.bytes()[pin.at] ^ pin.value) & pin.mask))
        return {.is_blocked = !is_data(at) || read_.generation() == III};
    }
    for (const Pin& pin : problem_.target.stored) {
      if (!fix(pin.at, pin.mask, (now_.after.bytes()[pin.at] ^ pin.value) & pin.mask)) return {};
    }
    const AnyPlain start = decrypt(problem_.start);
    for (size_t i = 0; i < problem_.freedom.fields.size(); ++i) {
      toggles_[i] = same_field(start, now_.before, *problem_.freedom.fields[i]) ? 0 : 1;
      changes_ += toggles_[i];
    }
    if (changes_ > problem_.most_changes) return {.is_cut = true};
    list_levers();
    const Findings findings = pull(0, sums_);
    problem_.tally.has_failed_a_sum |= !findings.has_any() && problem_.target.tests.empty() && !findings.is_cut;
    return findings;
  }

 private:
  static const Order& order_of(const AnyPlain& record) {
    return block_order(record.generation(), load32(record.bytes(), 0));
  }
  size_t place_in(const AnyPlain& record, size_t at) const { return unshuffled(frame_, order_of(record), at); }
  bool is_data(size_t at) const { return at - frame_.data_at < frame_.data_size(); }
  bool is_word(size_t at) const { return problem_.patch.words != 0 && problem_.patch.writes(at); }
  uint8_t free_in(size_t at) const {
    return at < kKeyBytes ? 0 : problem_.freedom.bits.bytes()[place_in(now_.before, at)];
  }

  Lever lever_at(Lever::Kind kind, size_t at, uint8_t mask) const {
    const auto shift_in = [&](const AnyPlain& record) -> uint16_t {
      const int weight = is_data(at) ? 1 : at / 2 == frame_.checksum_at / 2 ? -1 : 0;
      return weight * (mask - 2 * (record.bytes()[place_in(record, at)] & mask)) * (at % 2 == 0 ? 1 : 256);
    };
    const bool shows = kind == Lever::Kind::written || !problem_.patch.writes(at);
    Sums shift = {kind == Lever::Kind::prepared ? shift_in(now_.before) : uint16_t{0},
                  shows ? shift_in(summed_) : uint16_t{0}};
    if (!keeps_checksum_) shift = {0, static_cast<uint16_t>(shift.after - shift.before)};
    return {kind, at, mask, shift, shows && (problem_.target.tested.bytes()[place_in(read_, at)] & mask) != 0};
  }

  void toggle(Lever::Kind kind, size_t at, uint8_t mask) {
    if (kind == Lever::Kind::prepared) now_.before.bytes()[place_in(now_.before, at)] ^= mask;
    if (kind == Lever::Kind::prepared && problem_.patch.writes(at)) return;
    now_.after.bytes()[at] ^= mask;
    read_.bytes()[place_in(read_, at)] ^= mask;
  }

  /// Makes the `wrong` bits of a stored byte right, and keeps all of `mask` so.
  bool fix(size_t at, uint8_t mask, uint8_t wrong) {
    const bool is_written = at >= kKeyBytes && problem_.patch.writes(at);
    if (const uint8_t stuck = wrong & (fixed_[at] | (is_written ? 0 : ~free_in(at))); stuck != 0) {
      const size_t bit = std::countr_zero(stuck);
      if (!problem_.tally.obstruction)
        problem_.tally.obstruction = {8 * place_in(read_, at) + bit, 8 * place_in(now_.before, at) + bit};
      return false;
    }
    fixed_[at] |= mask;
    const Lever::Kind kind = is_written ? Lever::Kind::written : Lever::Kind::prepared;
    sums_ = sums_ + lever_at(kind, at, wrong).shift;
    toggle(kind, at, wrong);
    return true;
  }

  void add_levers(Lever::Kind kind, size_t at, unsigned bits) {
    for (; bits != 0; bits &= bits - 1) {
      const Lever lever = lever_at(kind, at, bits & -bits);
      if (!lever.is_tested && lever.shift.before == 0 && lever.shift.after == 0) continue;
      levers_.push_back(lever);
      if (kind == Lever::Kind::prepared) now_.pinned.bytes()[place_in(now_.before, at)] |= lever.mask;
    }
  }

  void list_levers() {
    now_.pinned = AnyPlain(now_.before.layout());
    for (size_t at = kKeyBytes; at < read_.bytes().size(); ++at) {
      const bool is_written = problem_.patch.writes(at);
      if (const uint8_t free = free_in(at); free != 0) {
        const uint8_t fixed = is_written ? 0 : fixed_[at];
        now_.pinned.bytes()[place_in(now_.before, at)] = fixed;
        add_levers(Lever::Kind::prepared, at, free & ~fixed);
      }
      if (is_written && !is_word(at)) add_levers(Lever::Kind::written, at, 0xFF & ~fixed_[at]);
      if (!is_word(at) || at % 2 != 0) continue;
      const bool is_tested = load16(problem_.target.tested.bytes(), place_in(read_, at)) != 0;
      levers_.push_back({Lever::Kind::word, at, 0, {0, is_data(at)}, is_tested});
    }
    std::ranges::sort(levers_, {}, &Lever::rank);
    tested_ = std::ranges::count(levers_, true, &Lever::is_tested);
    Sums reach;
    for (Lever& lever : std::ranges::reverse_view(levers_)) {
      reach.before |= lever.shift.before | -lever.shift.before;
      reach.after |= lever.shift.after | -lever.shift.after;
      lever.reach = reach;
    }
  }

  Findings offer() {
    Solution solution = now_;
    store16(solution.before.bytes(), frame_.checksum_at, data_sum(read_.generation(), now_.before.bytes()) - excess_);
    return problem_.judge(solution);
  }

  /// A recipe that play allows ends the search, and so do many that it does not.
  bool is_done(const Findings& findings) const {
    constexpr size_t kPatience = 32;
    return findings.has_recipe || findings.is_over() || flawed_ >= kPatience;
  }

  Findings pull(size_t index, Sums sums) {
    if (!problem_.tally.spend(1)) return {.is_unfinished = true};
    const Sums reach = index < levers_.size() ? levers_[index].reach : Sums();
    if ((sums.before & ~reach.before) != 0 || (needs_sum_ && (sums.after & ~reach.after) != 0)) return {};
    const auto passes = [&](const auto& test) { return test(read_); };
    if (index == tested_ && !std::ranges::all_of(problem_.target.tests, passes))
      return {.has_rejected = problem_.target.tells_pids_apart};
    if (index == levers_.size()) {
      const Findings findings = offer();
      flawed_ += findings.has_flawed ? 1 : 0;
      return findings;
    }
    const uint64_t state = uint64_t{index} << 32 | uint32_t{sums.before} << 16 | sums.after, work = problem_.tally.work;
    if (dead_ends_.contains(state)) return {};
    const Findings findings = levers_[index].kind == Lever::Kind::word ? try_words(index, sums) : try_bit(index, sums);
    const bool is_dead = !findings.has_any() && !findings.has_rejected && !findings.is_cut && !findings.is_over();
    if (is_dead && index >= tested_ && problem_.tally.work > work + 16) dead_ends_.insert(state);
    return findings;
  }

  Findings try_bit(size_t index, Sums sums) {
    const Lever& lever = levers_[index];
    Findings findings = pull(index + 1, sums);
    if (is_done(findings)) return findings;
    uint8_t spare = 1;
    uint8_t& toggles =
        lever.kind == Lever::Kind::written
            ? spare
            : toggles_[problem_.freedom.owners[8 * place_in(now_.before, lever.at) + std::countr_zero(lever.mask)]];
    if (toggles == 0 && changes_ == problem_.most_changes) return findings |= {.is_cut = true};
    changes_ += toggles++ == 0 ? 1 : 0;
    toggle(lever.kind, lever.at, lever.mask);
    findings |= pull(index + 1, sums + lever.shift);
    toggle(lever.kind, lever.at, lever.mask);
    changes_ -= --toggles == 0 ? 1 : 0;
    return findings;
  }

  Findings try_words(size_t index, Sums sums) {
    const size_t at = levers_[index].at;
    const uint16_t stored = load16(now_.after.bytes(), at), plain = load16(read_.bytes(), place_in(read_, at));
    const uint16_t fixed = load16(fixed_, at), key = stored ^ plain;
    // The last word is whichever makes up the sum.
    const uint16_t needed = static_cast<uint16_t>(plain - sums.after) ^ key;
    const bool is_forced = needs_sum_ && is_data(at) && index + 1 == levers_.size();
    if (is_forced && !problem_.patch.vocabulary->has[needed]) return {};
    Findings findings;
    for (const uint16_t word : is_forced ? std::span(&needed, 1) : std::span(problem_.patch.vocabulary->values)) {
      if (((word ^ stored) & fixed) != 0) continue;
      const auto swap = [&] {
        toggle(Lever::Kind::word, at, word ^ stored);
        toggle(Lever::Kind::word, at + 1, (word ^ stored) >> 8);
      };
      swap();
      findings |= pull(index + 1, sums + Sums{0, static_cast<uint16_t>(is_data(at) ? (word ^ key) - plain : 0)});
      swap();
      if (is_done(findings)) break;
    }
    return findings;
  }

  const Problem& problem_;
  Frame frame_;
  bool keeps_checksum_;
  Solution now_;
  AnyPlain read_;    ///< What the game makes of the patched record.
  AnyPlain summed_;  ///< The same at first, or else the record between two flips.
  uint16_t excess_;  ///< A damaged start stays as damaged as it is.
  bool needs_sum_;
  Sums sums_;
  std::array<uint8_t, Gen4::party_size> fixed_{};  ///< By stored byte.
  std::array<uint8_t, 256> toggles_{};             ///< By varied field.
  size_t changes_ = 0, tested_ = 0, flawed_ = 0;
  std::vector<Lever> levers_;
  std::unordered_set<uint64_t> dead_ends_;
};

}  // namespace

Findings& Findings::operator|=(const Findings& other) {
  for (bool Findings::* flag :
       {&Findings::has_recipe, &Findings::has_flawed, &Findings::has_rejected, &Findings::is_blocked, &Findings::is_cut,
        &Findings::is_unfinished, &Findings::is_enough})
    this->*flag = this->*flag || other.*flag;
  return *this;
}

Freedom::Freedom(const Layout& layout, const std::vector<const AnyField*>& varied)
    : bits(layout), owners(8 * layout.bytes()) {
  for (const AnyField* field : varied) {
    if (field->byte() >= layout.bytes()) continue;
    for (size_t bit = field->first_bit; field->holds(bit); ++bit) {
      set_bit(bits.bytes(), bit, true);
      owners[bit] = fields.size();
    }
    fields.push_back(&layout.require(field->name));
  }
}

Findings pull_levers(const Problem& problem, const AnyPlain& before, const AnyStored& after, bool keeps_checksum) {
  if (!problem.tally.spend(16)) return {.is_unfinished = true};
  return Levers(problem, before, after, keeps_checksum).run();
}

}  // namespace badegg
