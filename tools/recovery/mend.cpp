#include "tools/recovery/mend.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/format.h"
#include "tools/recovery/gen3_key.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// More damaged records than this in one part have too many originals together to try.
constexpr size_t kMostRecords = 6;
constexpr size_t kMostEdits = 300, kMostForThree = 48;
/// Differences closer together than this are one run.
constexpr size_t kClose = 8;

/// The taking back of one harm.
struct Edit {
  Stretch place;
  Bytes bytes;
  double bits;
  std::string what;
  std::optional<SlotId> where{};
  uint32_t effect = 0;  ///< On the part's total.
};

/// Of so much play between two copies, per second of it. Only those that are written together have none.
double sitting_bits(Generation generation, uint32_t one, uint32_t other) {
  const uint32_t seconds = std::max(one, other) - std::min(one, other);
  return seconds == 0 && writes_twice(generation) ? 0 : price::kStretch + price::sitting(seconds);
}

/// The search for what the failing parts of one copy were.
class Mender {
 public:
  Mender(Copy& copy, const Copy& other)
      : copy_(copy), other_(other), trial_(copy), generation_(copy.save.generation()) {
    fill(trial_, other);
    if (!trial_.gaps.empty()) fill(trial_, blank_copy(copy));
    recounted_ = recount(trial_, other);
    sightings_ = sightings_in(trial_);
    others_ = sightings_in(other);
    twins_ = pair_up(sightings_, others_);
    expect();
  }

  void run(size_t number) {
    Part& part = copy_.parts[number];
    std::vector<uint16_t> checksums = part.checksums;
    if (checksums.empty() && may_be_the_other() && other_.parts[number].is_sure)
      checksums = other_.parts[number].checksums;
    if (checksums.empty()) return;
    edits_.clear();
    if (!add_records(part)) return;
    add_differences(part);
    add_play_time(part);
    for (const Recounted& list : recounted_) {  // An editor may have left a record past the count.
      const Stretch count = stretch_of(*list.range->count);
      if (!copy_.gaps.overlaps(count)) add(part, count.at, copy_.bytes(count), 1, "");
    }
    const auto by_price = [](const Edit& edit) { return std::pair(edit.bits, edit.place.at); };
    std::ranges::sort(edits_, {}, by_price);
    edits_.erase(edits_.begin() + static_cast<ptrdiff_t>(std::min(edits_.size(), kMostEdits)), edits_.end());
    choose(number, checksums);
  }

 private:
  /// All the ways of getting to the same bytes.
  struct Account {
    double weight = 0;
    double complete = 0;  ///< Of those that need no flip which nothing shows.
    double best = 0;
    std::vector<size_t> edits;
  };

  bool may_be_the_other() const {
    const auto is_unlike = [&](const Part& part) { return differs(trial_.save, other_.save, part.at, part.size); };
    // A save of Generation V may be cut short before it gets to the play time.
    for (size_t number = 0; number < copy_.parts.size(); ++number) {
      const Part &part = copy_.parts[number], &twin = other_.parts[number];
      if (twin.is_sure && (twin.checksums.size() > 1 || (part.is_sure && is_unlike(part)))) return false;
    }
    return is_same_save(copy_, other_) ||
           (is_same_save(trial_, other_) && std::ranges::none_of(copy_.parts, is_unlike));
  }

  /// Whether all that this part does not share with the other copy may be harm, and none of it a later save.
  bool is_the_other_harmed(const Part& part) const {
    const auto is_near = [&](const Stretch& bytes) {
      return count_flips(copy_.bytes(bytes), other_.bytes(bytes)) <= kFewFlips;
    };
    const auto is_new = [&](const Sighting& ours) {
      return ours.is_sound &&
             std::ranges::none_of(others_, [&](const Sighting& one) { return is_same_pokemon(one, ours); });
    };
    if (generation_ == II)
      return copy_.save.copy.side == 0 && std::ranges::none_of(sightings_in(copy_), is_new) &&
             (is_same_save(copy_, other_) || (!is_later(part) && is_near(part)));
    return generation_ == V && part.contains(play_time_in(*copy_.save.layout)) &&
           std::ranges::all_of(copy_.parts, is_near);
  }

  /// The contents as the other copy would have them be: its own bytes, but for the Pokémon that speak for themselves.
  void expect() {
    expected_ = rekeyed(other_, trial_);
    const auto keep = [&](const Stretch& bytes) { paste(expected_, bytes.at, trial_.bytes(bytes)); };
    for (const Stretch& gap : other_.gaps) keep(gap);
    for (const Sighting& theirs : others_) {
      if (generation_ == II || trial_.filled.overlaps(slot_of(theirs))) continue;
      keep(slot_of(theirs));
      const AnyStored ours = slot_at(trial_.save, *theirs.range, theirs.index).value();
      if (theirs.where.area == Area::box && remains_of(ours) == Remains::nothing)
        paste(expected_, theirs.bytes.at, empty_slot(ours.layout()).bytes());
    }
    for (size_t i = 0; i < sightings_.size(); ++i) {
      const Sighting& ours = sightings_[i];
      const Sighting* twin = twins_[i] ? &others_[*twins_[i]] : nullptr;
      const Stretch slot = slot_of(ours);
      if (generation_ == II) {
        const bool has_other_length = has_sound_count(copy_.save, *ours.range) &&
                                      length_of(copy_.save, *ours.range) != length_of(other_.save, *ours.range);
        if (ours.is_sound && (twin == nullptr || twin->where != ours.where || has_other_length))
          keep(slots_in(trial_.save, *ours.range));
      } else if (remains_of(ours.record) == Remains::nothing) {
        if (same_bytes(trial_.bytes(slot), ByteView(expected_).subspan(slot.at, slot.size)))
          paste(expected_, slot.at, empty_slot(ours.record.layout()).bytes());
      } else if (twin != nullptr || !is_damaged(ours.record)) {
        keep(slot);
        if (twin == nullptr) continue;
        // Its own checksum covers neither its names in Generation III, nor its PID from IV on, nor its party part.
        const Frame frame = frame_of(generation_);
        const ByteView theirs = twin->record.bytes();
        for (const Stretch& bare :
             {Stretch{0, frame.checksum_at}, Stretch{frame.checksum_at + 2, frame.data_at - frame.checksum_at - 2},
              Stretch{frame.box_size(), std::min(slot.size, theirs.size()) - frame.box_size()}})
          paste(expected_, slot.at + bare.at, theirs.subspan(bare.at, bare.size));
      }
    }
  }

  Stretch slot_of(const Sighting& one) const {
    const Piece slot = pieces_of(trial_.save, *one.range, one.index)[0];
    return {slot.at, slot.size};
  }

  /// Adds it without the bytes at either end that it leaves alone.
  void add(const Part& part, size_t at, ByteView bytes, double bits, std::string what,
           std::optional<SlotId> where = {}) {
    const ByteView now = trial_.bytes({at, bytes.size()});
    const size_t first = std::ranges::mismatch(bytes, now).in1 - bytes.begin();
    const size_t end = std::mismatch(bytes.rbegin(), bytes.rend(), now.rbegin()).first.base() - bytes.begin();
    if (first >= end || !part.contains({at + first, end - first})) return;
    const Edit edit = {
        {at + first, end - first}, to_bytes(bytes.subspan(first, end - first)), bits, std::move(what), where};
    const auto same = std::ranges::find_if(
        edits_, [&](const Edit& known) { return known.place.at == edit.place.at && known.bytes == edit.bytes; });
    if (same == edits_.end()) return edits_.push_back(edit);
    same->bits = std::min(same->bits, bits);
  }

  bool add_records(const Part& part) {
    std::vector<size_t> suspects;
    for (size_t i = 0; i < sightings_.size() && generation_ != II; ++i) {
      const Sighting& one = sightings_[i];
      const bool was_saved_so = twins_[i] && others_[*twins_[i]].record == one.record;
      if (part.overlaps(slot_of(one)) && !was_saved_so && remains_of(one.record) != Remains::nothing && !one.is_sound)
        suspects.push_back(i);
    }
    if (suspects.size() > kMostRecords) return false;
    const std::vector<AnyPlain> relatives = suspects.empty() ? std::vector<AnyPlain>() : relatives_among(sightings_);
    for (const size_t i : suspects) {
      const Sighting& one = sightings_[i];
      Witnesses witnesses = {relatives};
      if (twins_[i] && others_[*twins_[i]].is_sound) witnesses.twin = others_[*twins_[i]].record;
      const Diagnosis diagnosis = diagnose(one.record, witnesses);
      for (const Candidate& candidate : diagnosis.candidates) {
        if (candidate.effect == Effect::restores && (!diagnosis.certain || candidate.probability == 1))
          add(part, slot_of(one).at, candidate.record.bytes(), -std::log2(std::max(candidate.probability, 1e-3)),
              candidate.why, one.where);
      }
    }
    return true;
  }

  std::vector<Stretch> runs_in(const Part& part) const {
    std::vector<Stretch> runs;
    const ByteView now = trial_.bytes(part);
    for (auto next = now.begin();
         (next = std::mismatch(next, now.end(), expected_.begin() + part.at + (next - now.begin())).first) != now.end();
         ++next) {
      const size_t at = part.at + (next - now.begin());
      if (play_time_in(*trial_.save.layout).overlaps({at, 1})) continue;
      if (runs.empty() || at - runs.back().end() >= kClose) runs.push_back({at, 0});
      runs.back().size = at + 1 - runs.back().at;
    }
    return runs;
  }

  std::optional<SlotId> slot_around(size_t at) const {
    const auto found = std::ranges::find_if(sightings_, [&](const Sighting& one) {
      return std::ranges::any_of(pieces_of(trial_.save, *one.range, one.index),
                                 [&](const Piece& piece) { return at - piece.at < piece.size; });
    });
    return found != sightings_.end() ? std::optional(found->where) : std::nullopt;
  }

  /// Each difference from the other copy is play or harm, and the fewer there are, the likelier is each to be harm.
  void add_differences(const Part& part) {
    const std::vector<Stretch> runs = runs_in(part);
    const double which = std::log2(static_cast<double>(runs.size()));
    const std::string source = " from " + copy_name(generation_, other_.save.copy);
    const ByteView expected = expected_;
    for (const Stretch& run : std::span(runs).first(std::min(runs.size(), kMostEdits))) {
      const std::optional<SlotId> where = run.size <= 2 * kClose ? slot_around(run.at) : std::nullopt;
      // Play counts by ones, and a sum cannot tell that from a flip elsewhere.
      const bool is_a_step = run.size == 1 && std::abs(expected[run.at] - trial_.save.contents[run.at]) == 1;
      const double counting = generation_ == II && is_a_step && is_later(part) ? price::kAnyFlip : 0;
      add(part, run.at, expected.subspan(run.at, run.size), price::kStretch + which + counting,
          "take " + counted(run.size, "byte") + source, where);
      const size_t flips = count_flips(trial_.bytes(run), expected.subspan(run.at));
      for (size_t bit = 8 * run.at; run.size <= 2 * kClose && bit < 8 * run.end(); ++bit) {
        if (test_bit(expected, bit) == test_bit(trial_.save.contents, bit)) continue;
        const uint8_t byte = trial_.save.contents[bit / 8] ^ 1U << bit % 8;
        add(part, bit / 8, {&byte, 1}, price::kAnyFlip + which + (flips == 1 ? 0 : price::kStretch) + counting,
            "flip a bit back", where);
      }
    }
    // A few bytes here and there are play, which a power cut has left under the old checksum.
    const bool is_much = std::ranges::any_of(runs, [](const Stretch& run) { return run.size >= kClose; });
    if (is_much && !is_later(part))
      add(part, part.at, expected.subspan(part.at, part.size), price::kStretch, "take what differs" + source);
    if (is_the_other_harmed(part))
      add(part, part.at, other_.bytes(part), price::kStretch, "take what differs" + source);
    for (const Stretch& run : trial_.filled.within(part)) {  // It may be the game that wrote this.
      const Bytes zeros = Bytes(copy_.bytes(run).size());
      add(part, run.at, copy_.bytes(run), is_blank(copy_.bytes(run)) ? price::kBlank : 1, "");
      if (count_flips(copy_.bytes(run), zeros) == 1)
        add(part, run.at, zeros, price::kBlank + price::kAnyFlip, "flip a bit back");
    }
  }

  void add_play_time(const Part& part) {
    const Stretch time = play_time_in(*trial_.save.layout);
    if (!part.contains(time)) return;
    const std::optional<Trainer> other = trainer_of(other_);
    Save save = {trial_.save.layout, nullptr, {}, to_bytes(trial_.bytes({0, time.end()}))};
    const auto bits_now = [&] {
      const bool is_possible =
          save.contents[time.at + 2] < 60 && save.contents[time.at + 3] < 60 && seconds_in(save) < 1000 * 3600;
      return (is_possible ? 0 : price::kMisfit) +
             (other ? sitting_bits(generation_, seconds_in(save), other->seconds_played) : 0);
    };
    const double before = bits_now();
    // A CRC takes a flip here for any of several elsewhere, so something else must speak against the time.
    if (generation_ >= IV && !other && before == 0) return;
    for (size_t bit = 8 * time.at; bit < 8 * time.end(); ++bit) {
      flip_bit(save.contents, bit);
      add(part, time.at, ByteView(save.contents).last(time.size),
          std::max(price::kUnseenFlip + bits_now() - before, 2.0), "flip a bit of the play time back");
      flip_bit(save.contents, bit);
    }
  }

  /// Whether the part has the play time, and that could be a sitting after the other copy's.
  bool is_later(const Part& part) const {
    return part.contains(play_time_in(*trial_.save.layout)) && badegg::is_later(trial_, other_);
  }

  uint32_t joined(uint32_t total, uint32_t effect) const { return generation_ >= IV ? total ^ effect : total + effect; }

  Bytes edited(const Part& part, const std::vector<size_t>& edits) const {
    Bytes bytes = to_bytes(trial_.bytes(part));
    for (const size_t i : edits) paste(bytes, edits_[i].place.at - part.at, edits_[i].bytes);
    return bytes;
  }

  /// Tries the edits alone, in pairs and in threes. What each does to the total adds up, so most tries are one sum.
  std::vector<Account> accounts_of(const Part& part, const std::vector<uint16_t>& checksums) {
    const uint32_t total = total_of(generation_, trial_.bytes(part));
    for (size_t i = 0; i < edits_.size(); ++i) {
      const uint32_t after = total_of(generation_, edited(part, {i}));
      edits_[i].effect = generation_ >= IV ? after ^ total : after - total;
    }
    std::map<std::vector<std::pair<size_t, uint8_t>>, Account> accounts;
    std::vector<size_t> chosen;
    const auto note = [&](double bits, bool is_complete) {
      if (bits > price::kUnexplained + price::kLuck + price::kNearTie) return;
      std::vector<std::pair<size_t, uint8_t>> patch;
      for (const size_t i : chosen) {
        for (size_t at = edits_[i].place.at; const uint8_t byte : edits_[i].bytes) {
          if (byte != trial_.save.contents[at++]) patch.emplace_back(at, byte);
        }
      }
      std::ranges::sort(patch);
      Account& account = accounts[patch];
      account.weight += price::weight(bits);
      account.complete += is_complete ? price::weight(bits) : 0;
      if (price::weight(bits) > account.best) account.edits = chosen;
      account.best = std::max(account.best, price::weight(bits));
    };
    const auto search = [&](const auto& deeper, size_t from, uint32_t sum, double bits) -> void {
      const uint16_t found = checksum_from(generation_, sum);
      for (const uint16_t stored : checksums) {
        if (found == stored) note(bits, true);
        if (std::has_single_bit<uint16_t>(found ^ stored)) note(bits + price::kChecksumFlip, true);
        const bool is_one_flip_off =
            std::has_single_bit<uint16_t>(found - stored) || std::has_single_bit<uint16_t>(stored - found);
        if (generation_ < IV && is_one_flip_off) note(bits + price::kUnseenFlip, false);
      }
      const size_t end = chosen.size() < 2    ? edits_.size()
                         : chosen.size() == 2 ? std::min(edits_.size(), kMostForThree)
                                              : 0;
      for (size_t i = from; i < end && bits + edits_[i].bits < price::kUnexplained + price::kLuck + price::kNearTie;
           ++i) {
        const auto clashes = [&](size_t j) {
          return edits_[j].place.overlaps(edits_[i].place) || (edits_[j].where && edits_[j].where == edits_[i].where &&
                                                               edits_[j].bits + edits_[i].bits < price::kAnyFlip);
        };
        if (std::ranges::any_of(chosen, clashes)) continue;
        chosen.push_back(i);
        deeper(deeper, i + 1, joined(sum, edits_[i].effect), bits + edits_[i].bits);
        chosen.pop_back();
      }
    };
    // Copies that take turns seldom have the same play time.
    const bool has_anothers_time =
        !writes_twice(generation_) && trial_.filled.within(part).overlaps(play_time_in(*trial_.save.layout));
    search(search, 0, total, has_anothers_time ? price::kStretch : 0);
    std::vector<Account> all;
    all.reserve(accounts.size());
    for (auto& [patch, account] : accounts) all.push_back(std::move(account));
    return all;
  }

  void choose(size_t number, const std::vector<uint16_t>& checksums) {
    Part& part = copy_.parts[number];
    const std::vector<Account> accounts = accounts_of(part, checksums);
    if (accounts.empty()) return;
    // A save that is cut short leaves the checksum of the one before, which may well be the other copy's.
    const bool may_be_torn =
        is_later(part) && std::ranges::find_first_of(checksums, other_.parts[number].checksums) != checksums.end();
    const double unexplained =
        price::weight(may_be_torn ? price::kTorn + price::kStretch : price::kUnexplained + price::kLuck);
    double total = unexplained;
    for (const Account& account : accounts) total += account.weight;
    if (unexplained > (1 - kSure) * total) return;
    const Account best = std::ranges::max(accounts, {}, &Account::weight);
    const bool is_sure = best.weight >= kSure * total;
    const Bytes bytes = edited(part, is_sure ? best.edits : std::vector<size_t>());
    const bool is_as_the_other = other_.parts[number].is_sure && same_bytes(bytes, other_.bytes(part));
    part.is_sure = is_sure && (is_as_the_other || best.complete >= kSure * total);
    const auto say = [&](const std::string& what, std::optional<SlotId> where = {}) {
      if (!what.empty()) copy_.mends.push_back({number, where, what, best.weight / total});
    };
    for (const Stretch& gap : copy_.gaps.within(part)) {
      const bool was_so = same_bytes(copy_.bytes(gap), ByteView(bytes).subspan(gap.at - part.at, gap.size));
      Stretches lost;
      lost.add(gap);
      const std::string slots = slots_text(copy_.save, lost), rest = contents_text(copy_.save, lost);
      if (part.is_sure && count_flips(copy_.bytes(gap), ByteView(bytes).subspan(gap.at - part.at)) > 1) {
        say("fill " + counted(gap.size, "lost byte") + (rest.empty() ? "" : " of " + rest) +
            (slots.empty() ? "" : " at " + slots));
      }
      if (part.is_sure || (was_so && !part.checksums.empty())) copy_.gaps.remove(gap);
    }
    part.has_only_flips = !part.is_sure && !copy_.gaps.overlaps(part);
    if (!is_sure || copy_.gaps.overlaps(part)) return;
    const SlotRange& party = copy_.save.layout->slot_ranges[0];
    const size_t length = length_of(copy_.save, party);
    const bool had_sound_count = has_sound_count(copy_.save, party);
    paste(copy_.save.contents, part.at, bytes);
    if (length != length_of(copy_.save, party) || had_sound_count != has_sound_count(copy_.save, party))
      say("count the party again");
    for (const size_t i : best.edits) say(edits_[i].what, edits_[i].where);
  }

  Copy& copy_;
  const Copy& other_;
  Copy trial_;  ///< With its gaps filled and its lists counted again.
  Generation generation_;
  std::vector<Recounted> recounted_;
  std::vector<Sighting> sightings_, others_;
  Twins twins_;
  Bytes expected_;
  std::vector<Edit> edits_;
};

}  // namespace

void mend(Copy& copy, const Copy& other) {
  if (std::ranges::all_of(copy.parts, &Part::is_sure) || !copy.is_there()) return;
  Mender mender(copy, other);
  for (size_t number = 0; number < copy.parts.size(); ++number) {
    if (!copy.parts[number].is_sure) mender.run(number);
  }
}

}  // namespace badegg
