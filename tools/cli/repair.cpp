#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/summary.h"
#include "tools/lab/display.h"
#include "tools/os/terminal.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kShownAtFirst = 8;

std::string how_to_pick(const std::string& loses) {
  return loses.empty() ? "No candidate is " + percent(kSure) +
                             " likely, so nothing was written. To try one, add --pick K to -o FILE."
                       : "That loses something, so nothing was written. To accept it, add --pick K to -o FILE. badegg "
                         "extract gets the Pokémon out first.";
}

bool leaves_damage(const SaveRepair& repair) { return repair.leaves_damage; }
bool leaves_damage(const RecordRepair& /*repair*/) { return false; }

/// The one record that a repair is about. With no damage, one with no candidates.
DamagedRecord only_damaged(const Input& input, const Arguments& arguments) {
  std::vector<DamagedRecord> damaged_records = examine(input, arguments.at, !arguments.options.form);
  const auto is_only_odd = [](const DamagedRecord& damaged) { return !damaged.diagnosis.is_damage(); };
  if (damaged_records.size() > 1 || (input.kind == Kind::dump && !arguments.at))
    std::erase_if(damaged_records, is_only_odd);
  if (damaged_records.size() > 1) {
    throw Refusal(std::to_string(damaged_records.size()) +
                  " records are damaged; badegg explain lists them, and --at picks one");
  }
  return damaged_records.empty() ? DamagedRecord{{AnyStored(record_layout(input.generation, Box))}, {}}
                                 : damaged_records[0];
}

void print_loss(const std::string& loses, bool shows_all, const char* indent) {
  constexpr size_t kLongest = 400;
  const size_t cut = shows_all ? std::string::npos : loses.find(", ", kLongest);
  print_line(indent + coloured(Tone::bad, loses.substr(0, cut)) +
             (cut != std::string::npos ? ", and more with --all" : ""));
}

void print_candidates(const std::vector<RecordRepair>& repairs, bool shows_all) {
  std::vector<std::vector<std::string>> rows;
  for (size_t i = 0; i < repairs.size(); ++i) {
    const auto& [candidate, loses] = repairs[i];
    if (shows_all || i < kShownAtFirst || i + 1 == repairs.size() || !loses.empty()) {
      rows.push_back({std::to_string(i + 1), percent(candidate.probability), display_of(candidate.record),
                      candidate.why + (loses.empty() ? "" : ". " + coloured(Tone::bad, loses))});
    } else if (i == kShownAtFirst) {
      rows.push_back({"...", "", "", std::to_string(repairs.size() - 1 - i) + " more with --all"});
    }
  }
  print_table(rows);
}

void print_candidates(const std::vector<SaveRepair>& repairs, bool shows_all) {
  constexpr const char* kIndent = "       ";
  for (size_t i = 0; i < repairs.size(); ++i) {
    const auto print_some = [&](const std::vector<std::string>& lines, const std::string& label) {
      const size_t shown = shows_all ? lines.size() : std::min(lines.size(), kShownAtFirst);
      for (size_t j = 0; j < shown; ++j) print_line(kIndent + label + lines[j]);
      if (shown < lines.size()) print_line(kIndent + label + std::to_string(lines.size() - shown) + " more with --all");
    };
    print_line("  " + std::to_string(i + 1) + "  " + repairs[i].why + " (" + percent(repairs[i].probability) + ")");
    print_some(repairs[i].changes, "");
    print_some(repairs[i].unrecovered, coloured(Tone::odd, "Not recovered: "));
    if (!repairs[i].loses.empty()) print_loss(repairs[i].loses, shows_all, kIndent);
  }
}

Bytes file_for(const Input& input, const Bytes& image) {
  std::vector<std::string> warnings;
  Bytes file = input.file_with(image, warnings);
  print_warnings(warnings);
  return file;
}

class Repair : public Command {
 public:
  Repair()
      : Command({"repair", Group::lab, "Rank candidates for what a damaged record or save was, and write one to a copy",
                 "badegg repair emerald.sav -o mended.sav\nbadegg repair emerald.sav --at box:3:12 --pick 2 -o "
                 "mended.sav"}) {}

  void declare(Options& options) override {
    options.input("A record, a save, or a dump")
        .output(
            "Write the first candidate, if it is 90% likely and loses nothing: a copy of the save, or else the record")
        .number("--pick", pick_, 1, 10000, "Write this candidate, even if it is less likely or loses something")
        .needs("-o")
        .flag("--all", shows_all_, "List every candidate and change")
        .json()
        .at()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      InputOptions options = arguments.options;
      options.takes_wrecks = true;
      Input input = read_input(path, options);
      if (!arguments.at) input = part_to_repair(std::move(input), options);
      input.refuse_hack();
      print_guesses(input);
      for (const Finding& finding : input.findings) {
        if (finding.cause == "not-judged") print_warnings({finding.text});
      }
      return input.save && !arguments.at ? repair_whole(input, arguments) : repair_one(input, arguments);
    });
  }

 private:
  Exit repair_one(const Input& input, const Arguments& arguments) const {
    const DamagedRecord damaged = only_damaged(input, arguments);
    const std::vector<RecordRepair> repairs = repairs_of(damaged);
    const bool certain = is_first_certain(damaged, repairs);
    return offer(input, arguments, place_of(damaged.located), repairs, certain, [&](const RecordRepair& repair) {
      const std::optional<SlotId>& where = damaged.located.where;
      if (!input.save && is_named_as_save(arguments.output.path))
        throw Refusal("this repair is of one record, and -o names a save; name a record file, or add --source save");
      return input.save && where ? file_for(input, with_edits(input.file.image, *input.save,
                                                              {{*where, tenant_after(repair.candidate)}}))
                                 : record_file_bytes(repair.candidate.record, damaged.form);
    });
  }

  Exit repair_whole(const Input& input, const Arguments& arguments) const {
    if (arguments.options.other_copy) throw Refusal("a repair weighs both copies of a save; leave out --copy");
    const std::vector<SaveRepair> repairs = repair_save(input);
    return offer(input, arguments, "", repairs, !repairs.empty() && repairs[0].certain,
                 [&](const SaveRepair& repair) { return file_for(input, repair.image); });
  }

  /// Lists the candidates, and writes one if asked to. One that is not sure, or loses something, has to be picked.
  template <class Offer>
  Exit offer(const Input& input, const Arguments& arguments, const std::string& place,
             const std::vector<Offer>& repairs, bool certain, const auto& file_of) const {
    if (!repairs.empty() && pick_ > repairs.size())
      throw Refusal("--pick must be 1-" + std::to_string(repairs.size()) + " for this input");
    const bool needs_pick = !repairs.empty() && pick_ == 0 && !is_written_unasked(repairs[0]);
    const bool is_asked = !arguments.output.path.empty();
    const size_t number = std::max<size_t>(pick_, 1);
    const bool writes = is_asked && !repairs.empty() && !needs_pick;
    const bool is_partial = writes && leaves_damage(repairs[number - 1]);
    if (writes) write_file(arguments.output, file_of(repairs[number - 1]), arguments.inputs);
    if (arguments.json) {
      print_repair_json(input.name, repairs, certain);
      if (is_asked && needs_pick) print_error(how_to_pick(repairs[0].loses));
    } else {
      print_line(coloured(Tone::strong, printable(input.name)) + ": " + joined({describe(input), place}));
      print_candidates(repairs, shows_all_);
      if (repairs.empty() || needs_pick) {
        print_line("  " + (needs_pick ? how_to_pick(repairs[0].loses) : why_nothing(input)));
      } else {
        print_line(certain ? "  " + coloured(Tone::good, "The first is certain.")
                           : "  The first is the likeliest, but not certain.");
        print_line(is_asked
                       ? "  Wrote candidate " + std::to_string(number) + " to " + printable(arguments.output.path) + "."
                       : "  Nothing was written: -o FILE writes the first to a new file, and --pick K another.");
        if (is_partial)
          print_line("  " + coloured(Tone::bad, "It still has damage") +
                     ": --at SLOT lists what a Bad Egg may have been.");
      }
    }
    return repairs.empty() || (is_asked && needs_pick) || is_partial ? kFound : kDone;
  }

  static std::string why_nothing(const Input& input) {
    if (input.recovery && input.recovery->survey.has_rival)
      return "Too little is left to tell the game, and nothing was written. --game names it; badegg extract needs no "
             "name.";
    return std::ranges::any_of(input.findings, &Finding::is_damage)
               ? "No save can be rebuilt, and nothing was written. badegg extract gets out the Pokémon that are left."
               : "No repair to offer, and nothing was written. badegg explain says whether anything is wrong.";
  }

  uint64_t pick_ = 0;
  bool shows_all_ = false;
} repair_command;

}  // namespace
}  // namespace badegg
