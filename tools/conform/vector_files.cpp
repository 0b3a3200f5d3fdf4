#include "tools/conform/vector_files.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "corpus/generators/vectors.h"
#include "tools/conform/model_vectors.h"
#include "tools/conform/traits.h"
#include "tools/vectors/record_vectors.h"
#include "tools/vectors/save_vectors.h"

namespace badegg::conform {
namespace {

/// As the last key of each line, which is otherwise left as the game's code wrote it.
std::string with_traits(std::string_view text) {
  constexpr std::string_view kKey = R"(,"traits":)";
  std::string lines;
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    const Traits traits = broad_traits_of(decrypt(vectors::record_under(Json::parse(line), "input")));
    lines.append(line.substr(0, std::min(line.find(kKey), line.size() - 1))).append(kKey);
    lines += json_line(Json(traits)) + "}\n";
  }
  return lines;
}

void add_save(std::vector<PublishedFile>& files, std::string& list, Json vector, Bytes image) {
  vector["file"] = vector["id"].get<std::string>() + ".sav";
  const Json answers = vectors::save_vector_answers(image, game_from_key(vector["game"].get<std::string>()));
  if (!vector.contains("status")) vector.update(answers);
  if (vector.contains("loaded")) vector["loaded"]["slots"] = answers["loaded"]["slots"];
  list += json_line(vector) + "\n";
  files.push_back({"saves/" + vector["file"].get<std::string>(), std::move(image)});
}

std::string games_saves(std::vector<PublishedFile>& files, std::string_view text) {
  std::string list;
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    const Json vector = Json::parse(line);
    if (auto image = vectors::save_vector_image(vector, game_from_key(vector["game"].get<std::string>()), ""))
      add_save(files, list, vector, std::move(*image));
  }
  return list;
}

std::string model_saves(std::vector<PublishedFile>& files) {
  std::string list;
  for (const Case& one : save_cases(std::array{V})) {
    if (one.request.verb != Verb::open || one.save->is_wrapped) continue;
    const Json vector = {{"id", "m5-" + one.origin},
                         {"source", "model"},
                         {"generation", 5},
                         {"game", one.save->game},
                         {"topic", one.save->variant}};
    add_save(files, list, vector, one.save->file);
  }
  return list;
}

}  // namespace

std::vector<PublishedFile> vector_files() {
  std::vector<PublishedFile> files, saves;
  const auto add = [&](const std::string& name, std::string_view text) {
    files.push_back({name, to_bytes(as_bytes(text))});
  };
  for (const Generation generation : kGenerations)
    add(kind_of(generation) + "_model.jsonl", with_traits(model_vectors(generation)));
  for (const VectorFile& file : all_built_in_vectors()) {
    const std::string name(file.name);
    if (name.ends_with("_game.jsonl")) add(name, name.starts_with("gen") ? with_traits(file.text) : file.text);
    if (name.starts_with("saves_")) add("saves/game.jsonl", games_saves(saves, file.text));
  }
  add("saves/model.jsonl", model_saves(saves));
  files.insert(files.end(), std::make_move_iterator(saves.begin()), std::make_move_iterator(saves.end()));
  return files;
}

}  // namespace badegg::conform
