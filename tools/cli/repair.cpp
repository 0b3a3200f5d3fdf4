#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/summary.h"
#include "tools/formats/display.h"
#include "tools/os/terminal.h"
#include "tools/rescue/offer.h"
#include "tools/text/field_words.h"
#include "tools/text/player_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kShownAtFirst = 8;

std::string how_to_pick(const std::string& loses) {
  return loses.empty() ? "The first is not " + percent(kSure) +
                             " likely, so nothing was written. To try one, add --pick K to -o FILE."
                       : "That loses something, so nothing was written. To accept it, add --pick K to -o FILE. badegg "
                         "extract gets the Pokémon out first.";
}

void print_loss(const std::string& loses, bool shows_all, const char* indent) {
  constexpr size_t kLongest = 400;
  const size_t cut = shows_all ? std::string::npos : loses.find(", ", kLongest);
  print_line(indent + coloured(Tone::bad, loses.substr(0, cut)) +
             (cut != std::string::npos ? ", and more with --all" : ""));
}

void print_candidates(const Offer& offer, const std::vector<RecordRepair>& repairs, bool shows_all) {
  std::vector<std::vector<std::string>> rows;
  for (size_t i = 0; i < repairs.size(); ++i) {
    const auto& [candidate, loses] = repairs[i];
    if (shows_all || i < kShownAtFirst || i + 1 == repairs.size() || !loses.empty()) {
      rows.push_back({std::to_string(i + 1), percent(candidate.probability), display_of(candidate.record),
                      candidate.why + (loses.empty() ? "" : ". " + coloured(Tone::bad, loses))});
      if (loses.empty())
        rows.push_back(
            {"", "", "",
             "so " + difference_for_players(decrypt(offer.damaged->located.record), decrypt(candidate.record))});
    } else if (i == kShownAtFirst) {
      rows.push_back({"...", "", "", std::to_string(repairs.size() - 1 - i) + " more with --all"});
    }
  }
  print_table(rows);
}

void print_candidates(const Offer& /*offer*/, const std::vector<SaveRepair>& repairs, bool shows_all) {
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
      const Offer offer(path, read_file(path), arguments.options, arguments.at);
      print_guesses(offer.input);
      for (const Finding& finding : offer.input.findings) {
        if (finding.cause == "not-judged") print_warnings({finding.text});
      }
      return present(offer, arguments);
    });
  }

 private:
  static void write(const Offer& offer, size_t number, const Arguments& arguments) {
    if (!offer.input.save && is_named_as_save(arguments.output.path))
      throw Refusal("this repair is of one record, and -o names a save; name a record file, or add --source save");
    Warnings warnings;
    const Bytes file = offer.file_with(number, warnings);
    print_warnings(warnings);
    write_file(arguments.output, file, arguments.inputs);
  }

  /// Lists the candidates, and writes one if asked to. One that is not sure, or loses something, has to be picked.
  Exit present(const Offer& offer, const Arguments& arguments) const {
    const std::optional<size_t> number = offer.number_to_write(pick_);
    const bool is_asked = !arguments.output.path.empty(), needs_pick = offer.size() != 0 && !number;
    const bool is_partial = is_asked && number && offer.leaves_damage(*number);
    const auto advice = [](const auto& repairs) { return how_to_pick(repairs[0].loses); };
    if (is_asked && number) write(offer, *number, arguments);
    if (arguments.json) {
      print_line(json_line(offer.json()));
      if (is_asked && needs_pick) print_error(std::visit(advice, offer.repairs));
    } else {
      print_line(coloured(Tone::strong, printable(offer.input.name)) + ": " +
                 joined({describe(offer.input), offer.damaged ? place_of(offer.damaged->located) : ""}));
      std::visit([&](const auto& repairs) { print_candidates(offer, repairs, shows_all_); }, offer.repairs);
      if (!number) {
        print_line("  " + (needs_pick ? std::visit(advice, offer.repairs) : why_nothing(offer.input)));
      } else {
        print_line(offer.is_certain ? "  " + coloured(Tone::good, "The first is certain.")
                                    : "  The first is the likeliest, but not certain.");
        print_line(is_asked ? "  Wrote candidate " + std::to_string(*number) + " to " +
                                  printable(arguments.output.path) + "."
                            : "  Nothing was written: -o FILE writes the first to a new file, and --pick K another.");
        if (is_partial)
          print_line("  " + coloured(Tone::bad, "It still has damage") +
                     ": --at SLOT lists what a Bad Egg may have been.");
      }
    }
    return offer.size() == 0 || (is_asked && needs_pick) || is_partial ? kFound : kDone;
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
