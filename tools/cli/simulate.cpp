#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/setting.h"
#include "tools/formats/display.h"
#include "tools/formats/document.h"
#include "tools/formats/field_text.h"
#include "tools/formats/json_record.h"
#include "tools/formats/step_text.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

struct StepResult {
  std::string text;
  Step step;
  GameAnswer answer;
  AnyStored record;  ///< After the step.
};

void print_json(const std::string& input, const std::vector<StepResult>& step_results) {
  Json steps = Json::array();
  for (const StepResult& step_result : step_results) {
    Json& step = steps.emplace_back(Json{{"step", step_result.text}});
    step.update(answer_json(step_result.step, step_result.answer));
    step["display"] = display_of(step_result.record);
    step.update(record_json({step_result.record}));
  }
  print_line(json_line({{"schema", kSchema}, {"input", input}, {"steps", steps}}));
}

std::string answer_text(const StepResult& step_result) {
  const auto& [text, step, answer, record] = step_result;
  if (answer.value) {
    return "the game answers " + value_text(record.generation(), *step.field, *answer.value) +
           (answer.in_leafgreen ? " (LeafGreen: " + std::to_string(*answer.in_leafgreen) + ")" : "");
  }
  if (step.action == Action::withdraw && !record.layout().is_party())
    return "its stats come from past the game's table or from stale memory, so only its box part is known";
  if (answer.done) return "";
  return step.field != nullptr               ? "the game drops the write"
         : step.action == Action::group_move ? "the game drops the record"
                                             : "this does nothing";
}

/// The bytes that differ from `before` stand out.
std::string bytes_text(const AnyStored& record, const AnyStored& before) {
  std::vector<std::string> bytes;
  for (size_t at = 0; at < record.bytes().size(); ++at) {
    const std::string hex = hex_digits(record.bytes()[at], 2);
    bytes.push_back(at < before.bytes().size() && record.bytes()[at] == before.bytes()[at] ? hex
                                                                                           : coloured(Tone::odd, hex));
  }
  return joined(bytes, " ");
}

std::string changes_text(const AnyStored& record, const AnyStored& before) {
  constexpr size_t kMostNamed = 4;
  const AnyPlain to = decrypt(record), from = resized(decrypt(before), record.layout().is_party() ? Party : Box);
  const std::vector<const AnyField*> fields = changed_fields(from, to);
  std::vector<std::string> parts;
  for (size_t i = 0; i < std::min(fields.size(), kMostNamed); ++i) parts.push_back(change_text(from, to, *fields[i]));
  if (fields.size() > kMostNamed) parts.push_back("and " + counted(fields.size() - kMostNamed, "more field"));
  return joined(parts);
}

void print_step_result(const std::string& heading, const AnyStored& record, const AnyStored& before) {
  const std::string flags = joined(flags_of(record));
  print_line(heading);
  std::vector<std::vector<std::string>> rows = {
      {"Changed", changes_text(record, before)},
      {"Checksum", record.generation() == II      ? ""
                   : checksum_ok(decrypt(record)) ? "good"
                                                  : coloured(Tone::bad, "fails")},
      {"Flags", flags.empty() ? "none" : flags},
      {"Would show", display_of(record)},
      {"Bytes", bytes_text(record, before)}};
  std::erase_if(rows, [](const auto& row) { return row[1].empty(); });
  print_table(rows);
}

class Simulate : public Command {
 public:
  Simulate()
      : Command({"simulate", Group::lab, "Apply faults and the game's actions to a record, and show each step",
                 "badegg simulate slaking.ek3 flip:pid:30 read:species write:friendship=255"}) {}

  void declare(Options& options) override {
    options.input("A record, or a save or dump with --at")
        .texts("STEP", steps_, usage_of_steps())
        .required()
        .json()
        .at()
        .output("Write the stored bytes after the last step")
        .overrides();
    setting_.declare(options);
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      print_guesses(input);
      const AnyStored start = input.pick(arguments.at).record;
      const bool has_mail = std::ranges::count(steps_, Action::mail, action_of) != 0;
      const Setting setting = setting_.setting_for(arguments, input, start, has_mail);
      Simulation simulation(start, setting);
      std::vector<StepResult> step_results;
      for (const std::string& text : steps_) {
        try {
          const Step step = parse_step(simulation.record(), text);
          const GameAnswer answer = simulation.apply(step);
          step_results.push_back({text, step, answer, simulation.record()});
        } catch (const BadInput& refusal) {
          throw Refusal("step " + std::to_string(step_results.size() + 1) + ", " + in_quotes(text) + ": " +
                        cause_of(refusal));
        }
      }
      if (!arguments.output.path.empty()) {
        write_file(arguments.output, record_file_bytes(simulation.record(), Form::stored), arguments.inputs);
      }
      if (arguments.json) {
        print_json(path, step_results);
        return kDone;
      }
      print_step_result(coloured(Tone::strong, "start"), start, start);
      for (size_t i = 0; i < step_results.size(); ++i) {
        print_step_result(
            joined({coloured(Tone::strong, printable(step_results[i].text)), answer_text(step_results[i])}, ": "),
            step_results[i].record, i == 0 ? start : step_results[i - 1].record);
      }
      return kDone;
    });
  }

 private:
  std::vector<std::string> steps_;
  SettingOptions setting_;
} simulate_command;

}  // namespace
}  // namespace badegg
