#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace badegg {

using Json = nlohmann::ordered_json;

/// Appends a key that the object lacks. Left to itself, an object would copy all that its members hold as it grows.
Json& add_member(Json& object, std::string_view key);

/// Calls `visit` with each document of `text`, which may hold many. Refuses bad JSON by line, as well as a repeated
/// key, and what is past the limits on depth, keys and values.
void for_each_document(std::string_view text, const std::function<void(const Json&)>& visit);

/// On one line. Bytes that are not UTF-8, as in a file's name, become U+FFFD.
std::string json_line(const Json& json);

/// A short form of a value for a message.
std::string shown(const Json& value);

}  // namespace badegg
