#pragma once

#include "properties/law.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace badegg {

/// Changes an input in a way that suits its shape. Part of the time it reseals the checksums, which would otherwise
/// stop nearly every mutant at the door.
void mutate(Bytes& input, const Family& family, size_t max_size, Choices& choices);

}  // namespace badegg
