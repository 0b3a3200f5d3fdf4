#pragma once

#include <optional>
#include <string>

#include "codec/game/record.h"

/// The lines that pass between `badegg conform` and an adapter.
namespace badegg::conform {

/// First those about a record, and from `load` on those about a save.
enum class Verb : uint8_t { read, guess, encrypt, set, steps, load, open, resave, put, clear, edit };

inline constexpr std::array kVerbs = {Verb::read, Verb::guess,  Verb::encrypt, Verb::set,   Verb::steps, Verb::load,
                                      Verb::open, Verb::resave, Verb::put,     Verb::clear, Verb::edit};
inline constexpr std::string_view kHello = "hello";

std::string_view verb_key(Verb verb);

struct Request {
  Verb verb = Verb::read;
  Generation generation{};
  Bytes bytes{};
  std::string key{};    ///< Or the slot.
  std::string value{};  ///< Or the steps, with spaces between.
  std::string path{};
  std::string destination{};
  std::string game{};  ///< Of `steps`; or of a save, for an adapter that asks to be told.
  std::string charset{};

  bool is_about_a_save() const { return verb >= Verb::load; }
  bool edits_a_save() const { return verb >= Verb::put; }
  /// Whether it is sent only to an adapter that offers it in its answer to `kHello`.
  bool needs_an_offer() const { return edits_a_save() || verb == Verb::steps || verb == Verb::load; }
  const Layout& layout() const { return *layout_of_size(bytes.size(), generation); }
  bool operator==(const Request&) const = default;
};

template <Form kForm>
Request request_for(Verb verb, const AnyRecord<kForm>& record, std::string key = "", std::string value = "") {
  return {verb, record.generation(), to_bytes(record.bytes()), std::move(key), std::move(value)};
}

/// "gen2" to "gen5".
std::string kind_of(Generation generation);

/// Without the end of the line.
std::string to_line(const Request& request);

/// Refuses a line that is no request, naming the cause.
Request parse_request(std::string_view line);

/// The five answers, then the ways of not giving one.
enum class Status : uint8_t { ok, empty, bad_egg, unsupported, error, junk, flood, crash, hang };

std::string_view status_key(Status status);
std::optional<Status> status_from(std::string_view key);

/// Whether the adapter must be started afresh.
inline bool is_disruption(Status status) { return status >= Status::junk; }

struct Pair {
  std::string_view key;
  std::string_view value;  ///< Still percent-encoded.
};

/// Views into the line that it came from.
struct Answer {
  Status status = Status::junk;
  std::string_view text{};  ///< The whole line.
  std::vector<Pair> pairs{};

  const Pair* find(std::string_view key) const;
};

/// Any line that is no answer is junk. Spare spaces and a carriage return are overlooked.
Answer parse_answer(std::string_view line);

std::string percent_encoded(std::string_view text);

/// A % that starts no escape stands for itself.
std::string percent_decoded(std::string_view text);

}  // namespace badegg::conform
