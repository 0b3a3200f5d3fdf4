#pragma once

#include <initializer_list>

#include "codec/game/field.h"
#include "codec/game/text.h"

namespace badegg {

/// Declares a save's data in the words of a format table. `at` is a byte offset, and `bit` counts on from it.
class FieldList {
 public:
  void add(const std::string& name, size_t at, unsigned bit, unsigned width, Type type = Type::number);
  void number(const std::string& name, size_t at, unsigned size, Type type = Type::number);
  void flag(const std::string& name, size_t at, unsigned bit);
  void text(const std::string& name, size_t at, unsigned size, unsigned characters);

  /// Neighbours, named `group.member`.
  void flags(const std::string& group, size_t at, unsigned bit, std::initializer_list<const char*> members);

  /// Neighbours of one width, named `group.0`, `group.1` and so on.
  void array(const std::string& group, size_t at, unsigned width, unsigned count);

  /// Lowers the limit of the field that was declared last.
  void at_most(uint32_t limit) { fields_.back().limit = limit; }

  std::vector<AnyField> take() { return std::move(fields_); }

 private:
  std::vector<AnyField> fields_;
};

}  // namespace badegg
