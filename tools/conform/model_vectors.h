#pragma once

#include <string>

namespace badegg::conform {

/// The text of corpus/vectors/genN_model.jsonl: constructed records, with what badegg's own model says of them.
std::string model_vectors(int generation);

}  // namespace badegg::conform
