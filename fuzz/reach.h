#pragma once

#include <cstdio>

/// Which of the program's edges a target has reached, and which it could. The compiler's tables say.
namespace badegg {

/// To be called after each input, before libFuzzer clears its counters.
void note_edges_reached();

/// A byte for each edge: 2 if it was reached, 1 if a branch or a direct call leads there from one that was, else 0.
/// The edge into a sanitizer's report, a failed assertion or a broken law is never 1.
void write_reach(std::FILE* file);

/// A line for each edge: its address, and "function", "edge", or "alarm" for one of those three kinds.
void write_edges(std::FILE* file);

}  // namespace badegg
