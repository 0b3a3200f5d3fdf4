#pragma once

#include "tools/lab/flips.h"
#include "tools/lab/hunt.h"
#include "tools/lab/sweep.h"
#include "tools/rescue/repair.h"

/// What the lab's commands print for --json. They share one file because the JSON library is slow to compile.
namespace badegg {

void print_flips_json(const std::string& input, const AnyStored& record, unsigned bits, const Census& counts);
void print_hunt_json(const std::string& input, const AnyStored& record, const Hunt& found, const Setting& setting);
void print_sweep_json(const std::string& input, const Sweep& sweep, bool has_goal, const Arrangement* arrangement);
void print_explanation_json(const std::string& input, const std::vector<Finding>& findings,
                            const std::vector<DamagedRecord>& damaged_records);

}  // namespace badegg
