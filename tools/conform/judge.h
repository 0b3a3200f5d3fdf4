#pragma once

#include <span>

#include "codec/game/cipher.h"
#include "tools/conform/cases.h"

/// Says what is wrong with one answer. Nothing here remembers an earlier one, so any request can be judged alone.
namespace badegg::conform {

struct Mismatch {
  /// The likely cause: a family of keys, or a fault of the whole record such as "block-order".
  std::string cause;
  std::string key;
  std::string expected;
  std::string got;
  std::vector<std::string> follows_from{};  ///< Causes that would account for this too.
  std::string diagnosis{};
  bool is_one_field = false;  ///< Others that go wrong on the same small input share its cause.
  std::string field{};        ///< The key, without a slot, if the fault is that field's alone.
  bool is_choice = false;     ///< It differs from the game, but a tool may mean it so.

  /// What a list of known failures pins for a case.
  const std::string& symptom() const { return field.empty() ? cause : field; }
};

struct Judgement {
  bool judged = false;  ///< Whether the answer said anything that could have been wrong.
  std::vector<Mismatch> mismatches{};
  std::vector<std::string> unknown_keys{};
  std::vector<std::string_view> keys{};  ///< Those that could have been wrong.

  const Mismatch* find(std::string_view cause) const;
  const Mismatch* find_again(const Mismatch& mismatch) const;
  void add(Mismatch mismatch) { mismatches.push_back(std::move(mismatch)); }
};

/// For a fair request. The answer is `ok`, `empty` or `bad_egg`.
Judgement judge_record(const Request& request, const Answer& answer);

/// `given` is the bytes that were handed over, in the form that `verb` takes.
Judgement judge_values(const AnyPlain& record, std::span<const Pair> pairs, Verb verb, ByteView given);
Judgement judge_write(const Request& request, const Answer& answer);
Judgement judge_steps(const Request& request, const Answer& answer);

/// `asked` is for an answer whose keys were picked by us.
enum class Coverage : uint8_t { whole, asked };
Judgement judge_open(ByteView file, const Answer& answer, Coverage coverage = Coverage::whole);
Judgement judge_written(const Request& request, ByteView file, ByteView written);

/// Our model's answer to `steps`; and why it has none, or else nothing.
std::string steps_answer(const Request& request);
std::string why_steps_fail(const Request& request);

void mark_choices(Judgement& judgement, const Request& request, const AnyPlain& record);

/// If an unusual save fails, what is unusual about it is the cause, and may leave the tool a choice.
void blame_state(Judgement& judgement, const SaveCase& save);

/// The record that a fair request is about.
AnyPlain subject_of(const Request& request);

inline constexpr std::string_view kPartyCipherDiagnosis =
    "The party part is a stream of its own, keyed with all 32 bits of the PID.";

/// What a reader finds who takes the record's blocks to be stored in `order`.
AnyPlain seen_in_order(const AnyPlain& record, const Order& order);
std::string order_diagnosis(const AnyPlain& record, const Order& used);

}  // namespace badegg::conform
