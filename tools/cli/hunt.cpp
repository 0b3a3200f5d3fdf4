#include <chrono>

#include "codec/game/cipher.h"
#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/setting.h"
#include "tools/formats/display.h"
#include "tools/formats/field_text.h"
#include "tools/os/progress.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string phrase_text(uint16_t word, const Setting& setting) {
  std::string value = "0x" + hex_digits(word, 4);
  if (word == kDeletedWord) return "delete it (" + value + ")";
  if (setting.language != kEnglish) return value;
  const std::optional<EasyChatWord> known = easy_chat_word(word, setting.game);
  if (!known) return value + ", which is no word";
  return joined({std::string(known->text) + " in " + std::string(known->group) + " (" + value + ")",
                 known->stage == Stage::never ? "which this game does not offer" : std::string(known->needs)});
}

/// With the field that each flip hits, and each word of a letter.
void add_steps(Rows& rows, const Recipe& recipe, const Setting& setting) {
  std::vector<std::string> steps, flips;
  Rows letters;
  Simulation simulation(recipe.before, setting);
  for (const Step& step : recipe.steps) {
    steps.push_back(printable(to_string(step)));
    if (step.action == Action::flip) {
      const size_t place = plain_bit(simulation.record(), step.at);
      const AnyField& field = simulation.record().layout().owner_of(place);
      flips.push_back(steps.back() + " (" + std::string(field.name) + " bit " +
                      std::to_string(place - field.first_bit) + ")");
    }
    if (step.action == Action::mail)
      letters.push_back({"Letter", "with the record in " + std::string(mail_slot(setting.game))});
    for (size_t i = 0; i < kMailWords; ++i) {
      if (const std::optional<uint16_t> word = step.letter[i])
        letters.push_back({"Phrase " + std::to_string(i + 1), phrase_text(*word, setting)});
    }
    simulation.apply(step);
  }
  rows.push_back({"Steps", steps.empty() ? "none" : joined(steps, " ")});
  if (!flips.empty()) rows.push_back({"Fault", joined(flips)});
  rows.insert(rows.end(), letters.begin(), letters.end());
}

void print_recipe(size_t number, const AnyStored& record, const Recipe& recipe, const Setting& setting) {
  const AnyPlain from = decrypt(record), to = decrypt(recipe.before);
  print_line(coloured(Tone::strong, "Recipe " + std::to_string(number)) + ": " + display_of(recipe.after));
  Rows rows;
  for (const AnyField* field : changed_fields(from, to))
    rows.push_back({rows.empty() ? "Prepare" : "", change_text(from, to, *field)});
  if (rows.empty()) rows.push_back({"Prepare", "nothing"});
  add_steps(rows, recipe, setting);
  if (recipe.survives_read) {
    rows.push_back(
        {"A read between", *recipe.survives_read ? "does no harm" : coloured(Tone::odd, "can make a Bad Egg")});
  }
  const Playability& play = recipe.play;
  rows.push_back({"In play", play.is_possible()       ? "nothing known stops it; learnsets are not checked"
                             : play.obstacles.empty() ? coloured(Tone::odd, "only if " + joined(play.doubts, "; and "))
                                                      : coloured(Tone::odd, "no: " + joined(play.obstacles))});
  rows.push_back({"Before", to_spaced_hex(recipe.before.bytes())});
  rows.push_back({"After", to_spaced_hex(recipe.after.bytes())});
  print_table(rows);
}

class HuntCommand : public Command {
 public:
  HuntCommand()
      : Command({"hunt", Group::lab, "Find the preparation and the steps that give what you want",
                 "badegg hunt slaking.ek3 --fault double --want species=Mew --vary evs,moves\n"
                 "badegg hunt emerald.sav --at box:2:27 --fault mail --want level=50..100 --progress start"}) {}

  void declare(Options& options) override {
    options.input("A record, or a save or dump with --at")
        .texts("--want", query_.wants, "KEY=VALUE, KEY=LOW..HIGH or bytes:OFFSET=HEX at the end; may be repeated")
        .required()
        .text("--fault", query_.fault, "none (default), double, pid, ot-id, mail, flip1, flip2 or write:OFFSET:LENGTH")
        .texts("--vary", query_.vary, "Fields or groups that may change beforehand, such as evs,moves,item,pid")
        .texts("--actions", query_.actions, "Steps and faults that may happen too, such as deposit,day-care:2,mail")
        .number("--depth", depth_, 1, 16, "The most of those in a recipe (default 1, and 2 with --actions)")
        .choice("--progress", {kStageKeys.begin(), kStageKeys.end()},
                "How far the player is, which limits a letter's words",
                [this](const std::string& key) {
                  query_.progress = Stage(std::ranges::find(kStageKeys, key) - kStageKeys.begin());
                })
        .number("--limit", limit_, 1, 1000, "The most recipes to show (default 5)")
        .number("--seconds", seconds_, 1, 1000000, "When to give up (default 20)")
        .json()
        .at()
        .overrides();
    setting_.declare(options);
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      print_guesses(input);
      const AnyStored record = input.pick(arguments.at).record;
      const auto has_mail = [](const std::string& words) { return words.find("mail") != std::string::npos; };
      Query query = query_;
      query.setting = setting_.setting_for(arguments, input, record,
                                           has_mail(query.fault) || std::ranges::any_of(query.actions, has_mail));
      query.depth = depth_ != 0 ? depth_ : query.actions.empty() ? 1 : 2;
      query.most_recipes = limit_;
      const Hunt found = hunt_for_a_while(path, record, query);
      if (arguments.json) {
        print_hunt_json(path, record, found, query.setting);
      } else if (found.recipes.empty()) {
        print_line((found.is_impossible ? "Impossible: " : "Not found: ") + found.reason + ".");
      } else {
        for (size_t i = 0; i < found.recipes.size(); ++i) print_recipe(i + 1, record, found.recipes[i], query.setting);
      }
      return found.recipes.empty() ? kFound : kDone;
    });
  }

 private:
  Hunt hunt_for_a_while(const std::string& path, const AnyStored& record, Query query) const {
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(seconds_);
    Progress progress(path == "-" ? "standard input" : path, "case");
    query.goes_on = [&](uint64_t tried) {
      progress.reach(tried);
      return std::chrono::steady_clock::now() < end;
    };
    return hunt(record, query);
  }

  Query query_{};
  SettingOptions setting_;
  uint64_t depth_ = 0, limit_ = 5, seconds_ = 20;
} hunt_command;

}  // namespace
}  // namespace badegg
