#pragma once

#include <functional>

#include "tools/conform/traits.h"

namespace badegg::conform {

/// The same request about another record. Nothing if that has no one right answer.
std::optional<Request> about(const Request& request, const AnyPlain& record);

/// The simplest request that `still_fails`.
Request shrunk(const Request& request, const std::function<bool(const Request&)>& still_fails);

}  // namespace badegg::conform
