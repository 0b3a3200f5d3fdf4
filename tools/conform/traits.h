#pragma once

#include <set>

#include "tools/conform/cases.h"

/// How a case departs from the simplest one, in words: "ball=12", "a wrong checksum".
namespace badegg::conform {

using Traits = std::set<std::string>;

Traits traits_of(const Case& one);

/// Those by which a test picks the vectors to skip.
Traits broad_traits_of(const AnyPlain& record);

/// Whether a tool that goes by the sum, or by the bytes at 0x64, cannot tell the record's two forms apart.
bool passes_for_either_form(const Traits& traits);

/// Whether it names a kind of input that the planned cases try from many sides, and not just one value.
bool is_broad(std::string_view trait);

/// Species 1, names "A", English, blocks in order, and nearly all else 0.
AnyPlain simplest_record(const Layout& layout);

std::vector<const AnyField*> unusual_fields(const AnyPlain& record);

/// Whether the ciphertext adds up to the checksum too.
bool has_both_sums(const AnyPlain& record);

}  // namespace badegg::conform
