#pragma once

#include "tools/subject/examiner.h"
#include "tools/subject/harness.h"

/// The fuzzer's inputs. One about a record holds it in plain form, where libFuzzer finds the values that it saw
/// compared.
namespace badegg::subject {

/// What the subject has members for, and the user has not ruled out.
struct Scope {
  bool records = false, saves = false, hostile_saves = false;
};

/// Any bytes give at least one.
Cases cases_in(ByteView input, const Subject& subject, const Scope& scope);

/// Spends most of its inputs on the generations that the examiner has had answers for.
Bytes mutated_input(ByteView input, Choices& choices, const Examiner& examiner, const Scope& scope,
                    ByteMutator mutate_bytes);

}  // namespace badegg::subject
