#pragma once

#include "tools/formats/input.h"
#include "tools/lab/identity.h"

/// Records and files in words, for people.
namespace badegg::inline cli {

/// "Generation III save of Emerald".
std::string describe(const Input& input);

/// "box:3:12", "offset 0x454EC (party:1)", or nothing for a loose record.
std::string place_of(const LocatedRecord& located);

/// "ok", "empty", or "Bad Egg" and why; tinted.
std::string verdict_of(const AnyStored& record);

void print_summary(const AnyStored& record);
void print_records_table(const std::vector<LocatedRecord>& records);
void print_trainer(const Save& save);
void print_findings(const std::vector<Finding>& findings);

}  // namespace badegg::inline cli
