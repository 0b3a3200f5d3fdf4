#include "tools/lab/extract.h"

#include <fmt/format.h>

#include <set>

#include "codec/bulk/scan.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/save/formats.h"
#include "tools/lab/examine.h"
#include "tools/lab/holdings.h"
#include "tools/lab/restore.h"

namespace badegg::inline lab {
namespace {

/// Sources go in newest first. A later one adds only the Pokémon that the earlier ones lack.
class Collection {
 public:
  /// As evidence about what is added from now on.
  void consult(std::vector<LocatedRecord> witnesses) { other_copies_ = std::move(witnesses); }

  /// `is_restored` tells a slot that reads as sound only since its part was restored.
  void add(const std::vector<LocatedRecord>& records, const std::string& copy,
           const std::function<bool(const SlotId&)>& is_restored = {}) {
    Witnesses witnesses(records, other_copies_);
    for (const LocatedRecord& located : missing_from(taken_, records)) {
      const Diagnosis diagnosis = witnesses.examine(located).diagnosis;
      Extracted next = {located.record, source_of(located, copy)};
      if (is_restored && is_restored(located.where.value())) next.state = Extracted::State::mended;
      if (!diagnosis.findings.empty())
        next.state = diagnosis.can_restore() ? Extracted::State::mended : Extracted::State::damaged;
      if (diagnosis.can_restore()) next.record = diagnosis.candidates[0].record;
      if (next.state == Extracted::State::sound ? is_sound(next.record) : remains_of(next.record) == Remains::pokemon)
        take(located, std::move(next));
    }
  }

  /// These lie in slots, so they are no strays, even if another version of them was taken.
  void pass_over(const std::vector<LocatedRecord>& records) {
    std::ranges::move(sound_among(records), std::back_inserter(as_found_));
  }

  /// Memory holds a Pokémon many times over, as it was at different moments. The most experienced is the latest.
  void add_strays(std::vector<LocatedRecord> strays) {
    std::ranges::sort(strays, {}, [](const LocatedRecord& stray) {
      return std::pair(~get(decrypt(stray.record), "experience"), stray.offset);
    });
    std::set<std::array<uint32_t, 3>> seen;
    const auto is_new = [&](const LocatedRecord& located) {
      constexpr uint32_t kShedinja = 292;  // It shares its PID with the Ninjask that it came from.
      const AnyPlain plain = decrypt(located.record);
      const bool is_shedinja = species_of(plain) != nullptr && species_of(plain)->national == kShedinja;
      return seen.insert({get(plain, "pid"), get(plain, "tid"), is_shedinja ? 1U : 0U}).second;
    };
    std::ranges::for_each(taken_, is_new);
    std::ranges::for_each(as_found_, is_new);
    std::erase_if(strays, std::not_fn(is_new));
    for (const LocatedRecord& stray : strays) take(stray, {stray.record, source_of(stray, "")});
  }

  std::vector<Extracted> all() { return std::move(all_); }

 private:
  static std::string source_of(const LocatedRecord& located, const std::string& copy) {
    if (located.where) return to_string(*located.where) + (copy.empty() ? "" : " of " + copy);
    return located.offset ? fmt::format("offset 0x{:X}", *located.offset) : "";
  }

  void take(const LocatedRecord& located, Extracted extracted) {
    taken_.push_back({extracted.record, located.where});
    as_found_.push_back(located);
    const AnyPlain boxed = resized(decrypt(extracted.record), Box);
    if (clones_.insert(to_bytes(boxed.bytes())).second) all_.push_back(std::move(extracted));
  }

  std::vector<LocatedRecord> other_copies_;
  std::vector<LocatedRecord> taken_, as_found_;  ///< After and before mending.
  std::set<Bytes> clones_;
  std::vector<Extracted> all_;
};

/// A header that we do not know, or a lost byte, can leave the records at any offset.
std::vector<LocatedRecord> scanned(Generation generation, ByteView bytes) {
  std::vector<LocatedRecord> found;
  for (size_t phase = 0; phase < std::min<size_t>(4, bytes.size()); ++phase) {
    for (const size_t at : scan_for_records(generation, bytes.subspan(phase)))
      found.push_back({AnyStored::within(record_layout(generation, Box), bytes, phase + at), std::nullopt, phase + at});
  }
  return found;
}

void add_save(Collection& collection, const Input& input) {
  std::vector<Copy> copies = copies_of(input.file.image, input.save.value());
  const std::vector<Copy> as_found = copies;
  restore_parts(copies);
  const std::vector<Holdings> all = holdings_of(copies);
  if (all.size() > 1) collection.consult(all[1].pokemon);
  for (size_t i = 0; i < copies.size(); ++i) {
    collection.add(all[i].pokemon, all[i].copy, [&](const SlotId& where) {
      const Extent slot = bytes_of_slot(copies[i].save, where);
      return std::ranges::all_of(
          as_found, [&](const Copy& found) { return differs(found.save, copies[i].save, slot.at, slot.size); });
    });
  }
  if (input.generation == II || std::ranges::none_of(input.findings, &Finding::is_damage)) return;
  for (const Holdings& copy : holdings_of(as_found)) collection.pass_over(copy.pokemon);
  collection.add_strays(scanned(input.generation, input.file.image));
}

}  // namespace

std::vector<Extracted> extract(const Input& input, const std::optional<Input>& save_beside) {
  input.refuse_hack();
  Collection collection;
  std::vector<LocatedRecord> in_slots, elsewhere;
  for (const LocatedRecord& located : input.loose_records)
    (located.where || !located.offset ? in_slots : elsewhere).push_back(located);
  collection.add(in_slots, "");
  if (!elsewhere.empty()) collection.add_strays(elsewhere);
  if (input.save) add_save(collection, input);
  if (save_beside && !save_beside->hack && save_beside->generation == input.generation)
    add_save(collection, *save_beside);
  return collection.all();
}

std::vector<Extracted> extract_from_wreck(ByteView bytes) {
  Collection collection;
  const Dump newest = {V, std::nullopt, false, scanned(V, bytes)};
  collection.add_strays(scanned(III, bytes));
  collection.add_strays(is_mostly_gen5(newest) ? newest.records : scanned(IV, bytes));
  return collection.all();
}

std::vector<Extracted> extract_from_file(const std::string& name, const Bytes& file, InputOptions options,
                                         std::vector<std::string>& warnings) {
  options.takes_wrecks = true;
  try {
    const Input input = detect(name, file, options);
    std::optional<Input> save_beside;
    try {
      if (input.has_save_beside() && !options.source) save_beside = input.save_beside(options);
    } catch (const BadInput& refusal) {
      warnings.push_back(name + ": its save: " + cause_of(refusal));
    }
    return extract(input, save_beside);
  } catch (const BrokenSave& broken) {
    warnings.push_back(name + ": " + cause_of(broken));
    return extract_from_wreck(file);
  }
}

std::string file_name_of(const Extracted& extracted, size_t number) {
  const AnyPlain plain = decrypt(extracted.record);
  const Species* species = species_of(plain);
  std::string name = species != nullptr ? std::string(species->name) : "Unknown";
  std::erase_if(name, [](uint8_t c) { return c >= 0x80 || std::isalnum(c) == 0; });
  const uint32_t id = plain.generation() != II
                          ? get(plain, "pid")
                          : get(plain, "tid") << 16 | get(plain, "dvs.atk") << 12 | get(plain, "dvs.def") << 8 |
                                get(plain, "dvs.spe") << 4 | get(plain, "dvs.spc");
  constexpr std::array<std::string_view, 3> kMarks = {"", "-mended", "-damaged"};
  return fmt::format("{:03}-{}-{:08X}{}{}.pk{}", species != nullptr ? species->national : 0, name, id,
                     kMarks[static_cast<size_t>(extracted.state)], number > 1 ? fmt::format("-{}", number) : "",
                     number_of(plain.generation()));
}

}  // namespace badegg::inline lab
