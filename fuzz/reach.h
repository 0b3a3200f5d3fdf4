#pragma once

#include <string>

/// Which of the program's edges a target has reached, and which it could. The compiler's tables say.
namespace badegg {

/// To be called after each input, before libFuzzer clears its counters.
void note_edges_reached();

/// The file `edges` gets a byte for each: 2 if it was reached, 1 if a branch or a direct call leads there from one that
/// was, else 0. The edge into a sanitizer's report, a failed assertion or a broken law is never 1.
/// The counts of the codec's lines are added to a profile beside it.
void write_reach(const std::string& folder);

}  // namespace badegg
