#include "tools/formats/json.h"

#include <nlohmann/json.hpp>

#include "tools/text/unicode.h"

namespace badegg {

Json& add_member(Json& object, std::string_view key) {
  auto& members = object.get_ref<Json::object_t&>();
  if (members.size() == members.capacity()) {
    Json::object_t larger;
    larger.reserve(members.size() * 3 / 2 + 4);
    for (auto& [name, value] : members) larger.emplace_back(name, std::move(value));
    members.swap(larger);
  }
  return members.emplace_back(key, nullptr).second;
}

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string shown(const Json& value) {
  if (value.is_string()) return in_quotes(value.get_ref<const std::string&>());
  return value.is_object() ? "an object" : value.is_array() ? "a list" : json_line(value);
}

}  // namespace badegg
