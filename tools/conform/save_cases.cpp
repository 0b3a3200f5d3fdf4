// Every layout in every state that it can be in.

#include "codec/save/save.h"
#include "tools/conform/cases.h"
#include "tools/conform/save_states.h"

namespace badegg::conform {
namespace {

Generation generation_of_layout(std::string_view layout) {
  return generation_of(game_from_key(layout.substr(0, layout.find('_'))));
}

bool applies(const SaveState& state, std::string_view layout) {
  const std::string words = " " + std::string(state.applies_to) + " ";
  return words.find(" " + std::string(layout) + " ") != std::string::npos ||
         words.find(" " + kind_of(generation_of_layout(layout)) + " ") != std::string::npos;
}

Cases cases_for(Choices& choices, std::string_view layout, const SaveState& state) {
  Bytes file = ordinary_save(choices, layout);
  state.bring_about(choices, file);
  const std::string name = std::string(layout) + "-" + std::string(state.name);
  const auto save = std::make_shared<SaveCase>(
      SaveCase{name + std::string(state.extension), std::move(file), std::string(state.cause), std::string(layout)});
  const Generation generation = generation_of_layout(layout);
  return {{{Verb::open, generation}, name, save}, {{Verb::resave, generation}, name, save}};
}

}  // namespace

std::vector<std::function<Cases()>> save_cases() {
  std::vector<std::function<Cases()>> makers;
  for (const SaveState& state : save_states()) {
    for (const std::string_view layout : save_layout_keys()) {
      if (!applies(state, layout)) continue;
      makers.emplace_back([&state, layout, seed = makers.size()] {
        Choices choices = Choices::seeded(seed);
        return cases_for(choices, layout, state);
      });
    }
  }
  return makers;
}

Cases random_save_cases(Choices& choices, Generation generation) {
  const std::vector<std::string_view> layouts = save_layout_keys();
  for (;;) {
    const std::string_view layout = choices.pick(layouts);
    const SaveState& state = choices.pick(save_states());
    if (generation_of_layout(layout) == generation && applies(state, layout)) return cases_for(choices, layout, state);
  }
}

Case ordinary_save_case(Choices& choices, const Case& model) {
  return cases_for(choices, model.save->layout, save_states()[0])[model.request.verb == Verb::open ? 0 : 1];
}

}  // namespace badegg::conform
