#pragma once

#include <string>
#include <vector>

#include "codec/game/record.h"
#include "tools/formats/json.h"

/// The kind of vector that decodes one record.
namespace badegg::vectors {

/// The record under `key`, in a vector of any kind.
AnyStored record_under(const Json& vector, const char* key);

/// What the codec says, under the keys of a vector.
Json answers_for(const AnyStored& record);

/// The id and the input of each case.
std::vector<std::pair<std::string, AnyStored>> vector_inputs(std::string_view text);

struct VectorLabel {
  std::string_view id, bug_class, source, comment;
};

/// A case that expects whatever the codec says today, without its end of line.
std::string vector_line(const VectorLabel& label, const AnyStored& record);

}  // namespace badegg::vectors
