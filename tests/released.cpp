// Pins of what is released. Scripts depend on names and output. Corpus files pick layouts and fields by number and
// patch a generated save, so a change to any of those would silently give them another meaning.

#include "codec/game/cipher.h"
#include "codec/save/save.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/law.h"
#include "properties/tools/atlas_classes.h"
#include "tests/support.h"
#include "tools/os/files.h"
#include "tools/os/walk.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

std::string released(std::string_view file) { return project_root() / "tests/released" / file; }

/// Requires the line "NAME DIGEST" in digests.txt.
void expect_pinned(const std::string& name, std::string_view content) {
  uint64_t hash = 0xCBF29CE484222325;  // FNV-1a
  for (const uint8_t byte : as_bytes(content)) hash = (hash ^ byte) * 0x100000001B3;
  const std::string line = name + " " + hex_digits(hash >> 32, 8) + hex_digits(hash, 8) + "\n";
  EXPECT_NE(read_text_file(released("digests.txt")).find("\n" + line), std::string::npos)
      << "If this change is meant, put this line in tests/released/digests.txt:\n"
      << line;
}

std::vector<std::string> released_save_keys() {
  std::vector<std::string> keys;
  for (const std::string_view key : save_layout_keys()) {
    if (load_save(make_save(key))->generation() != V) keys.emplace_back(key);
  }
  return keys;
}

std::string places_of(const auto& fields) {
  std::string text;
  for (const AnyField& field : fields) {
    text += std::string(field.name) + " " + std::to_string(field.first_bit) + " " + std::to_string(field.width) + "\n";
  }
  return text;
}

std::string text_of(const AnyStored& record) {
  const Charset* charset = record.layout().list_charset();
  return std::string(charset != nullptr ? charset->name() : "") + to_hex(record.bytes()) + "\n";
}

/// What `decode` makes of each file of a folder of the corpus.
void expect_corpus(const std::string& folder, const std::function<std::string(Choices&)>& decode) {
  std::string meaning;
  const std::vector<WalkEntry> files = walk({project_root() / "corpus" / folder});
  for (const WalkEntry& file : files) {
    const Bytes input = read_file(file.path);
    Choices choices(input);
    meaning += decode(choices);
  }
  expect_pinned("corpus/" + folder + " (" + std::to_string(files.size()) + " files)", meaning);
}

/// Stored records of Generations III and IV, in hex: ordinary ones, or any.
std::vector<std::string> generated_records(size_t count, bool ordinary) {
  std::vector<std::string> records;
  for (size_t seed = 0; seed < count; ++seed) {
    Choices choices = Choices::seeded(seed);
    const Layout& layout = *encrypted_layouts()[seed % 4];
    records.push_back(
        to_hex((ordinary ? encrypt(ordinary_record(choices, layout)) : any_record(choices, layout)).bytes()));
  }
  return records;
}

void expect_output(const std::vector<std::string>& arguments, const std::vector<std::string>& inputs) {
  std::string printed;
  for (const std::string& input : inputs) {
    const Outcome outcome = run(arguments, input);
    printed += std::to_string(outcome.exit) + outcome.out + outcome.err;
  }
  std::string name = "badegg";
  for (const std::string& argument : arguments) name += " " + argument;
  expect_pinned(name, printed);
}

TEST(Released, LawsAndTargetsKeepTheirNames) {
  const std::string lines = read_text_file(released("laws.txt"));
  for (const std::string_view line : split(std::string_view(lines).substr(0, lines.size() - 1), '\n')) {
    const std::vector<std::string_view> words = split(line, ' ');
    const auto family = std::ranges::find(families(), words[0], &Family::name);
    ASSERT_NE(family, families().end()) << words[0];
    for (const std::string_view law : std::span(words).subspan(1)) {
      EXPECT_EQ(std::ranges::count(family->laws, law, &Law::name), 1) << words[0] << "/" << law;
    }
  }
}

TEST(Released, LayoutsAndFieldsKeepTheirOrder) {
  std::string records, saves;
  for (const Layout* layout : all_layouts()) records += text_of(AnyStored(*layout)) + places_of(layout->fields());
  for (const std::string& key : released_save_keys()) saves += key + places_of(load_save(make_save(key))->layout->data);
  expect_pinned("record layouts", records);
  expect_pinned("save layouts", saves);
}

TEST(Released, GeneratorsMakeTheSameFixtures) {
  for (const std::string_view key : save_layout_keys()) {
    expect_pinned("sound_save " + std::string(key), as_text(sound_save(std::string(key))));
  }
  std::string records;
  Choices choices = Choices::seeded(1);
  for (size_t i = 0; i < 1600; ++i) records += text_of(any_record(choices, *all_layouts()[i % 16]));
  expect_pinned("any_record", records);
}

TEST(Released, CorpusFilesKeepTheirMeaning) {
  for (const std::string family : {"record", "derived", "text", "record-files"}) {
    expect_corpus("fuzz/" + family, [](Choices& input) { return text_of(take_record(input)); });
  }
  for (const std::string family : {"checksum", "model", "kernels", "flips", "repair"}) {
    expect_corpus("fuzz/" + family, [](Choices& input) { return text_of(take_encrypted_record(input)); });
  }
  for (const Generation generation : {II, III, IV}) {
    expect_corpus("fuzz/gen" + std::to_string(number_of(generation)) + "-save",
                  [&](Choices& input) { return std::string(as_text(take_patched_save(input, generation).file())); });
  }
  for (const std::string folder : {"atlas", "fuzz/atlas"}) {
    expect_corpus(folder, [](Choices& input) {
      const Experiment experiment = take_experiment(input);
      std::string text = text_of(experiment.start);
      for (const Step& step : experiment.steps) text += to_string(step);
      return text;
    });
  }
}

TEST(Released, RecordsPrintTheSame) {
  const std::vector<std::string> any = generated_records(40, false), ordinary = generated_records(8, true);
  expect_output({"decode", "-"}, any);
  expect_output({"decode", "--json", "--form", "stored", "-"}, any);
  expect_output({"flips", "-"}, ordinary);
  expect_output({"flips", "--json", "--bits", "2", "-"}, ordinary);
  expect_output({"hunt", "-", "--fault", "double", "--want", "species=151", "--vary", "evs,moves"}, ordinary);
  std::string requests;
  for (const std::string& hex : any) {
    const std::string record = (hex.size() <= 200 ? " gen3 " : " gen4 ") + hex;
    requests += "read" + record + "\nencrypt" + record + "\nset" + record + " ivs.atk=7\n";
  }
  const std::string answers = run({"adapter"}, requests).out;
  std::string sorted;  // The order of an answer's pairs is free.
  for (const std::string_view line : split(answers, '\n')) {
    std::vector<std::string_view> pairs = split(line, ' ');
    std::ranges::sort(pairs);
    for (const std::string_view pair : pairs) sorted.append(pair).append(" ");
  }
  expect_pinned("badegg adapter", sorted);
}

TEST(Released, FilesThatItWroteAreStillRead) {
  const std::string documents = read_text_file(released("documents.jsonl"));
  std::string stored;
  for_each_document(documents, [&](const Json& document) {
    stored += to_spaced_hex(bytes_of(document["records"][0]["stored"].get<std::string>())) + "\n";
  });
  EXPECT_EQ(run({"encode"}, documents).out, stored);
  EXPECT_EQ(run({"build", "--party", released("descriptions.json")}).out, read_text_file(released("built.txt")));
  EXPECT_EQ(run({"verify", "--json", released("vectors.jsonl")}).json()["passed"], 3);
  const Outcome conform = run({"conform", "--known", released("known.txt"), "--", "python3",
                               project_root() / "tests/conform_faulty.py", "gen3", "key-without-sid"});
  EXPECT_EQ(conform.exit, 0) << conform.out << conform.err;
}

}  // namespace
}  // namespace badegg
