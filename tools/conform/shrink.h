#pragma once

#include <functional>
#include <set>

#include "tools/conform/cases.h"

namespace badegg::conform {

/// What a failing record is shrunk towards: species 1, names "A", English, blocks in order, and nearly all else 0.
AnyPlain simplest_record(const Layout& layout);

/// The same request about another record. Nothing if that has no one right answer.
std::optional<Request> about(const Request& request, const AnyPlain& record);

/// The simplest request that `still_fails`.
Request shrunk(const Request& request, const std::function<bool(const Request&)>& still_fails);

/// How a case departs from the simplest one, in words: "pid=0", "a wrong checksum".
using Traits = std::set<std::string>;
Traits traits_of(const Case& one);

}  // namespace badegg::conform
