#pragma once

#include <map>

#include "tools/formats/json.h"
#include "tools/rescue/repair.h"

/// The repair page's work. Each step is one of the command's: `repair --pick` for the save as a whole, then
/// `repair --at --pick` for each slot, `extract` and `unwrap`.
namespace badegg {

class Session {
 public:
  /// Returns what the file shows. One that is refused as a wreck can still be rescued from.
  Json open(const std::string& name, Bytes file, std::optional<Source> source);

  /// The repairs of the save as a whole, where more than its Pokémon is damaged.
  Json plans();

  /// Goes on from the plan of that number, or with 0 from the file as it came. Returns what that shows.
  Json follow(size_t plan);

  /// What is wrong with a record, and its candidates.
  Json candidates(const std::string& at);

  /// With the candidate of the given number at each place.
  Bytes mended(const std::map<std::string, size_t>& picks, std::vector<std::string>& warnings);

  /// A zip archive, and how many Pokémon it holds.
  std::pair<Bytes, size_t> rescued() const;

  Bytes bare_save() const;

 private:
  DamagedRecord& damaged_at(const std::string& at);

  std::string name_;
  Bytes file_;
  InputOptions options_;
  Input original_, planned_, current_;  ///< The last is the second, with the Pokémon that it mended open to choice.
  std::vector<SaveRepair> plans_;
  std::map<std::string, DamagedRecord> damaged_;  ///< In `current_`, as far as they have been asked for.
};

}  // namespace badegg
