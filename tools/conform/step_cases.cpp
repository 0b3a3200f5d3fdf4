// Sequences of the games' steps: those that the games' own code has answered, and random ones.

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/simulation.h"
#include "corpus/generators/records.h"
#include "corpus/generators/vectors.h"
#include "tools/conform/cases.h"
#include "tools/conform/tolerances.h"
#include "tools/vectors/record_vectors.h"

namespace badegg::conform {
namespace {

/// False if our model has no answer.
bool add_step(Cases& cases, Request& request, const std::string& step, const std::string& origin) {
  request.value += (request.value.empty() ? "" : " ") + step;
  const size_t before = cases.size();
  add_if_fair(cases, request, origin);
  return cases.size() != before;
}

/// Hatching rests on the player, whom a request does not name.
std::string any_step(Choices& choices, const Layout& layout, Game game) {
  const AnyField& field = choices.pick(layout.fields());
  const auto action = static_cast<Action>(choices.below(step_kinds().size()));
  const StepKind& kind = badegg::kind_of(action);
  if (kind.is_in(game) && kind.argument.empty() && action != Action::hatch) return to_string(Step{action});
  if (action == Action::flip || field.type == Type::text || field.type == Type::computed)
    return to_string(Step{Action::flip, choices.below(8 * layout.bytes())});
  return to_string(choices.one_in(2) ? Step{Action::read, 0, &field}
                                     : Step{Action::write, 0, &field, edge_value(choices, field)});
}

}  // namespace

void add_step_cases(Cases& cases, Choices& choices, Generation generation) {
  Game game = default_game(generation);
  while (generation_of(game = static_cast<Game>(choices.below(kGameKeys.size()))) != generation) continue;
  const Layout& layout = record_layout(generation, choices.one_in(2) ? Party : Box);
  Request request = request_for(Verb::steps, encrypt(ordinary_record(choices, layout)));
  request.game = game_key(game);
  for (int i = 0; i < 4 && add_step(cases, request, any_step(choices, layout, game), "random");) ++i;
}

Cases step_cases(Generations generations) {
  Cases cases;
  for (const VectorFile& file : all_built_in_vectors()) {
    if (!file.name.starts_with("steps_") && !file.name.starts_with("actions_")) continue;
    for (const std::string_view line : split(file.text, '\n')) {
      const Json vector = line.empty() ? Json::object() : Json::parse(line);
      if (line.empty() || std::ranges::count(generations, vector["generation"].get<int>(), number_of) == 0) continue;
      Request request = request_for(Verb::steps, vectors::record_under(vector, "stored"));
      request.game = vector["game"];
      for (const Json& step : vector["steps"]) {
        const std::string text = step["step"];
        if (text.find("name") != std::string::npos || !add_step(cases, request, text, vector["id"])) break;
      }
    }
  }
  Choices choices = Choices::seeded(8);
  for (const Generation generation : generations) {
    for (int i = 0; i < 100 && generation != II; ++i) add_step_cases(cases, choices, generation);
  }
  return cases;
}

}  // namespace badegg::conform
