#pragma once

#include "tools/conform/verdicts.h"
#include "tools/formats/json.h"

namespace badegg::conform {

Json report_json(const Verdicts& verdicts, uint64_t seed);

}  // namespace badegg::conform
