#include "tools/lab/simulate.h"

#include <nlohmann/json.hpp>

#include "codec/record/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/io/document.h"
#include "tools/io/json_record.h"
#include "tools/io/unicode.h"
#include "tools/lab/words.h"

namespace badegg {
namespace {

struct Moment {
  std::string text;
  Step step;
  Answer answer;
  Stored record;  ///< After the step.
};

void print_json(const std::string& input, const std::vector<Moment>& moments) {
  Json steps = Json::array();
  for (const Moment& moment : moments) {
    Json& step = steps.emplace_back(Json{{"step", moment.text}});
    step.update(answer_json(moment.step, moment.answer));
    step["display"] = display_of(moment.record);
    step.update(record_json({moment.record}));
  }
  print_line(json_line({{"schema", kSchema}, {"input", input}, {"steps", steps}}));
}

std::string answer_text(const Moment& moment) {
  const auto& [text, step, answer, record] = moment;
  if (answer.value) {
    return "the game answers " + value_text(record.generation(), *step.field, *answer.value) +
           (answer.in_leafgreen ? " (LeafGreen: " + std::to_string(*answer.in_leafgreen) + ")" : "");
  }
  if (answer.done) return "";
  return step.action == Action::write ? "the game drops the write" : "this does nothing";
}

/// The bytes that differ from `before` stand out.
std::string bytes_text(const Stored& record, const Stored& before) {
  std::vector<std::string> bytes;
  for (size_t at = 0; at < record.bytes().size(); ++at) {
    const std::string hex = hex_digits(record.bytes()[at], 2);
    bytes.push_back(record.bytes()[at] == before.bytes()[at] ? hex : tinted(Tone::odd, hex));
  }
  return joined(bytes, " ");
}

std::string changes_text(const Stored& record, const Stored& before) {
  constexpr size_t kMostNamed = 4;
  const Plain from = decrypt(before);
  const Plain to = decrypt(record);
  const std::vector<const Field*> fields = changed_fields(from, to);
  std::vector<std::string> parts;
  for (size_t i = 0; i < std::min(fields.size(), kMostNamed); ++i) parts.push_back(change_text(from, to, *fields[i]));
  if (fields.size() > kMostNamed) parts.push_back("and " + counted(fields.size() - kMostNamed, "more field"));
  return joined(parts);
}

void print_moment(const std::string& heading, const Stored& record, const Stored& before) {
  const std::string flags = joined(flags_of(record));
  print_line(heading);
  std::vector<std::vector<std::string>> rows = {
      {"Changed", changes_text(record, before)},
      {"Checksum", record.generation() == 2       ? ""
                   : checksum_ok(decrypt(record)) ? "good"
                                                  : tinted(Tone::bad, "fails")},
      {"Flags", flags.empty() ? "none" : flags},
      {"Would show", display_of(record)},
      {"Bytes", bytes_text(record, before)}};
  std::erase_if(rows, [](const auto& row) { return row[1].empty(); });
  print_table(rows);
}

class Simulate : public Command {
 public:
  Simulate()
      : Command({"simulate", Group::lab, "Apply flips and game operations to a record, and show each step",
                 "badegg simulate slaking.ek3 flip:pid:30 read:species write:friendship=255"}) {}

  void declare(Options& options) override {
    options.input("A record, or a save or dump with --at")
        .texts("STEP", steps_, "flip:BIT, flip:KEY:BIT, read:KEY, write:KEY=VALUE, open or close")
        .required()
        .json()
        .at()
        .output("Write the stored bytes after the last step")
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      const Stored start = input.pick(arguments.at).record;
      Simulation simulation(start,
                            arguments.options.game.value_or(input.game.value_or(default_game(start.generation()))));
      std::vector<Moment> moments;
      for (const std::string& text : steps_) {
        try {
          const Step step = parse_step(simulation.record(), text);
          const Answer answer = simulation.apply(step);
          moments.push_back({text, step, answer, simulation.record()});
        } catch (const Refusal& refusal) {
          throw Refusal("step " + std::to_string(moments.size() + 1) + ", " + in_quotes(text) + ": " + refusal.what());
        }
      }
      if (!arguments.output.path.empty()) {
        write_file(arguments.output, record_file_bytes(simulation.record(), Form::stored), arguments.inputs);
      }
      if (arguments.json) {
        print_json(path, moments);
        return kDone;
      }
      print_moment(tinted(Tone::strong, "start"), start, start);
      for (size_t i = 0; i < moments.size(); ++i) {
        print_moment(joined({tinted(Tone::strong, printable(moments[i].text)), answer_text(moments[i])}, ": "),
                     moments[i].record, i == 0 ? start : moments[i - 1].record);
      }
      return kDone;
    });
  }

 private:
  std::vector<std::string> steps_;
} simulate_command;

}  // namespace
}  // namespace badegg
