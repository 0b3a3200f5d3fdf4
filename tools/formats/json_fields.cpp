#include "tools/formats/json_fields.h"

#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "codec/game/text.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

void assign_bit_set(ByteSpan bytes, const AnyField& field, const Json& members) {
  if (!members.is_array()) throw Refusal(std::string(field.name) + " must be a list of numbers, not " + shown(members));
  for (size_t bit = 0; bit < field.width; ++bit) set_bit(bytes, field.first_bit + bit, false);
  for (const Json& number : members)
    set_bit(bytes, field.first_bit + whole_number(number, field.name, 1, field.width) - 1, true);
}

Json& member_of(Json& object, std::string_view key) {
  if (object.is_null()) object = Json::object();
  auto& members = object.get_ref<Json::object_t&>();
  // From the end, since a group's fields come together.
  const auto found = std::find_if(members.rbegin(), members.rend(), [&](const auto& one) { return one.first == key; });
  return found != members.rend() ? found->second : add_member(object, key);
}

}  // namespace

Json& nested(Json& root, std::string_view name) {
  const std::string_view step = name.substr(0, name.find('.'));
  const std::optional<uint64_t> index = parse_number(step);
  Json& place = index ? root[*index] : member_of(root, step);
  return step.size() == name.size() ? place : nested(place, name.substr(step.size() + 1));
}

Json field_json(ByteView bytes, const AnyField& field, const Charset& charset) {
  if (field.type == Type::text) return std::get<std::string>(get_value(bytes, field, charset));
  if (field.type == Type::flag) return get_number(bytes, field) != 0;
  if (field.type != Type::bit_set) return number_in(bytes, field);
  Json members = Json::array();
  for (size_t bit = 0; bit < field.width; ++bit) {
    if (test_bit(bytes, field.first_bit + bit)) members.push_back(bit + 1);
  }
  return members;
}

std::optional<int64_t> whole_within(double number, int64_t lowest, int64_t highest) {
  const bool fits = number >= static_cast<double>(lowest) && number <= static_cast<double>(highest);
  return fits && number == std::floor(number) ? std::optional(static_cast<int64_t>(number)) : std::nullopt;
}

int64_t whole_number(const Json& value, std::string_view name, int64_t lowest, int64_t highest) {
  if (const auto whole = whole_within(value.is_number() ? value.get<double>() : NAN, lowest, highest)) return *whole;
  throw Refusal(std::string(name) + " must be a whole number " + range_text(lowest, highest) + ", not " + shown(value));
}

void assign_field(ByteSpan bytes, const AnyField& field, const Charset& charset, const Json& value) {
  if ((value.is_string() || value.is_array()) && value == field_json(bytes, field, charset)) return;
  if (field.type == Type::bit_set) {
    assign_bit_set(bytes, field, value);
  } else if (field.type == Type::text) {
    if (!value.is_string()) throw Refusal(std::string(field.name) + " must be text, not " + shown(value));
    const auto& text = value.get_ref<const std::string&>();
    // Only Generation V can store an accent apart from its letter.
    set_value(bytes, field, charset, &charset == &gen5_charset() ? text : composed(text));
  } else if (field.type == Type::flag) {
    if (!value.is_boolean() && value != 0 && value != 1)
      throw Refusal(std::string(field.name) + " must be true or false, not " + shown(value));
    set_number(bytes, field, (value.is_boolean() ? value.get<bool>() : value == 1) ? 1 : 0);
  } else if (!value.is_number() || value.get<double>() != static_cast<double>(number_in(bytes, field))) {
    set_number(bytes, field, whole_number(value, field.name, lowest_of(field), highest_of(field)) & field.mask());
  }
}

Leaves::Leaves(const Json& object, const std::function<bool(const std::string&)>& stays_whole) {
  names_.reserve(4096);
  leaves_.reserve(256);
  std::string name;
  open(name, object, stays_whole);
  std::set<std::string_view> seen;
  for (size_t i = 0; has_dotted_keys_ && i < leaves_.size(); ++i) {
    if (!seen.insert(name_of(leaves_[i])).second)
      throw Refusal("the key " + in_quotes(name_of(leaves_[i])) + " is given twice");
  }
}

void Leaves::open(std::string& name, const Json& parent, const std::function<bool(const std::string&)>& stays_whole) {
  const size_t prefix = name.size();
  const auto add = [&](const std::string& key, const Json& value) {
    constexpr size_t kMostValues = 2000;  // Several times what any record or save has.
    name.erase(prefix).append(key);
    has_dotted_keys_ = has_dotted_keys_ || key.find('.') != std::string::npos;
    if (leaves_.size() > kMostValues || name.size() > 100) throw Refusal("unknown key " + in_quotes(name));
    if (value.is_structured() && !value.empty() && !(stays_whole && stays_whole(name)))
      return open(name += '.', value, stays_whole);
    leaves_.push_back({names_.size(), name.size(), &value});
    names_ += name;
  };
  if (const auto* members = parent.get_ptr<const Json::object_t*>()) {
    for (const auto& [key, value] : *members) add(key, value);
  } else {
    for (const auto& [key, value] : parent.items()) add(key, value);
  }
}

const Json* Leaves::find(std::string_view name) const {
  for (size_t tried = 0, at = last_found_; tried < leaves_.size(); ++tried, at = at + 1 < leaves_.size() ? at + 1 : 0) {
    if (leaves_[at].value != nullptr && name_of(leaves_[at]) == name) return leaves_[last_found_ = at].value;
  }
  return nullptr;
}

const Json* Leaves::take(std::string_view name) {
  return find(name) != nullptr ? std::exchange(leaves_[last_found_].value, nullptr) : nullptr;
}

bool Leaves::has_group(const std::string& group) const {
  return std::ranges::any_of(leaves_, [&](const Leaf& leaf) {
    const std::string_view name = name_of(leaf);
    return leaf.value != nullptr &&
           (name.size() == group.size() || (name.size() > group.size() && name[group.size()] == '.')) &&
           name.starts_with(group);
  });
}

std::map<std::string, const Json*> Leaves::left() const {
  std::map<std::string, const Json*> left;
  for (const Leaf& leaf : leaves_) {
    if (leaf.value != nullptr) left.emplace(name_of(leaf), leaf.value);
  }
  return left;
}

void Leaves::refuse_leftovers(const std::vector<AnyField>& known) const {
  for (const auto& leaf : left()) {
    const std::string& name = leaf.first;
    for (const AnyField& field : known) {
      if (name.starts_with(std::string(field.name) + "."))
        throw Refusal(std::string(field.name) + " must be a single value");
    }
    const auto inside =
        std::ranges::find_if(known, [&](const AnyField& field) { return field.name.starts_with(name + "."); });
    if (inside == known.end()) throw Refusal("unknown key " + in_quotes(name));
    if (!leaf.second->is_structured())
      throw Refusal(name + " must hold values such as " + std::string(inside->name) + ", not " + shown(*leaf.second));
  }
}

}  // namespace badegg
