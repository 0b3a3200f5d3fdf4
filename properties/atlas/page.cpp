#include <fnmatch.h>

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "corpus/generators/vectors.h"
#include "properties/atlas/atlas.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

struct Landmark {
  const char* title;
  const char* pattern;
};

constexpr Landmark kLandmarks[] = {
    {"III: the invisible Bad Egg in an empty slot", "iii.read.no-species.bad-bad.clear-set.*"},
    {"III: a flag with a good checksum", "iii.flip-flags.species.good-good.clear-set.*"},
    {"III: a read that repairs the checksum", "iii.read.species.bad-good.*"},
    {"III: a surviving PID flip that reorders the blocks", "iii.flip-pid.species.good-good.clear-clear.*.order"},
    {"III: a corruption that makes an ordinary Egg", "iii.flip-ot-id.species.good-good.clear-clear.*.egg"},
    {"III: a group move deletes an invisible Bad Egg", "iii.group-move.no-species.*.set-clear.*"},
    {"IV: viewing a box seals the damage in", "iv.view-box.species.bad-good.clear-set.*"},
    {"IV: a deposit hides damage that nothing has read", "iv.deposit.species.bad-good.clear-clear.*"},
    {"IV: the all-zero slot", "iv.read.uniform.bad-bad.clear-set.*"},
    {"IV: damage made valid by open and close", "iv.close.species.bad-good.clear-clear.*"},
    {"IV: a PID flip that is never flagged", "iv.flip-pid.species.good-good.clear-clear.closed.order"},
    {"IV: the tail left decrypted by a refused write", "iv.write-data.species.bad-bad.clear-set.closed.party"},
    {"IV: ciphertext read as fields", "iv.flip-flags.species.good-bad.clear-clear.open.*"},
    {"V: a read that writes a right checksum over the damage", "v.read.species.bad-good.clear-set.*"}};

constexpr std::string_view kIntroduction = R"(# The atlas

<!-- ci/atlas writes this page from corpus/atlas. Change properties/atlas/page.cpp, not the page. -->

The atlas measures the reach of the `atlas` fuzzer. It sorts each step that a record of Generations III to V goes through
into a class, and keeps an example of every class that the fuzzer has reached. A campaign then says how many of those it
reached again. A class is no recipe: most start from bytes that play cannot give. [`hunt`](research.md#hunt) finds recipes.

The fuzzer starts from ordinary records, mutates plain bytes, and keeps any input with a step of a new class. It knows no
glitch, so each known one that it finds is a test of it. `ci/atlas` searches again and rewrites this page, and
`--from-scratch` first forgets the classes in `corpus/atlas`. `ci/atlas --list` prints every class.

A class is these observations of one step, and its file in `corpus/atlas` is named after them:

| Observation | Values |
|---|---|
| Step | Any [step of `simulate`](research.md#simulate). A flip goes by the part that it hits, and a write by whether it is to the data |
| Slot | Before the step: `uniform` if all stored bytes are alike, else whether a species is stored |
| Checksum | Whether the data add up to it, before and after |
| Flag | The Bad Egg flag, before and after |
| State | Whether the record is open afterwards, which only Generations IV and V can be |
| Changed | The first that applies: the block `order`, the `egg` bit set, other `data`, the `party` part, the `header`, `nothing` |

Each example gives a record's generation, size, form and bytes, without the trailing zeros. It is the shortest that was found, with
a real species for choice. To run one, define this first:

```sh
simulate() { printf "%-$(($2 * 2))s" "$4" | tr ' ' 0 | badegg simulate --gen "$1" --form "$3" - "${@:5}"; }
```

**Counts** say how likely a class is after one random flip. Each stored bit of a record is flipped in turn, and followed
by a species read, a write of friendship or, from Generation IV on, a gender read or an open and a close. A flip counts if
the class shows in any of those. *Ordinary* is over the records in `corpus/fuzz/atlas`, and *empty* over the game's
empty box slot. A class with no count needs another step, or more than one flip.

**Vector** names a game case in `corpus/vectors`, where the game's own code read such a record. For a read, the case is a
read of that class. For a flip, the case is the result of such a flip of an intact record. Only those two steps are
looked up, and a class marked *model* has no such case.
)";

/// The text of a key in a line of a vector file, whose strings have no escapes.
std::string_view text_in(std::string_view line, const std::string& key) {
  line.remove_prefix(line.find("\"" + key + "\":\"") + key.size() + 4);
  return line.substr(0, line.find('"'));
}

bool is_intact(const AnyStored& record) {
  return !has_bad_egg_flag(record) && !is_open(record.layout(), record.bytes()) && checksum_ok(decrypt(record));
}

/// By class number, the vectors that show it, the clearest first.
using Confirmations = std::map<size_t, std::set<std::pair<int, std::string_view>>>;

void confirm(Confirmations& confirmations, std::string_view line) {
  const Bytes input = from_hex(text_in(line, "input")).value_or(Bytes());
  const Layout& layout = *layout_of_size(input.size());
  const AnyStored record = AnyStored::from(layout, input);
  const AnyStored after = AnyStored::from(layout, from_hex(text_in(line, "after")).value_or(input));
  confirmations[observations_of(record, {Action::read}, after).number()].emplace(0, text_in(line, "id"));
  for (size_t bit = 0; bit < 8 * input.size(); ++bit) {
    AnyStored before = record;
    flip_bit(before.bytes(), bit);
    if (!is_intact(before)) continue;
    // Every sound record is also a flip of some nonsense, which shows nothing.
    const int harm = count_violations(decrypt(record)) - count_violations(decrypt(before));
    if (harm < 0) continue;
    confirmations[observations_of(before, {Action::flip, bit}, record).number()].emplace(-harm, text_in(line, "id"));
  }
}

Confirmations confirmations() {
  Confirmations all;
  for (const VectorFile& file : built_in_vectors()) {
    if (file.name.find("_game") == std::string_view::npos) continue;  // The others did not come from the game's code.
    for (const std::string_view line : split(file.text, '\n')) {
      if (!line.empty()) confirm(all, line);
    }
  }
  return all;
}

/// How many single flips of some records lead to each class.
class FlipCounts {
 public:
  void add(const AnyStored& record) {
    const Layout& layout = record.layout();
    std::vector<std::vector<Step>> sequels = {{{Action::read, 0, &layout.at("species")}},
                                              {{Action::write, 0, &layout.at("friendship"), 1U}}};
    if (layout.generation() >= IV) sequels.push_back({{Action::read, 0, &layout.at("stored_gender")}});
    if (layout.generation() >= IV) sequels.push_back({{Action::open}, {Action::close}});
    for (size_t bit = 0; bit < 8 * layout.bytes(); ++bit) {
      std::set<size_t> classes;
      for (std::vector<Step> steps : sequels) {
        steps.insert(steps.begin(), {Action::flip, bit});
        for (const Observations& seen : observations_of({record, steps})) classes.insert(seen.number());
      }
      for (const size_t number : classes) ++counts_[number];
      ++flips_[layout.generation()];
    }
  }

  std::string share(const Observations& seen) const {
    const auto count = counts_.find(seen.number());
    return count == counts_.end() ? ""
                                  : std::to_string(count->second) + "/" + std::to_string(flips_.at(seen.generation));
  }

 private:
  std::map<size_t, size_t> counts_;
  std::map<Generation, size_t> flips_;
};

std::string row_of(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row.append(" ").append(cell).append(" |");
  return row + "\n";
}

std::string table_head(std::vector<std::string> columns) {
  columns.insert(columns.end(), {"Ordinary", "Empty", "Vector", "Smallest example"});
  return "\n" + row_of(columns) + row_of(std::vector<std::string>(columns.size(), "---"));
}

std::vector<std::string> classes_of(const Landmark& landmark, const Atlas& atlas) {
  std::vector<std::string> names;
  for (const auto& [name, example] : atlas) {
    if (fnmatch(landmark.pattern, name.c_str(), 0) == 0) names.push_back(name);
  }
  return names;
}

}  // namespace

std::vector<std::string> missing_landmarks(const Atlas& atlas) {
  std::vector<std::string> missing;
  for (const Landmark& landmark : kLandmarks) {
    if (classes_of(landmark, atlas).empty()) missing.emplace_back(landmark.title);
  }
  return missing;
}

std::string atlas_page(const Atlas& atlas, const std::vector<Experiment>& ordinary, bool lists_all) {
  const Confirmations vectors = confirmations();
  FlipCounts from_ordinary;
  FlipCounts from_empty;
  for (const Experiment& experiment : ordinary) from_ordinary.add(experiment.start);
  for (const Generation generation : {III, IV, V}) from_empty.add(empty_slot(record_layout(generation, Box)));
  const auto row = [&](std::vector<std::string> cells, const Experiment& example) {
    const Observations seen = observations_of(example).back();
    cells.insert(cells.end(),
                 {from_ordinary.share(seen), from_empty.share(seen),
                  vectors.contains(seen.number()) ? std::string(vectors.at(seen.number()).begin()->second) : "model",
                  "`" + simulate_line(example) + "`"});
    return row_of(cells);
  };

  std::string page = std::string(kIntroduction) + "\n## Known glitches among the " + std::to_string(atlas.size()) +
                     " classes\n" + table_head({"Glitch", "Class"});
  for (const Landmark& landmark : kLandmarks) {
    const std::vector<std::string> names = classes_of(landmark, atlas);
    if (names.empty()) continue;
    const std::string shown = std::ranges::max(names, {}, [&](const std::string& name) {
      return vectors.contains(observations_of(atlas.at(name)).back().number());
    });
    page += row({landmark.title, shown}, atlas.at(shown));
  }
  if (!lists_all) return page;
  std::string last_heading;
  for (const auto& [name, example] : atlas) {
    const std::vector<std::string> words = observations_of(example).back().words();
    const std::string heading =
        "\n## Generation " + std::string(roman(example.start.generation())) + ": " + words[1] + "\n";
    if (heading != last_heading) page += heading + table_head({"Slot", "Checksum", "Flag", "State", "Changed"});
    last_heading = heading;
    page += row({words.begin() + 2, words.end()}, example);
  }
  return page;
}

}  // namespace badegg
