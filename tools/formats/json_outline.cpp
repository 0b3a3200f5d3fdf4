#include "tools/formats/json_outline.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tools/formats/json.h"
#include "tools/text/hex.h"

namespace badegg {

void append_json(std::string& text, std::string_view string) {
  uint8_t needs_escapes = 0;
  for (const uint8_t byte : string) needs_escapes |= (byte < ' ') | (byte == '"') | (byte == '\\');
  needs_escapes != 0 ? text.append(json_line(string)) : text.append("\"").append(string).append("\"");
}

void append_json(std::string& text, int64_t number) {
  const fmt::format_int digits(number);
  text.append(digits.data(), digits.size());
}

void Outline::add(std::string_view name, size_t number) {
  const std::string key(name.substr(0, name.find('.')));
  auto member = std::ranges::find(members_, key, &Outline::key_);
  if (member == members_.end()) {
    member = members_.emplace(member);
    member->key_ = key;
    member->lead_ = parse_number(key) ? "," : ",\"" + key + "\":";
    member->number_ = number;
  }
  if (key.size() != name.size()) member->add(name.substr(key.size() + 1), number);
}

}  // namespace badegg
