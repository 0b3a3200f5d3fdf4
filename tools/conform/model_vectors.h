#pragma once

#include <string>

#include "codec/base/generation.h"

namespace badegg::conform {

/// The text of corpus/vectors/genN_model.jsonl: constructed records, with what badegg's own model says of them.
std::string model_vectors(Generation generation);

}  // namespace badegg::conform
