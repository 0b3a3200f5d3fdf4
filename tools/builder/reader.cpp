#include "tools/builder/reader.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

Leaves leaves_of(const Json& description) {
  if (!description.is_object()) throw Refusal("a description must be an object, not " + shown(description));
  return Leaves(description);
}

/// Text that is no number, however large.
bool is_word(const Json& value) {
  if (!value.is_string()) return false;
  const std::string_view text = value.get_ref<const std::string&>();
  if (text.starts_with("0x") || text.starts_with("0X")) return !is_hex(text.substr(2));
  return text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos;
}

std::optional<double> numeric(const Json& value) {
  if (value.is_number()) return value.get<double>();
  const std::optional<uint64_t> parsed = value.is_string() ? parse_number(value.get<std::string>()) : std::nullopt;
  return parsed ? std::optional(static_cast<double>(*parsed)) : std::nullopt;
}

}  // namespace

DescriptionReader::DescriptionReader(const Json& description) : leaves_(leaves_of(description)) {}

const Json* DescriptionReader::find(const std::string& key) {
  const auto [answer, is_new] = answers_.try_emplace(key);
  if (!is_new) return answer->second;
  return answer->second = leaves_.find(key);
}

DescriptionReader::Shape DescriptionReader::shape(const std::string& key) {
  const Json* value = find(key);
  if (value == nullptr) return Shape::absent;
  if (value->is_null()) return Shape::null;
  if (value->is_structured()) return value->is_array() ? Shape::empty_list : Shape::empty_object;
  return is_word(*value) ? Shape::word : Shape::other;
}

std::optional<uint32_t> DescriptionReader::number(const std::string& key, int64_t lowest, int64_t highest) {
  const Json* value = find(key);
  if (value == nullptr) return std::nullopt;
  const double number = numeric(*value).value_or(NAN);
  if (const std::optional<int64_t> whole = whole_within(number, lowest, highest)) return *whole;
  const bool bare_hex = is_word(*value) && is_hex(value->get_ref<const std::string&>());
  refuse(key, " must be a whole number " + range_text(lowest, highest) + ", not " + shown(*value) +
                  (bare_hex ? " (hex begins with 0x)" : ""));
  return std::nullopt;
}

std::optional<uint32_t> DescriptionReader::flag(const std::string& key) {
  const Json* value = find(key);
  if (value == nullptr) return std::nullopt;
  const double number = value->is_boolean() ? static_cast<double>(value->get<bool>()) : numeric(*value).value_or(-1);
  if (number == 0 || number == 1) return static_cast<uint32_t>(number);
  refuse(key, " must be true or false, not " + shown(*value));
  return std::nullopt;
}

std::optional<std::string> DescriptionReader::text(const std::string& key) {
  const Json* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (value->is_string()) return composed(value->get_ref<const std::string&>());
  refuse(key, " must be text, not " + shown(*value));
  return std::nullopt;
}

std::optional<uint32_t> DescriptionReader::id(const std::string& key, Names names, uint32_t highest) {
  return shape(key) == Shape::word ? id_of_name(key, names, find(key)->get<std::string>()) : number(key, 0, highest);
}

std::optional<uint32_t> DescriptionReader::id_of_name(const std::string& key, Names names, std::string_view name) {
  const std::vector<uint32_t> ids = ids_named(names, composed(name));
  if (ids.size() == 1) return ids[0];
  if (ids.empty()) {
    std::vector<std::string_view> known;
    for (const auto& entry : names) known.push_back(entry.second);
    refuse(key, ": this generation has no " + in_quotes(name) + suggestion(name, known));
  } else {
    refuse(key, ": " + in_quotes(name) + " is both " + std::to_string(ids[0]) + " and " + std::to_string(ids[1]) +
                    "; give the number");
  }
  return std::nullopt;
}

void DescriptionReader::refuse(const std::string& key, const std::string& rest) {
  if (!refused(key)) problems_.push_back({key, printable(key) + rest});
}

bool DescriptionReader::refused(const std::string& key) const {
  return std::ranges::any_of(problems_, [&](const Problem& problem) { return problem.key == key; });
}

std::string DescriptionReader::first_inside(const std::string& group) const {
  const auto next = asked_.lower_bound(group + ".");
  return next != asked_.end() && next->starts_with(group + ".") ? *next : "";
}

void DescriptionReader::refuse_unknown(const std::string& key, const Json& value) {
  const std::string top = key.substr(0, key.find('.'));
  if (const std::string inside = first_inside(key); !inside.empty()) {
    if (value.is_structured()) return;
    refuse(key, inside.ends_with(".0") ? " must be a list, not " + shown(value)
                                       : " must hold values such as " + inside + ", not " + shown(value));
  } else if (asked_.contains(top) && first_inside(top).empty()) {
    refuse(top, " must be a single value");
  } else if (top != key && asked_.contains(top + ".3") && parse_number(key.substr(top.size() + 1))) {
    refuse(top, " has room for 4 values");
  } else if (key == top + ".0" && !first_inside(top).empty()) {
    refuse(top, " must name its values, such as " + first_inside(top) + ", not list them");
  } else if (!refused(top)) {
    const std::string group = first_inside(top).empty() ? "" : top + ".";
    std::vector<std::string_view> known;
    // Near misses cost time, and nobody reads hundreds of them.
    if (problems_.size() < 20) {
      for (const std::string& asked : asked_) {
        if (asked.starts_with(group)) known.push_back(asked);
      }
    }
    refuse(key, " is an unknown key" + suggestion(key, known));
  }
}

void DescriptionReader::refuse_unknown_keys() {
  for (const auto& [key, value] : leaves_.left()) {
    if (answers_.contains(key)) continue;
    if (asked_.size() < answers_.size()) {
      for (const auto& answer : answers_) asked_.insert(answer.first);
    }
    refuse_unknown(key, *value);
  }
}

}  // namespace badegg
