#include "tools/cli/cards.h"
#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/terminal.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

constexpr size_t kShownAtFirst = 8;

/// The one record that a repair is about. With no damage, one with no candidates.
Patient only_patient(const Input& input, const Arguments& arguments) {
  const std::vector<Patient> patients = examine(input, arguments.at, !arguments.options.form);
  if (patients.size() > 1) {
    throw Refusal(std::to_string(patients.size()) +
                  " records are damaged; badegg explain lists them, and --at picks one");
  }
  return patients.empty() ? Patient{{Stored(record_layout(input.generation, Size::box))}, {}} : patients[0];
}

void print_candidates(const Diagnosis& diagnosis, bool shows_all) {
  const std::vector<Candidate>& candidates = diagnosis.candidates;
  std::vector<std::vector<std::string>> rows;
  for (size_t i = 0; i < candidates.size(); ++i) {
    if (shows_all || i < kShownAtFirst || i + 1 == candidates.size()) {
      rows.push_back({std::to_string(i + 1), display_of(candidates[i].record), candidates[i].why});
    } else if (i == kShownAtFirst) {
      rows.push_back({"...", "", std::to_string(candidates.size() - 1 - i) + " more with --all"});
    }
  }
  print_table(rows);
}

void print_candidates(const std::vector<SaveCandidate>& candidates, bool shows_all) {
  for (size_t i = 0; i < candidates.size(); ++i) {
    const std::vector<std::string>& changes = candidates[i].changes;
    const size_t shown = shows_all ? changes.size() : std::min(changes.size(), kShownAtFirst);
    print_line("  " + std::to_string(i + 1) + "  " + candidates[i].why);
    for (size_t j = 0; j < shown; ++j) print_line("       " + changes[j]);
    if (shown < changes.size()) print_line("       " + std::to_string(changes.size() - shown) + " more with --all");
  }
}

class Repair : public Command {
 public:
  Repair()
      : Command({"repair", Group::lab, "Rank candidates for what a damaged record or save was, and write one to a copy",
                 "badegg repair emerald.sav -o mended.sav\nbadegg repair emerald.sav --at box:3:12 --pick 2 -o "
                 "mended.sav"}) {}

  void declare(Options& options) override {
    options.input("A record, a save, or a dump")
        .output("Write the first candidate: a copy of the save, or else the record")
        .number("--pick", pick_, 1, 10000, "Write this candidate instead")
        .needs("-o")
        .flag("--all", shows_all_, "List every candidate and change")
        .json()
        .at()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      return input.save && !arguments.at ? repair_whole(input, *input.save, arguments) : repair_one(input, arguments);
    });
  }

 private:
  /// Whether there is a candidate to write. Refuses a --pick past the last.
  bool writes(const Arguments& arguments, size_t count) const {
    if (count != 0 && pick_ > count) throw Refusal("--pick must be 1-" + std::to_string(count) + " for this input");
    return count != 0 && !arguments.output.path.empty();
  }

  Exit repair_one(const Input& input, const Arguments& arguments) const {
    const Patient patient = only_patient(input, arguments);
    const Diagnosis& diagnosis = patient.diagnosis;
    if (writes(arguments, diagnosis.candidates.size())) {
      const Candidate& candidate = diagnosis.candidates[pick_ - 1];
      const std::optional<Where>& where = patient.placed.where;
      write_file(arguments.output,
                 input.save && where
                     ? rewrap(input.file, with_candidate(input.file.image, *input.save, *where, candidate))
                     : record_file_bytes(candidate.record, patient.form),
                 arguments.inputs);
    }
    if (arguments.json) {
      print_repair_json(input.name, diagnosis);
    } else {
      print_heading(input, place_of(patient.placed));
      print_candidates(diagnosis, shows_all_);
      print_outcome(arguments, diagnosis.candidates.size(), diagnosis.certain);
    }
    return diagnosis.candidates.empty() ? kFound : kDone;
  }

  Exit repair_whole(const Input& input, const Save& save, const Arguments& arguments) const {
    if (arguments.options.other_copy) throw Refusal("a repair weighs both copies of a save; leave out --copy");
    const std::vector<SaveCandidate> candidates = repair_save(input.file.image, save);
    if (writes(arguments, candidates.size())) {
      write_file(arguments.output, rewrap(input.file, candidates[pick_ - 1].image), arguments.inputs);
    }
    if (arguments.json) {
      print_repair_json(input.name, candidates);
    } else {
      print_heading(input, "");
      print_candidates(candidates, shows_all_);
      print_outcome(arguments, candidates.size(), !candidates.empty() && candidates[0].certain);
    }
    return candidates.empty() ? kFound : kDone;
  }

  static void print_heading(const Input& input, const std::string& place) {
    print_line(tinted(Tone::strong, printable(input.name)) + ": " + joined({describe(input), place}));
  }

  void print_outcome(const Arguments& arguments, size_t count, bool certain) const {
    if (count == 0) {
      print_line("  No repair to offer, and nothing was written. badegg explain says whether anything is wrong.");
      return;
    }
    print_line(certain ? "  " + tinted(Tone::good, "The first is certain.")
                       : "  The first is the likeliest, but not certain.");
    print_line(arguments.output.path.empty()
                   ? "  Nothing was written: -o FILE writes the first to a new file, and --pick K another."
                   : "  Wrote candidate " + std::to_string(pick_) + " to " + printable(arguments.output.path) + ".");
  }

  uint64_t pick_ = 1;
  bool shows_all_ = false;
} repair_command;

}  // namespace
}  // namespace badegg
