#pragma once

#include "codec/record/layout.h"

namespace badegg {

std::vector<Field> gen2_fields(Size size, const Charset* list_charset);
std::vector<Field> gen3_fields(Size size);
std::vector<Field> gen4_fields(Size size);

/// The 32-bit status that Generations III and IV share.
void add_status(FieldList& fields, size_t at);

}  // namespace badegg
