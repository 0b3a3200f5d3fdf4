#pragma once

#include <memory>

#include "corpus/generators/choices.h"
#include "tools/conform/protocol.h"

/// What gets asked, and in which order.
namespace badegg::conform {

/// How far a tool may depart from the game on a save, and call it a choice.
enum class Latitude : uint8_t { none, may_refuse, any };

struct SaveCase {
  std::string name;  ///< Of its file: "emerald-counter-wrap.sav".
  Bytes file;
  std::string cause{};  ///< What to blame when this save fails and an ordinary one does not.
  std::string layout{};
  Latitude latitude = Latitude::none;
  bool is_wrapped = false;
  std::string variant{};          ///< The way in which it is unusual.
  std::string game{}, charset{};  ///< The second only if it is Japanese or Korean.
};

inline constexpr std::string_view kOrdinary = "ordinary", kAlphabet = "the alphabet";

struct Case {
  Request request;
  std::string origin{};  ///< A vector's id, or what the case was made to show.
  std::shared_ptr<const SaveCase> save{};

  /// A `set` of the name that this case reads, to be asked next in the adapter's own spelling.
  std::shared_ptr<const Request> echo{};

  /// What a list of known failures calls it. 0 for one that depends on the seed; an echo has the next number.
  uint32_t number = 0;
};

/// The numbers of cases about the user's own saves start here.
inline constexpr uint32_t kFirstOwnCase = 1U << 31;

using Cases = std::vector<Case>;
using Generations = std::span<const Generation>;

/// These are the same on every run.
Cases vector_cases(Generations generations);
Cases name_cases(Generations generations);
Cases table_cases(Generations generations);

/// Both edges of every level of every curve.
Cases level_cases(Generations generations);

/// Every character of every table, in records and in saves.
Cases alphabet_cases(Generations generations);
Cases alphabet_save_cases(Generations generations);

/// Ids all the way to the end of their fields, and those that only Platinum and HeartGold know.
Cases far_id_cases(Generations generations);

/// Records with one bit flipped, in both forms, where the fields still tell which form it is.
Cases damaged_guess_cases(Generations generations);

/// Sequences of the games' steps, and each of their beginnings first.
Cases step_cases(Generations generations);
void add_step_cases(Cases& cases, Choices& choices, Generation generation);

/// Files that are cut short, or that lie under right checksums.
Cases hostile_cases(Generations generations);
Case hostile_case(Choices& choices, Generation generation);

/// For each field, by `read` and by `set`: all clear and all set; or else the other edges and each bit alone.
Cases extreme_cases(Generations generations);
Cases bit_cases(Generations generations);

/// Each layout in each slot state and wrapper, the ordinary ones first: opened, written back and edited.
Cases save_cases(Generations generations);

/// Every request about one save. Refuses a file that is no retail save that the game would load.
Cases own_save_cases(const std::string& path, Bytes file);

/// Adds a few cases around one random record.
void add_random_cases(Cases& cases, Choices& choices, Verb verb, Generation generation);
Cases random_save_cases(Choices& choices, Generation generation, size_t most_edits);

/// A case like `model`, but about a record or a save that could come from play.
Case ordinary_case(Choices& choices, const Case& model);
Case ordinary_save_case(Choices& choices, const Case& model);

/// Adds the case if it has one right answer.
void add_if_fair(Cases& cases, Request request, std::string origin);

/// `set` of a field to a value given as its bits.
Request set_request(const AnyPlain& record, const AnyField& field, uint32_t bits);

}  // namespace badegg::conform
