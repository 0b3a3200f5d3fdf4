#pragma once

#include <string>

namespace badegg::conform {

/// badegg's own answer to a line, with every key that it knows. Neither has its end of line.
std::string reference_answer(std::string_view line);

}  // namespace badegg::conform
