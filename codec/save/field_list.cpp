#include "codec/save/field_list.h"

#include <mutex>
#include <set>

namespace badegg {
namespace {

/// A field only points to its name, and lasts as long as the program.
std::string_view kept(const std::string& name) {
  static std::mutex mutex;
  static std::set<std::string> names;
  const std::lock_guard lock(mutex);
  return *names.insert(name).first;
}

}  // namespace

void FieldList::add(const std::string& name, size_t at, unsigned bit, unsigned width, Type type) {
  fields_.emplace_back(kept(name), at, bit, width, type);
}

void FieldList::number(const std::string& name, size_t at, unsigned size, Type type) {
  add(name, at, 0, 8 * size, type);
}

void FieldList::flag(const std::string& name, size_t at, unsigned bit) { add(name, at, bit, 1, Type::flag); }

void FieldList::text(const std::string& name, size_t at, unsigned size, unsigned characters) {
  number(name, at, size, Type::text);
  at_most(characters);
}

void FieldList::flags(const std::string& group, size_t at, unsigned bit, std::initializer_list<const char*> members) {
  for (const char* member : members) flag(group + "." + member, at, bit++);
}

void FieldList::array(const std::string& group, size_t at, unsigned width, unsigned count) {
  for (unsigned i = 0; i < count; ++i) add(numbered(group, i), at, i * width, width);
}

}  // namespace badegg
