#pragma once

#include <functional>
#include <string_view>

namespace badegg {

/// Runs `body` once for each vector target that this build and this processor have, the widest first and the
/// fallback last, with every kernel forced to that target. For tests and benchmarks: it affects all threads.
void for_each_vector_target(const std::function<void(std::string_view name)>& body);

}  // namespace badegg
