#pragma once

#include "properties/law.h"

/// The laws at the heart. Other families run them too, under the names that they were released with.
namespace badegg::inline codec_laws {

void decrypting_and_encrypting_cancel(Choices& input);
void sealing_makes_the_sum_hold(Choices& input);
void each_order_has_its_inverse(Choices& input);
void the_keystream_is_its_own_inverse(Choices& input);

}  // namespace badegg::inline codec_laws
