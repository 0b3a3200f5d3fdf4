// Every layout in every variant that it has, and the edits that are asked of a save.

#include <set>

#include "codec/game/cipher.h"
#include "codec/save/gen5_layouts.h"
#include "corpus/generators/hostile.h"
#include "corpus/generators/records.h"
#include "corpus/generators/saves.h"
#include "tools/conform/alphabet.h"
#include "tools/conform/cases.h"
#include "tools/conform/save_requests.h"
#include "tools/conform/save_variants.h"
#include "tools/text/refusal.h"

namespace badegg::conform {
namespace {

std::string game_of_layout(std::string_view layout) { return std::string(layout.substr(0, layout.find('_'))); }
Generation generation_of_layout(std::string_view layout) {
  return generation_of(game_from_key(game_of_layout(layout)));
}

std::vector<std::string_view> layouts_of(Generations generations) {
  std::vector<std::string_view> layouts = save_layout_keys();
  std::erase_if(layouts,
                [&](std::string_view one) { return std::ranges::count(generations, generation_of_layout(one)) == 0; });
  return layouts;
}

bool applies(const SaveVariant& variant, std::string_view layout) {
  const std::string words = " " + std::string(variant.applies_to) + " ";
  return words.find(" " + std::string(layout) + " ") != std::string::npos ||
         words.find(" " + kind_of(generation_of_layout(layout)) + " ") != std::string::npos;
}

/// Replaces the first record and fills the last free slot, in the party, the first box and the last; empties two slots;
/// and sets some of the trainer's data.
std::vector<Request> edits_of(Choices& choices, const Save& save) {
  std::vector<Request> edits;
  const auto add = [&](Verb verb, std::string key, std::string value = "", ByteView bytes = {}) {
    const Request request = {verb, save.generation(), to_bytes(bytes), std::move(key), std::move(value)};
    try {
      if (edited_save(save, request).contents != save.contents) edits.push_back(request);
    } catch (const BadInput&) {  // NOLINT(bugprone-empty-catch): what we would not do ourselves is not asked.
    }
  };
  const std::vector<SlotRange>& ranges = save.layout->slot_ranges;
  const SlotRange& last_box = *std::ranges::max_element(ranges, {}, [](const SlotRange& r) { return r.first.box; });
  for (const SlotRange* range : {&ranges[0], &ranges[1], &last_box}) {
    const size_t taken = length_of(save, *range);
    for (const size_t index : {size_t{0}, std::min<size_t>(taken, range->capacity - 1)}) {
      const AnyStored record = encrypt(ordinary_record(choices, slot_layout(save, range->first)));
      add(Verb::put, to_string(slot_in(*range, index)), "", record.bytes());
    }
    if (range == &ranges[0] && taken > 1) add(Verb::clear, to_string(slot_in(*range, taken - 1)));
    if (range == &ranges[1]) add(Verb::clear, to_string(range->first));
  }
  for (const char* key : {"trainer.tid", "trainer.money", "trainer.coins", "play_time.hours"}) {
    add(Verb::edit, key, std::to_string(choices.between(257, 999)));
  }
  add(Verb::edit, "trainer.name", save.charset->name() == "japanese" ? "タマ" : "ASH");
  return edits;
}

Cases cases_about(Choices& choices, SaveCase made, const Save& save, const std::string& origin, size_t most_edits) {
  made.game = game_key(save.layout->game);
  if (save.charset->name() == "japanese" || save.charset->name() == "korean") made.charset = save.charset->name();
  const auto shared = std::make_shared<SaveCase>(std::move(made));
  Cases cases = {{{Verb::open, save.generation()}, origin, shared},
                 {{Verb::resave, save.generation()}, origin, shared}};
  if (shared->latitude == Latitude::any || most_edits == 0) return cases;
  std::vector<Request> edits = edits_of(choices, save);
  while (edits.size() > most_edits) edits.erase(edits.begin() + choices.below(edits.size()));
  for (Request& edit : edits) cases.push_back({std::move(edit), origin, shared});
  return cases;
}

/// A Generation V game that finishes a save leaves the two copies equal.
void finish_saving(Bytes& file) {
  const Save save = load_save(file).value();
  const size_t size = gen5_layout(save.layout->game).copy_size;
  paste(file, save.copy.other().side * size, ByteView(file).subspan(save.copy.side * size, size));
}

Cases cases_for(Choices& choices, std::string_view layout, const SaveVariant& variant, size_t most_edits) {
  Bytes file = ordinary_save(choices, layout);
  if (generation_of_layout(layout) == V) finish_saving(file);
  variant.bring_about(choices, file);
  const Input input = opened_save(file);
  const std::string name = std::string(layout) + "-" + std::string(variant.name);
  return cases_about(choices,
                     {name + std::string(variant.extension), std::move(file), std::string(variant.cause),
                      std::string(layout), variant.latitude, !input.file.layers.empty(), std::string(variant.name)},
                     *input.save, name, most_edits);
}

Case lying_case(Choices& choices, std::string_view layout, const Lie& lie, const std::string& suffix) {
  const std::string name = std::string(layout) + "-" + std::string(lie.name);
  SaveCase save = {.name = name + suffix + ".sav",
                   .file = hostile_save(choices, layout, lie),
                   .variant = std::string(lie.name),
                   .game = game_of_layout(layout)};
  return {{Verb::load, generation_of_layout(layout)}, name, std::make_shared<SaveCase>(std::move(save))};
}

}  // namespace

Cases hostile_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(6);
  for (const Lie& lie : lies()) {
    for (const std::string_view layout : layouts_of(generations)) {
      for (int turn = 1; turn <= (&lie == lies().data() ? 4 : 2); ++turn)
        cases.push_back(lying_case(choices, layout, lie, "-" + std::to_string(turn)));
    }
  }
  return cases;
}

Case hostile_case(Choices& choices, Generation generation) {
  const std::vector<std::string_view> layouts = layouts_of(std::array{generation});
  const std::string_view layout = choices.pick(layouts);
  return lying_case(choices, layout, choices.pick(lies()), "");
}

Cases alphabet_save_cases(Generations generations) {
  Cases cases;
  std::set<const Charset*> written;
  for (const std::string_view layout : layouts_of(generations)) {
    const Charset* charset = load_save(make_save(layout)).value().charset;
    if (!written.insert(charset).second) continue;
    Choices choices = Choices::seeded(7);
    Case edit = cases_for(choices, layout, save_variants()[0], 0)[0];
    edit.origin = kAlphabet;
    for (const std::string& name : trainer_names_in(*charset)) {
      edit.request = {Verb::edit, edit.request.generation, {}, "trainer.name", name};
      cases.push_back(edit);
    }
  }
  return cases;
}

Cases save_cases(Generations generations) {
  Cases cases;
  for (const SaveVariant& variant : save_variants()) {
    for (const std::string_view layout : layouts_of(generations)) {
      if (!applies(variant, layout)) continue;
      Choices choices = Choices::seeded(cases.size());
      for (Case& one : cases_for(choices, layout, variant, &variant == save_variants().data() ? SIZE_MAX : 2))
        cases.push_back(std::move(one));
    }
  }
  return cases;
}

Cases own_save_cases(const std::string& path, Bytes file) {
  const Input input = opened_save(file);
  input.refuse_hack();
  if (!input.save->loads) throw Refusal("this is no save that the game would load");
  const bool is_damaged = input.recovery->finds_damage();
  const Latitude latitude = is_damaged                  ? Latitude::any
                            : input.file.layers.empty() ? Latitude::none
                                                        : Latitude::may_refuse;
  Choices choices = Choices::seeded(0);
  return cases_about(choices, {path.substr(path.rfind('/') + 1), std::move(file), "", "", latitude}, *input.save, path,
                     SIZE_MAX);
}

Cases random_save_cases(Choices& choices, Generation generation, size_t most_edits) {
  const std::vector<std::string_view> layouts = save_layout_keys();
  for (;;) {
    const std::string_view layout = choices.pick(layouts);
    const SaveVariant& variant = choices.pick(save_variants());
    if (generation_of_layout(layout) == generation && applies(variant, layout))
      return cases_for(choices, layout, variant, most_edits);
  }
}

Case ordinary_save_case(Choices& choices, const Case& model) {
  const Cases cases =
      cases_for(choices, model.save->layout, save_variants()[0], model.request.edits_a_save() ? SIZE_MAX : 0);
  const auto alike = std::ranges::find_if(cases, [&](const Case& one) {
    return one.request.verb == model.request.verb && one.request.key == model.request.key;
  });
  return alike != cases.end()
             ? *alike
             : *std::ranges::find(cases, model.request.verb, [](const Case& one) { return one.request.verb; });
}

}  // namespace badegg::conform
