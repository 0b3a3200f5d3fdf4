#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "codec/save/mend.h"
#include "tools/lab/likelihood.h"
#include "tools/lab/repair.h"

namespace badegg {
namespace {

bool is_sound(const Placed& placed) {
  return inspect(placed.record).verdict == Verdict::ok && checksum_ok(decrypt(placed.record));
}

std::vector<Placed> other_copy_of(ByteView image, const Save& save) {
  const std::optional<Save> spare = load_spare(image, save);
  return spare ? records_of(*spare) : std::vector<Placed>();
}

/// The sound records of a file, as evidence about the others.
class Witnesses {
 public:
  Witnesses(const std::vector<Placed>& records, std::vector<Placed> other_copy) : other_copy_(std::move(other_copy)) {
    for (const Placed& placed : records) {
      if (placed.record.generation() != 2 && is_sound(placed)) relatives_.push_back(decrypt(placed.record));
    }
    std::erase_if(other_copy_, [](const Placed& placed) { return !is_sound(placed); });
  }

  /// A record that is sound by itself is not doubted for differing from its twin.
  Patient examine(const Placed& placed) const {
    if (!has_bad_egg_flag(placed.record) && diagnose(placed.record).findings.empty()) return {placed, {}};
    const Diagnosis informed = diagnose(placed.record, {relatives_, twin_of(placed)});
    return {placed, informed.findings.empty() ? diagnose(placed.record) : informed};
  }

 private:
  /// The one with the same PID, in the same slot for choice. Failing that, the slot's last tenant, unless it moved.
  std::optional<Stored> twin_of(const Placed& placed) const {
    const auto pid_of = [](const auto& record) { return load32(record.bytes(), 0); };
    std::optional<Stored> twin;
    int best = 0;
    for (const Placed& other : other_copy_) {
      if (&other.record.layout() != &placed.record.layout() || other.record == placed.record) continue;
      const bool same_slot = other.where == placed.where;
      const bool lives_on = std::ranges::any_of(relatives_, [&](const Plain& relative) {
        return pid_of(relative) == pid_of(other.record) && relative != decrypt(placed.record);
      });
      const bool same_pid = pid_of(other.record) == pid_of(placed.record);
      const int fit = same_pid && same_slot ? 3 : lives_on ? 0 : same_pid ? 2 : same_slot ? 1 : 0;
      if (fit > best) twin = other.record;
      best = std::max(best, fit);
    }
    return twin;
  }

  std::vector<Plain> relatives_;
  std::vector<Placed> other_copy_;
};

/// `records_of` leaves out the zero-filled slots, which the game would flag.
std::vector<Placed> slots_to_examine(const Save& save) {
  std::vector<Placed> slots;
  for (const Shelf& shelf : save.layout->shelves) {
    for (Where where = shelf.first; where.slot < shelf.first.slot + shelf.capacity; ++where.slot) {
      if (const std::optional<Stored> record = record_at(save, where)) slots.push_back({*record, where});
    }
  }
  return slots;
}

std::vector<Patient> damaged_among(const std::vector<Placed>& records, const Witnesses& witnesses) {
  std::vector<Patient> patients;
  for (const Placed& placed : records) {
    if (Patient patient = witnesses.examine(placed); !patient.diagnosis.findings.empty()) patients.push_back(patient);
  }
  return patients;
}

/// Bytes that add up as they stand are taken for a plain file, but so do those of a stored record that was encrypted
/// twice or not at all. The file's name or the likelier story tells them apart.
Patient examine_loose(const Input& input, const Placed& placed, Form form, bool form_is_guessed) {
  Patient patient = {placed, diagnose(placed.record), form};
  const Plain plain = decrypt(placed.record);
  if (form == Form::stored || !form_is_guessed || !checksum_ok(plain)) return patient;
  const bool is_named_stored = input.name.ends_with(".ek3") || input.name.ends_with(".ek4");
  if (!is_named_stored && (patient.diagnosis.findings.empty() || has_bad_egg_flag(placed.record))) return patient;
  const Stored as_stored(plain.layout(), plain.bytes());
  Patient other = {{as_stored},
                   diagnose(as_stored),
                   input.name.ends_with(".pk" + std::to_string(plain.generation())) ? form : Form::stored};
  if (!other.diagnosis.can_restore()) return patient;
  if (is_named_stored || !patient.diagnosis.can_restore()) return other;
  Likelihood likelihood;
  const auto surprise_of = [&](const Patient& p) {
    return likelihood.surprise_of(decrypt(p.diagnosis.candidates[0].record));
  };
  return surprise_of(other) <= surprise_of(patient) ? other : patient;
}

}  // namespace

std::vector<Patient> examine(ByteView image, const Save& save) {
  if (save.generation() == 2) return {};
  return damaged_among(slots_to_examine(save), {records_of(save), other_copy_of(image, save)});
}

std::vector<Patient> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed) {
  if (input.kind == Kind::record) {
    const std::optional<Placed> picked = at ? std::optional(input.pick(at)) : std::nullopt;
    std::vector<Patient> patients;
    for (size_t i = 0; i < input.loose_records.size(); ++i) {
      if (picked && (!patients.empty() || picked->record != input.loose_records[i].record)) continue;
      Patient patient = examine_loose(input, input.loose_records[i], input.forms[i], form_is_guessed);
      if (input.loose_records.size() > 1) patient.number = i + 1;
      if (picked || !patient.diagnosis.findings.empty()) patients.push_back(patient);
    }
    return patients;
  }
  if (input.save && !at) return examine(input.file.image, *input.save);
  const bool has_twins = input.save && input.generation != 2;
  const Witnesses witnesses(input.records(),
                            has_twins ? other_copy_of(input.file.image, *input.save) : std::vector<Placed>());
  return at ? std::vector{witnesses.examine(input.pick(at))} : damaged_among(input.loose_records, witnesses);
}

}  // namespace badegg
