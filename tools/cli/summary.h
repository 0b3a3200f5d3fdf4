#pragma once

#include "tools/diagnosis/remains.h"
#include "tools/formats/input_text.h"

/// Records and files in words, for people.
namespace badegg {

/// "ok", "empty", or "Bad Egg" and why; tinted.
std::string verdict_of(const AnyStored& record);

void print_summary(const AnyStored& record);
void print_records_table(const std::vector<LocatedRecord>& records);
void print_trainer(const Save& save);
void print_findings(const std::vector<Finding>& findings);

}  // namespace badegg
