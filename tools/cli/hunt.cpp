#include "codec/game/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/lab/display.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

std::string phrase_text(const Phrase& phrase) {
  const std::string value = "0x" + hex_digits(phrase.value, 4);
  if (!phrase.word) return value + ", which is no word";
  return joined({std::string(phrase.word->text) + " in " + std::string(phrase.word->group) + " (" + value + ")",
                 phrase.reach() == Reach::never ? "which this game does not offer" : std::string(phrase.word->needs)});
}

std::string fault_text(const Recipe& recipe) {
  std::vector<std::string> parts;
  parts.reserve(recipe.flips.size());
  for (const size_t bit : recipe.flips) {
    const size_t place = plain_bit(recipe.before, bit);
    const AnyField& field = recipe.before.layout().owner_of(place);
    parts.push_back("flip:" + std::to_string(bit) + " (" + std::string(field.name) + " bit " +
                    std::to_string(place - field.first_bit) + ")");
  }
  return joined(parts);
}

void print_recipe(size_t number, const AnyStored& record, const Recipe& recipe) {
  const AnyPlain from = decrypt(record);
  const AnyPlain to = decrypt(recipe.before);
  print_line(coloured(Tone::strong, "Recipe " + std::to_string(number)) + ": " + display_of(recipe.after));
  std::vector<std::vector<std::string>> rows;
  for (const AnyField* field : changed_fields(from, to))
    rows.push_back({rows.empty() ? "Prepare" : "", change_text(from, to, *field)});
  if (rows.empty()) rows.push_back({"Prepare", "nothing"});
  for (const Phrase& phrase : recipe.phrases)
    rows.push_back({"Phrase " + std::to_string(phrase.number), phrase_text(phrase)});
  if (recipe.phrases.empty()) rows.push_back({"Fault", fault_text(recipe)});
  if (recipe.survives_read) {
    rows.push_back(
        {"A read between", *recipe.survives_read ? "does no harm" : coloured(Tone::odd, "can make a Bad Egg")});
  }
  rows.push_back(
      {"In play", recipe.obstacles.empty() ? "possible" : coloured(Tone::odd, "no: " + joined(recipe.obstacles))});
  rows.push_back({"Before", to_spaced_hex(recipe.before.bytes())});
  rows.push_back({"After", to_spaced_hex(recipe.after.bytes())});
  print_table(rows);
}

class HuntCommand : public Command {
 public:
  HuntCommand()
      : Command({"hunt", Group::lab, "Find how to prepare a record so that a fault gives what you want",
                 "badegg hunt slaking.ek3 --fault double --want species=Mew --vary evs,moves"}) {}

  void declare(Options& options) override {
    options.input("A sound record, or a save or dump with --at")
        .choice(
            "--fault", {kFaultKeys.begin(), kFaultKeys.end()}, "What happens to the record",
            [this](const std::string& key) { fault_ = Fault(std::ranges::find(kFaultKeys, key) - kFaultKeys.begin()); })
        .required()
        .texts("--want", wants_, "KEY=VALUE after the fault; may be repeated")
        .required()
        .texts("--vary", vary_, "Fields or groups that may change beforehand, such as evs,moves,item,pid")
        .number("--limit", limit_, 1, 1000, "The most recipes to show (default 5)")
        .json()
        .at()
        .overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      print_guesses(input);
      const AnyStored record = input.pick(arguments.at).record;
      require_checksum(record);
      Query query = {fault_, {}, varied_fields(record.layout(), vary_)};
      for (const std::string& want : wants_) query.wants.push_back(parse_assignment(record.layout(), want));
      query.game = arguments.options.game.value_or(input.game.value_or(query.game));
      query.most_recipes = limit_;
      const Hunt found = hunt(record, query);
      if (arguments.json) {
        print_hunt_json(path, record, found);
      } else if (found.recipes.empty()) {
        print_line((found.is_impossible ? "Impossible: " : "Not found: ") + found.reason + ".");
      } else {
        for (size_t i = 0; i < found.recipes.size(); ++i) print_recipe(i + 1, record, found.recipes[i]);
      }
      return found.recipes.empty() ? kFound : kDone;
    });
  }

 private:
  Fault fault_ = Fault::both_ids;
  std::vector<std::string> wants_;
  std::vector<std::string> vary_;
  uint64_t limit_ = 5;
} hunt_command;

}  // namespace
}  // namespace badegg
