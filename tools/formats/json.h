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
using JsonVisitor = std::function<void(const Json&)>;
void for_each_document(std::string_view text, const JsonVisitor& visit);

/// The same for a text of any length, of which `next_piece` gives more until it gives nothing. At the start of each
/// document's list of `records`, `reader_of` gets the members before it. If it returns a visitor, that gets each record
/// as it is read, and the list stays empty. The limits are then on what lies between two records.
void for_each_document(const std::function<std::string()>& next_piece, const JsonVisitor& visit,
                       const std::function<JsonVisitor(const Json& head)>& reader_of);

/// For text that is known to be one sound document.
Json parse_json(std::string_view text);

/// On one line. Bytes that are not UTF-8, as in a file's name, become U+FFFD.
std::string json_line(const Json& json);

/// A short form of a value for a message.
std::string shown(const Json& value);

}  // namespace badegg
