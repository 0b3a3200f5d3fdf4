#pragma once

#include "properties/law.h"

namespace badegg::inline fuzz {

/// Changes an input in a way that suits its shape. Part of the time it reseals the checksums, which would otherwise
/// stop nearly every mutant at the door.
void mutate(Bytes& input, Shape shape, size_t max_size, Choices& choices);

}  // namespace badegg::inline fuzz
