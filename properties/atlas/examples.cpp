#include <filesystem>
#include <set>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "properties/atlas/atlas.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

std::string without_trailing_zeros(ByteView bytes) {
  while (bytes.size() > 1 && bytes.back() == 0) bytes = bytes.first(bytes.size() - 1);
  return to_hex(bytes);
}

/// With the options that make the command take them as the atlas does.
std::string steps_text(const Experiment& experiment) {
  std::string text;
  for (const Step& step : experiment.steps) text.append(" ").append(to_string(step));
  if (std::ranges::all_of(experiment.steps, [](const Step& step) { return step.action <= Action::bytes; })) return text;
  return text + (experiment.start.generation() == III ? " --game emerald" : "") + " --charset english --glitch-pp 0";
}

bool starts_from_a_glitch_species(const Experiment& experiment) {
  Simulation simulation(experiment.start, atlas_setting(experiment.start.generation()));
  for (size_t i = 0; i + 1 < experiment.steps.size(); ++i) simulation.apply(experiment.steps[i]);
  const AnyPlain record = decrypt(simulation.record());
  return record.get("species") != 0 && species_of(record) == nullptr;
}

/// A record that starts closed and has a real species makes the better example; then a shorter line, then more zeros.
std::tuple<bool, bool, size_t, size_t> size_of(const Experiment& experiment) {
  const std::string line = simulate_line(experiment);
  return {is_open(experiment.start.layout(), experiment.start.bytes()), starts_from_a_glitch_species(experiment),
          line.size(), line.size() - std::ranges::count(line, '0')};
}

/// The same with the open spelt out as a step, if there is room for it.
Experiment starting_closed(Experiment experiment) {
  if (!is_open(experiment.start.layout(), experiment.start.bytes()) || experiment.steps.size() == kMostSteps)
    return experiment;
  AnyPlain plain = decrypt(experiment.start);
  for (const FieldName flag : FieldNames{"flags.party_open", "flags.box_open"}) plain.set(flag, 0U);
  experiment.steps.insert(experiment.steps.begin(), {Action::open});
  return {encrypt(plain), experiment.steps};
}

/// Overwrites some plain bytes, and keeps the checksum as right or as wrong as it was.
AnyStored overwritten(const AnyStored& record, size_t at, const Bytes& bytes) {
  AnyPlain plain = decrypt(record);
  const Generation generation = record.generation();
  const size_t checksum_at = frame_of(generation).checksum_at;
  const uint16_t error = load16(plain.bytes(), checksum_at) - data_sum(generation, plain.bytes());
  paste(plain.bytes(), at, bytes);
  store16(plain.bytes(), checksum_at, data_sum(generation, plain.bytes()) + error);
  return encrypt(plain);
}

Experiment as_box(Experiment experiment) {
  const Layout& box = experiment.start.layout().resized(Box);
  std::erase_if(experiment.steps, [&](const Step& step) {
    return step.at >= (step.action == Action::flip ? 8 : 1) * box.bytes() ||
           (step.field != nullptr && box.search(step.field->name) == nullptr);
  });
  for (Step& step : experiment.steps) step.field = step.field != nullptr ? box.search(step.field->name) : nullptr;
  return {AnyStored::within(box, experiment.start.bytes(), 0), experiment.steps};
}

std::vector<Experiment> simpler_than(const Experiment& example) {
  const size_t size = example.start.bytes().size();
  std::vector<Experiment> simpler = {
      as_box(example),
      starting_closed(example),
      {overwritten(example.start, frame_of(example.start.generation()).data_at, {1, 0}), example.steps}};
  for (size_t i = 0; i < example.steps.size(); ++i) {
    Experiment other = example;
    other.steps.erase(other.steps.begin() + static_cast<ptrdiff_t>(i));
    simpler.push_back(other);
    Simulation first_step(example.start, atlas_setting(example.start.generation()));
    first_step.apply(example.steps[0]);
    if (i == 0 && &first_step.record().layout() == &example.start.layout())
      simpler.push_back({first_step.record(), other.steps});
    other = example;
    other.steps[i].value = 0U;
    if (other.steps[i].action == Action::read) other.steps[i].field = &example.start.layout().at("species");
    simpler.push_back(other);
  }
  for (size_t from = 0; from < size; ++from) {
    for (const size_t to : {size, from + 1}) {
      simpler.push_back({overwritten(example.start, from, Bytes(to - from)), example.steps});
      simpler.push_back(example);
      std::ranges::fill(simpler.back().start.bytes().subspan(from, to - from), 0);
    }
  }
  return simpler;
}

}  // namespace

std::vector<Experiment> experiments_in(const std::string& folder) {
  std::set<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.is_regular_file()) paths.insert(entry.path());
  }
  std::vector<Experiment> experiments;
  for (const std::string& path : paths) {
    const Bytes bytes = read_file(path);
    Choices input(bytes);
    experiments.push_back(take_experiment(input));
  }
  return experiments;
}

Atlas atlas_of(const std::vector<Experiment>& experiments) {
  Atlas atlas;
  for (Experiment experiment : experiments) {
    for (auto seen = observations_of(experiment); !seen.empty(); seen.pop_back()) {
      experiment.steps.resize(seen.size());
      const auto [place, is_new] = atlas.emplace(seen.back().name(), experiment);
      if (!is_new && size_of(experiment) < size_of(place->second)) place->second = experiment;
    }
  }
  return atlas;
}

Experiment minimised(Experiment example) {
  const size_t wanted = observations_of(example).back().number();
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    auto size = size_of(example);
    for (const Experiment& other : simpler_than(example)) {
      const std::vector<Observations> seen = observations_of(other);
      if (seen.empty() || seen.size() != other.steps.size() || seen.back().number() != wanted || size_of(other) >= size)
        continue;
      example = other;
      size = size_of(other);
      has_shrunk = true;
    }
  }
  return example;
}

std::string simulate_line(const Experiment& experiment) {
  const std::string stored = without_trailing_zeros(experiment.start.bytes());
  const std::string plain = without_trailing_zeros(decrypt(experiment.start).bytes());
  const bool is_plain = plain.size() < stored.size();
  const std::string line = "simulate " + std::to_string(number_of(experiment.start.generation())) + " " +
                           std::to_string(experiment.start.bytes().size()) +
                           (is_plain ? " plain " + plain : " stored " + stored);
  return line + steps_text(experiment);
}

std::string command_for(const Experiment& experiment) {
  const std::string line = "echo " + to_hex(experiment.start.bytes()) + " | build/bin/badegg simulate --gen " +
                           std::to_string(number_of(experiment.start.generation())) + " --form stored -";
  return "ci/build && " + line + steps_text(experiment);
}

}  // namespace badegg
