#include "codec/game/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/formats/display.h"
#include "tools/os/terminal.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

std::string cell_of(const SlotFate& fate) {
  const Tone tone = fate.letter == '*'   ? Tone::good
                    : fate.letter == '#' ? Tone::bad
                    : fate.letter == '.' ? Tone::faint
                                         : Tone::odd;
  return coloured(tone, std::string(1, fate.letter));
}

std::string padded(size_t number, size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - digits.size(), ' ') + digits;
}

void print_grid(const Sweep& sweep) {
  std::string boxes = "    box", slots = "   slot";
  std::vector<std::vector<std::string>> holders;
  for (size_t index = sweep.first; index < sweep.end; ++index) {
    const SlotId where = box_slot(index);
    boxes += index == sweep.first || where.slot == 1 ? padded(where.box, 3) : "   ";
    slots += padded(where.slot, 3);
    if (inspect(sweep.before[index]).verdict != Verdict::empty)
      holders.push_back({to_string(where), display_of(sweep.before[index])});
  }
  print_table(holders);
  print_line("\n" + boxes.substr(0, boxes.find_last_not_of(' ') + 1) + "\n" + slots);
  for (size_t shift = 0; shift < kShifts; ++shift) {
    std::string row = shift == 0 ? "shift 0" : padded(4 * shift, 7);
    for (size_t index = sweep.first; index < sweep.end; ++index) row += "  " + cell_of(*sweep.fates[shift][index]);
    print_line(row);
  }
  print_line();
  for (const SlotFate& fate : kSlotFates) print_line("  " + cell_of(fate) + " " + std::string(fate.words));
}

std::string odds_of(const Sweep& sweep) {
  std::vector<std::string> shifts;
  shifts.reserve(sweep.hits.size());
  for (const size_t shift : sweep.hits) shifts.push_back(std::to_string(shift));
  return "the goal is met in " + std::to_string(shifts.size()) + " of 32 shifts" +
         (shifts.empty() ? "" : " (" + percent(static_cast<double>(shifts.size()) / kShifts) + "): " + joined(shifts));
}

class SweepCommand : public Command {
 public:
  SweepCommand()
      : Command({"sweep", Group::lab, "Run Glitzer Popping over Emerald's boxes, for every shift of its memory",
                 "badegg sweep emerald.sav --want species=0x611 --html sweep.html\n"
                 "badegg sweep --arrange dots.ek3 --arrange pluses.ek3 --want species=0x611"}) {}

  void declare(Options& options) override {
    options.input("A save of Emerald. With --arrange it is needed only for the slots that that names", false)
        .number("--presses", presses_, 1, kMostPresses, "How often Up is pressed past the party's end (default 12)")
        .texts("--want", wants_, "What some slot should become, as for hunt; may be repeated")
        .texts("--arrange", arranged_,
               "A record's file, or a slot of the save. Finds the best layout of copies of these")
        .needs("--want")
        .destination("--html", html_.path, "Write the grid as a page to this file")
        .flag("--force", html_.force, "Replace that file if it exists")
        .json()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Goal goal(record_layout(III, Box), wants_);
      const std::optional<Arrangement> arrangement =
          arranged_.empty() ? std::nullopt : std::optional(arrange(pokemon(arguments), presses_, goal));
      const Sweep result = sweep(arrangement ? arrangement->boxes : boxes_of(save_in(arguments)), presses_,
                                 wants_.empty() ? nullptr : &goal);
      if (presses_ > kPressesWithinBoxes)
        print_warnings({"the last presses read memory before the boxes, which is taken to be zeros"});
      const std::string name = !arrangement           ? path
                               : arrangement->is_best ? "The best layout"
                                                      : "The best layout that was found";
      const std::string title = name + ", " + std::to_string(presses_) + (presses_ == 1 ? " press" : " presses") +
                                (wants_.empty() ? "" : ": " + odds_of(result));
      std::vector<std::string> inputs = arranged_;
      inputs.push_back(path);
      if (!html_.path.empty()) write_file(html_, as_bytes(sweep_html(result, title)), inputs);
      if (arguments.json) {
        print_sweep_json(path, result, !wants_.empty(), arrangement ? &*arrangement : nullptr);
      } else {
        print_line(coloured(Tone::strong, printable(title)));
        print_grid(result);
      }
      return !wants_.empty() && result.hits.empty() ? kFound : kDone;
    });
  }

 private:
  static Save save_in(const Arguments& arguments) {
    InputOptions options = arguments.options;
    options.source = options.source.value_or(Source::save);
    const Input input = read_input(arguments.inputs[0], options);
    input.refuse_hack();
    if (!input.save) throw Refusal("this is no save; --arrange takes single records");
    return *input.save;
  }

  std::vector<AnyStored> pokemon(const Arguments& arguments) const {
    if (arranged_.size() > kMostToArrange)
      throw Refusal("--arrange takes at most " + std::to_string(kMostToArrange) + " Pokémon");
    std::optional<Input> save;
    std::vector<AnyStored> all;
    for (const std::string& source : arranged_) {
      const bool is_slot = source.starts_with("box:") || source.starts_with("party:");
      if (is_slot && arguments.inputs[0] == "-")
        throw Refusal("--arrange " + source + " names a slot, so name its save too");
      if (is_slot && !save) save = read_input(arguments.inputs[0], arguments.options);
      try {
        const Input input = is_slot ? save.value() : read_input(source, arguments.options);
        print_guesses(input);
        AnyStored record = input.pick(is_slot ? std::optional(source) : std::nullopt).record;
        if (record.generation() != III) throw Refusal("it is not of Generation III");
        if (record.layout().is_party()) {
          const Setting emerald = {Game::emerald};
          Simulation simulation(record, emerald);
          simulation.apply({Action::deposit});
          record = simulation.record();
        }
        all.push_back(record);
      } catch (const BadInput& refusal) {
        throw Refusal("--arrange " + source + ": " + cause_of(refusal));
      }
    }
    return all;
  }

  uint64_t presses_ = kUsualPresses;
  std::vector<std::string> wants_, arranged_;
  Output html_;
} sweep_command;

}  // namespace
}  // namespace badegg
