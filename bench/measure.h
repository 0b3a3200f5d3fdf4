#pragma once

#include <benchmark/benchmark.h>

#include "codec/bulk/vector_targets.h"

namespace badegg {

template <class Body>
void measure(benchmark::State& state, size_t bytes, Body body) {
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(body());
  state.SetBytesProcessed(state.iterations() * bytes);
}

inline std::vector<std::string> loop_and_vector_targets() {
  std::vector<std::string> methods = {"loop"};
  for_each_vector_target([&](std::string_view target) { methods.emplace_back(target); });
  return methods;
}

}  // namespace badegg
