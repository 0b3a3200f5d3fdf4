#pragma once

#include <string>
#include <vector>

#include "codec/record/record.h"
#include "tools/io/json.h"

/// The kind of vector that decodes one record.
namespace badegg {

/// The record under `key`, in a vector of any kind.
Stored record_under(const Json& vector, const char* key);

/// What the codec says, under the keys of a vector.
Json answers_for(const Stored& record);

/// The id and the input of each case.
std::vector<std::pair<std::string, Stored>> vector_inputs(std::string_view text);

struct VectorLabel {
  std::string_view id, bug_class, source, comment;
};

/// A case that expects whatever the codec says today, without its end of line.
std::string vector_line(const VectorLabel& label, const Stored& record);

}  // namespace badegg
