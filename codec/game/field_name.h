#pragma once

#include <algorithm>
#include <initializer_list>
#include <stdexcept>
#include <utility>

#include "badegg/record.hpp"

/// Names of fields and of their groups, for records whose generation is known only at run time. Both are looked up
/// while compiling, so a name that no generation has does not compile.
namespace badegg {

/// Those of every table, repeats and all, then the one that only a Generation II list has.
inline constexpr auto kFieldNames =
    []<size_t... kRows>(const auto (&... tables)[kRows]) {
      std::array<std::string_view, (kRows + ...) + 1> names;
      auto next = names.begin();
      ((next = std::transform(tables, tables + kRows, next, [](const AnyField& field) { return field.name; })), ...);
      *next = "list_species";
      return names;
    }(Gen3::fields, Gen3::party_fields, Gen4::fields, Gen4::party_fields, Gen2::fields, Gen2::party_fields,
      Gen5::changed_fields, Gen5::changed_party_fields);

constexpr size_t number_of_name(std::string_view name) {
  size_t number = 0;
  while (number < kFieldNames.size() && kFieldNames[number] != name) ++number;
  return number;
}

class FieldName {
 public:
  consteval FieldName(const char* name) : number_(number_of_name(name)) {
    if (number_ == kFieldNames.size()) this_record_has_no_field_of_that_name();
  }

  constexpr size_t number() const { return number_; }
  constexpr std::string_view text() const { return kFieldNames[number_]; }

 private:
  friend class FieldGroup;
  constexpr FieldName() = default;

  uint16_t number_ = 0;
};

using FieldNames = std::initializer_list<FieldName>;

/// The fields whose names begin with this and a dot.
class FieldGroup {
 public:
  consteval FieldGroup(const char* name) : name_(name) {
    for (size_t number = 0; number < kFieldNames.size() && count_ < first_.size(); ++number) {
      const std::string_view field = kFieldNames[number];
      if (has(field) && number_of_name(field) == number) first_[count_++].number_ = number;
    }
    if (count_ == 0) this_record_has_no_field_of_that_name();
  }

  constexpr std::string_view text() const { return name_; }
  constexpr bool has(std::string_view field) const {
    return field.size() > name_.size() && field[name_.size()] == '.' && field.starts_with(name_);
  }

  /// Its first six members, in order: a group of moves, of stats or of contests has no more.
  constexpr const FieldName* begin() const { return first_.data(); }
  constexpr const FieldName* end() const { return begin() + count_; }

 private:
  std::string_view name_;
  std::array<FieldName, 6> first_ = {FieldName(), FieldName(), FieldName(), FieldName(), FieldName(), FieldName()};
  size_t count_ = 0;
};

constexpr bool is_named(const AnyField& field, FieldName name) { return field.name == name.text(); }
constexpr bool in_group(const AnyField& field, const FieldGroup& group) { return group.has(field.name); }

/// "moves" and 2 give "moves.2"; "ivs" and 1 give "ivs.atk".
constexpr FieldName member(const FieldGroup& group, size_t index) {
  if (std::cmp_greater_equal(index, group.end() - group.begin())) throw std::out_of_range("a group has no such member");
  return group.begin()[index];
}

/// The inverse of `member`.
constexpr size_t index_in(const FieldGroup& group, const AnyField& field) {
  return std::ranges::find(group, field.name, &FieldName::text) - group.begin();
}

}  // namespace badegg
