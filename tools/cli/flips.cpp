#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/summary.h"
#include "tools/lab/flip_map.h"
#include "tools/os/terminal.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

std::string right_aligned(const std::string& text, size_t width) {
  return std::string(width - std::min(width, text.size()), ' ') + text;
}

std::string cell_of(FlipEffect effect) {
  const Tone tone = effect == FlipEffect::bad_egg         ? Tone::bad
                    : effect == FlipEffect::nothing       ? Tone::faint
                    : effect == FlipEffect::other_details ? Tone::good
                                                          : Tone::odd;
  return coloured(tone, std::string(1, name_of(effect).letter));
}

void print_counts(const Census& counts) {
  const size_t width = grouped(counts.total()).size();
  const auto row = [&](const std::string& label, uint64_t count) -> std::vector<std::string> {
    const uint64_t hundredths = (20000 * count / counts.total() + 1) / 2;
    const std::string share = std::to_string(hundredths / 100) + "." + std::to_string(100 + hundredths % 100).substr(1);
    return {label, right_aligned(grouped(count), width), right_aligned(share + "%", 7)};
  };
  std::vector<std::vector<std::string>> rows = {row("# a Bad Egg", counts.bad_eggs()),
                                                row("silent, showing", counts.silent())};
  for (size_t i = 1; i < kFlipEffects.size(); ++i) {
    rows.push_back(row(std::string("  ") + kFlipEffects[i].letter + " " + std::string(kFlipEffects[i].words),
                       counts.by_effect[i]));
  }
  print_table(rows);
}

void print_map(const AnyStored& record) {
  constexpr size_t kRowBits = 32;
  const std::vector<SingleFlip> flips = single_flips(record);
  print_line("\n  byte   bit  Each stored bit, lowest first");
  for (size_t first = 0; first < flips.size(); first += kRowBits) {
    const std::span<const SingleFlip> row = std::span(flips).subspan(first, kRowBits);
    std::string cells;
    for (size_t i = 0; i < row.size(); ++i) cells.append(i % 8 == 0 ? " " : "").append(cell_of(row[i].effect));
    print_line("  0x" + hex_digits(first / 8, 2) + right_aligned(std::to_string(first), 6) + " " + cells + "  " +
               fields_label(row));
  }
}

class FlipsCommand : public Command {
 public:
  FlipsCommand()
      : Command({"flips", Group::lab, "Count what every 1-, 2- or 3-bit corruption of a record does",
                 "badegg flips slaking.ek3 --html map.html\nbadegg flips emerald.sav --at party:1 --bits 3"}) {}

  void declare(Options& options) override {
    options.input("A record, or a save or dump with --at")
        .number("--bits", bits_, 1, kMostFlips, "How many bits flip at once (default 1)")
        .destination("--html", html_.path, "Write a map of the single flips to this file")
        .flag("--force", html_.force, "Replace that file if it exists")
        .json()
        .at()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      print_guesses(input);
      const AnyStored record = input.pick(arguments.at).record;
      const Census counts = census(record, bits_);
      if (!html_.path.empty()) write_file(html_, as_bytes(flip_map_html(record, title_of(record))), arguments.inputs);
      if (arguments.json) {
        print_flips_json(path, record, bits_, counts);
        return kDone;
      }
      print_line(coloured(Tone::strong, title_of(record)) + ": " + grouped(counts.total()) + " ways to flip " +
                 counted(bits_, "bit") + ", each followed by a species read");
      print_counts(counts);
      if (bits_ == 1) print_map(record);
      return kDone;
    });
  }

 private:
  uint64_t bits_ = 1;
  Output html_;
} flips_command;

}  // namespace
}  // namespace badegg
