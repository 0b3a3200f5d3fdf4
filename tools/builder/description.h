#pragma once

#include <optional>

#include "codec/game/record.h"
#include "tools/formats/json.h"

/// From a description of a Pokémon, as a person writes it, to its record. docs/build.md lists the keys.
namespace badegg {

/// Why a description is refused. `text` is a whole sentence that names `key`.
struct Problem {
  std::string key;
  std::string text;
};

struct Built {
  std::optional<AnyStored> record;    ///< Absent exactly when there are problems.
  std::vector<Problem> problems;      ///< One for each bad key.
  std::vector<std::string> warnings;  ///< What fits the bits but cannot happen in play. Each begins with its key.
  std::string species_note;           ///< What a numeric species meant, where the national number means another.
};

/// Refuses outright only what is no description at all, such as a list or a repeated key.
Built build_record(const Json& description, Size size, std::optional<Generation> asked = std::nullopt);

inline constexpr size_t kMostDescriptions = 10000;
inline constexpr size_t kMostProblems = 10000;

/// One result for each JSON document or Showdown set in `text`, or for as many as it takes to reach kMostProblems.
std::vector<Built> build_records(std::string_view text, Size size, std::optional<Generation> generation = std::nullopt);

/// What all of an input's descriptions came to. Where there are several, each sentence says which it is about.
struct Batch {
  explicit Batch(const std::vector<Built>& all) {
    for (size_t i = 0; i < all.size(); ++i) {
      const std::string which = all.size() > 1 ? "description " + std::to_string(i + 1) + ": " : "";
      if (all[i].record) records.push_back(*all[i].record);
      for (const Problem& problem : all[i].problems) problems.push_back({problem.key, which + problem.text});
      for (const std::string& warning : all[i].warnings) warnings.push_back(which + warning);
      if (!all[i].species_note.empty()) notes.push_back(which + all[i].species_note);
    }
  }

  std::vector<AnyStored> records;
  std::vector<Problem> problems;
  std::vector<std::string> warnings, notes;
};

}  // namespace badegg
