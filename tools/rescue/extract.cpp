#include "tools/rescue/extract.h"

#include <fmt/format.h>

#include <set>

#include "codec/bulk/scan.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/rebuild.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/rescue/examine.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

using Condition = Extracted::State;

/// As its likeliest original if it is damaged. Nothing for an empty slot or for noise.
std::optional<Extracted> rescued(const AnyStored& record, const Diagnosis& diagnosis, const std::string& source) {
  const bool is_mended = diagnosis.is_damage() && diagnosis.can_restore();
  const AnyStored& best = is_mended ? diagnosis.candidates[0].record : record;
  if (is_damaged(best) ? remains_of(best) != Remains::pokemon : !is_sound(best)) return std::nullopt;
  return Extracted{best, source,
                   is_mended          ? Condition::mended
                   : is_damaged(best) ? Condition::damaged
                                      : Condition::sound};
}

std::string source_of(const LocatedRecord& located) {
  return located.where    ? to_string(*located.where)
         : located.offset ? fmt::format("offset 0x{:X}", *located.offset)
                          : "";
}

/// Adds those of `more` that `all` lacks. Each answers for one, so clones count.
void add_missing(std::vector<Extracted>& all, const std::vector<Extracted>& more) {
  std::multiset<Identity> known;
  for (const Extracted& one : all) known.insert(identity_of(decrypt(one.record)));
  for (const Extracted& one : more) {
    if (!known.extract(identity_of(decrypt(one.record)))) all.push_back(one);
  }
}

/// Memory holds a Pokémon many times over, as it was at different moments. The most experienced is the latest.
std::vector<Extracted> latest_of(std::vector<LocatedRecord> strays) {
  std::ranges::sort(strays, {}, [](const LocatedRecord& stray) {
    return std::pair(~decrypt(stray.record).get("experience"), stray.offset);
  });
  std::set<Identity> seen;
  std::vector<Extracted> latest;
  for (const LocatedRecord& stray : strays) {
    const Condition state = is_damaged(stray.record) ? Condition::damaged : Condition::sound;
    if (seen.insert(identity_of(decrypt(stray.record))).second)
      latest.push_back({stray.record, source_of(stray), state});
  }
  return latest;
}

/// A header that we do not know, or a lost byte, can leave the records at any offset.
std::vector<LocatedRecord> scanned(Generation generation, ByteView bytes) {
  std::vector<LocatedRecord> found;
  for (size_t phase = 0; phase < std::min<size_t>(4, bytes.size()); ++phase) {
    for (const size_t at : scan_for_records(generation, bytes.subspan(phase)))
      found.push_back({AnyStored::within(record_layout(generation, Box), bytes, phase + at), std::nullopt, phase + at});
  }
  return found;
}

std::vector<Extracted> individuals_of(const Rebuilt& rebuilt) {
  std::vector<Extracted> all;
  for (const Individual& one : rebuilt.individuals) {
    const auto doubt = std::ranges::find(rebuilt.doubts, one.record, &Doubt::found);
    const Diagnosis diagnosis = doubt != rebuilt.doubts.end() ? doubt->diagnosis
                                : is_damaged(one.record)      ? diagnose(one.record)
                                                              : Diagnosis();
    std::optional<Extracted> next = rescued(one.record, diagnosis, one.source());
    if (!next || one.fate == Fate::moved) continue;
    if (one.is_mended) next->state = Condition::mended;
    next->is_released = one.fate == Fate::released;
    next->is_double = one.fate == Fate::doubled;
    all.push_back(std::move(*next));
  }
  return all;
}

Bytes box_part_of(const Extracted& one) { return to_bytes(resized(decrypt(one.record), Box).bytes()); }

std::multiset<Bytes> owned_among(const std::vector<Extracted>& all) {
  std::multiset<Bytes> owned;
  for (const Extracted& one : all) {
    if (!one.is_released && !one.is_double) owned.insert(box_part_of(one));
  }
  return owned;
}

std::string no_file_for(const Extracted& one) {
  return one.source + " gets no file, since it is taken for a second sighting of " + file_name_of({one.record}, 1);
}

/// One that may be a clone is worth a file if it has bytes that no other has.
void drop_plain_doubles(std::vector<Extracted>& all, const std::string& name, std::vector<std::string>& warnings) {
  std::multiset<Bytes> written = owned_among(all);
  std::erase_if(all, [&](const Extracted& one) {
    if (!one.is_double) return false;
    const bool is_written = written.contains(box_part_of(one));
    written.insert(box_part_of(one));
    if (is_written) warnings.push_back(name + ": " + no_file_for(one));
    return is_written;
  });
}

/// A damaged Pokémon may be mended in more ways than one.
bool is_among(const std::vector<Extracted>& all, const Extracted& one) {
  return std::ranges::any_of(all, [&](const Extracted& other) {
    return count_flips(other.record.bytes().first(4), one.record.bytes()) <= kFewFlips;
  });
}

/// Sound records that only a third save has.
void add_strays(std::vector<Extracted>& all, const Input& input, bool are_released) {
  std::vector<Extracted> strays = latest_of(scanned(input.generation, input.file.image));
  std::erase_if(strays, [&](const Extracted& stray) { return is_among(all, stray); });
  for (Extracted& stray : strays) stray.is_released = are_released;
  all.insert(all.end(), strays.begin(), strays.end());
}

std::vector<Extracted> extract_from_save(const Input& input, std::vector<std::string>& warnings) {
  const Recovery& recovery = *input.recovery;
  const Rebuilt rebuilt = rebuild(recovery, recovery.likeliest());
  std::vector<Extracted> all = individuals_of(rebuilt);
  for (const Individual& one : rebuilt.individuals) {
    if (one.fate == Fate::moved) warnings.push_back(input.name + ": " + no_file_for({one.record, one.source()}));
    if (one.fate == Fate::unsettled)
      warnings.push_back(input.name + ": " + file_name_of({one.record}, 1) + " may have been released");
  }
  if (recovery.likeliest().guesses_boxes)
    warnings.push_back(input.name + ": nothing says which boxes are the newer, so these are of both");
  const std::multiset<Bytes> owned = owned_among(all);
  double probability = recovery.likeliest().probability;
  for (const History& rival : std::span(recovery.histories).subspan(1)) {
    const std::vector<Extracted> theirs = individuals_of(rebuild(recovery, rival));
    probability += owned_among(theirs) == owned ? rival.probability : 0;
    for (const Extracted& one : theirs) {
      if (!is_among(all, one)) all.push_back(one);
    }
  }
  const CopyId newest = recovery.likeliest().newest;
  if (const Copy older = recovery.survey.copy(newest.other()); !is_same_game(recovery.survey.copy(newest), older))
    add_missing(all, individuals_of(rebuild(older, nullptr, false)));
  drop_plain_doubles(all, input.name, warnings);
  if (input.generation == III && has_damage(input)) add_strays(all, input, rebuilt.copy.doubtful.empty());
  if (rebuilt.guesses_a_length || rebuilt.may_go_back) probability = std::min(probability, kTossUp);
  if (probability >= kSure || recovery.has_two_games) return all;
  warnings.push_back(input.name + ": it is only " + percent(probability) +
                     " likely that these are as they were at the last save");
  for (Extracted& one : all) one.is_released = false;
  return all;
}

std::vector<Extracted> extract_from(const Input& input, std::vector<std::string>& warnings) {
  input.refuse_hack();
  for (const Finding& finding : input.file.findings) warnings.push_back(input.name + ": " + finding.text);
  if (input.save) return extract_from_save(input, warnings);
  for (const Finding& finding : input.findings) {
    if (finding.cause == "record") warnings.push_back(input.name + ": " + finding.text);
  }
  std::vector<Extracted> all;
  std::vector<LocatedRecord> strays;
  std::vector<AnyPlain> relatives;
  for (const LocatedRecord& located : input.loose_records) {
    if (is_sound(located.record)) relatives.push_back(decrypt(located.record));
  }
  for (const LocatedRecord& located : input.loose_records) {
    if (!located.where && located.offset) {
      strays.push_back(located);
    } else if (const auto one = rescued(
                   located.record, is_damaged(located.record) ? diagnose(located.record, {relatives}) : Diagnosis(),
                   source_of(located))) {
      all.push_back(*one);
    }
  }
  add_missing(all, latest_of(strays));
  return all;
}

/// For a file that is refused as a wreck.
std::vector<Extracted> extract_from_bytes(ByteView bytes) {
  const Dump newest = {V, std::nullopt, false, scanned(V, bytes)};
  std::vector<Extracted> all = latest_of(scanned(III, bytes));
  add_missing(all, latest_of(is_mostly_gen5(newest) ? newest.records : scanned(IV, bytes)));
  return all;
}

}  // namespace

std::vector<Extracted> extract_from_file(const std::string& name, const Bytes& file, InputOptions options,
                                         std::vector<std::string>& warnings) {
  options.takes_wrecks = true;
  try {
    const Input input = detect(name, file, options);
    std::vector<Extracted> all = extract_from(input, warnings);
    try {
      if (input.has_save_beside() && !options.source)
        add_missing(all, extract_from(input.save_beside(options), warnings));
    } catch (const BadInput& refusal) {
      warnings.push_back(name + ": its save: " + cause_of(refusal));
    }
    return all;
  } catch (const BrokenSave& broken) {
    warnings.push_back(name + ": " + cause_of(broken));
    return extract_from_bytes(unwrapped_as_far_as_it_goes(file));
  }
}

std::string file_name_of(const Extracted& extracted, size_t number) {
  const AnyPlain plain = decrypt(extracted.record);
  const Species* species = species_of(plain);
  std::string name = species != nullptr ? std::string(species->name) : "Unknown";
  std::erase_if(name, [](uint8_t c) { return c >= 0x80 || std::isalnum(c) == 0; });
  const uint32_t id = plain.generation() != II
                          ? plain.get("pid")
                          : plain.get("tid") << 16 | plain.get("dvs.atk") << 12 | plain.get("dvs.def") << 8 |
                                plain.get("dvs.spe") << 4 | plain.get("dvs.spc");
  constexpr std::array<std::string_view, 3> kMarks = {"", "-mended", "-damaged"};
  return fmt::format("{}{:03}-{}-{:08X}{}{}.pk{}",
                     extracted.is_double     ? "doubles/"
                     : extracted.is_released ? "released/"
                                             : "",
                     species != nullptr ? species->national : 0, name, id, kMarks[static_cast<size_t>(extracted.state)],
                     number > 1 ? fmt::format("-{}", number) : "", number_of(plain.generation()));
}

}  // namespace badegg
