#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "codec/game/record.h"
#include "corpus/generators/choices.h"

/// A law is a function of some bytes that returns if it holds. RapidCheck, libFuzzer and corpus replay all call it.
namespace badegg {

class BrokenLaw : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

[[noreturn]] void fail(std::string_view reason);

/// For a reason that has to be put together, write `if (...) fail(...)`: a law that holds should make no strings.
inline void require(bool holds, std::string_view reason) {
  if (!holds) fail(reason);
}

/// `what` names the value in the reason.
void require_equal(uint64_t got, uint64_t expected, std::string_view what);
void require_equal(std::string_view got, std::string_view expected, std::string_view what);
void require_same(ByteView got, ByteView expected, std::string_view what);

/// Whether `body` ends in `BadInput`, which must name a cause.
bool refuses(const std::function<void()>& body);

/// `return skip();` says that the input gave the law nothing to judge. That is no pass.
void skip();

/// Adds to the words that a failure shows for its input. Ask `is_noting` first: words are dear, and seldom needed.
bool is_noting();
void note(const std::string& words);

struct Law {
  std::string name;
  std::function<void(Choices& input)> body;  ///< Any exception that leaves it, `BadInput` included, is a failure.
  unsigned turns = 1;                        ///< Its share of the mutations, in a family whose laws take turns.
};

/// How an input is built, which tells the fuzzer how to mutate it.
enum class Shape : uint8_t {
  choices,           ///< Decisions for generators, or text.
  record,            ///< What `take_record` reads, then choices.
  encrypted_record,  ///< The same for `take_encrypted_record`.
  save,              ///< What `take_patched_save` reads.
};

constexpr bool holds_a_record(Shape shape) { return shape == Shape::record || shape == Shape::encrypted_record; }

/// Laws that read the same kind of input. Each family is one fuzz target.
struct Family {
  std::string_view name;
  std::string_view summary;
  Shape shape = Shape::choices;
  size_t max_size = 1024;  ///< 0 for laws that take no input, and run once.
  unsigned cases = 500;    ///< For each law under RapidCheck, unless more are asked for. Aim at a second in all.

  /// Makes a likely input, for RapidCheck and as a seed. Without it, inputs are random bytes.
  Bytes (*draw)(Choices& choices) = nullptr;

  /// Where each law is dear, a mutation goes through only one of them. Seeds and replays go through all.
  bool takes_turns = false;
  unsigned share = 1;  ///< Of the time that every target is given.

  /// With `Shape::save`: may append a patch, and those that make the checksums right again, up to `max_size`.
  void (*patch)(Bytes& input, size_t max_size, Choices& choices) = nullptr;
  std::vector<Law> laws{};
};

/// A file of laws defines one of these, and its family thereby joins every runner.
struct Registration {
  explicit Registration(Family family);
};

/// In order of name.
const std::vector<Family>& families();

Bytes draw_input(const Family& family, Choices& choices);

/// Nothing if the law holds, else the reason.
std::optional<std::string> violation_of(const Law& law, ByteView input);

/// Whether the last law to run skipped its input.
bool was_skipped();

/// "family/law".
std::string full_name(const Family& family, const Law& law);

/// How every runner tells of a failure: the law, the reason, the input in words, and the command that replays it.
std::string failure_report(const Family& family, const Law& law, ByteView input);

/// An input of `Shape::record`: a byte that picks the layout, then the stored bytes.
AnyStored take_record(Choices& input);
AnyStored take_encrypted_record(Choices& input);  ///< Never of Generation II.
Bytes record_input(const AnyStored& record);

/// Draws any record, of any layout or an encrypted one, followed by further choices.
Bytes draw_record(Choices& choices);
Bytes draw_encrypted_record(Choices& choices);

/// Tells the fuzzer that an input showed some behaviour, so that it keeps the first input to do so.
inline constexpr size_t kBehaviours = 1 << 16;
void observe(size_t behaviour);

}  // namespace badegg
