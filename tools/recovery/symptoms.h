#pragma once

#include "codec/save/save.h"
#include "tools/text/finding.h"

/// The words for what the codec says of a save.
namespace badegg {

/// One for each of its symptoms.
std::vector<Finding> findings_of(const Save& save);

/// What follows "it is read from this copy, because".
std::string grounds_text(const Save& save);

}  // namespace badegg
