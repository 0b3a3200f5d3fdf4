#include "codec/record/layout.h"

#include <deque>

#include "codec/record/layout_tables.h"
#include "codec/record/refusal.h"

namespace badegg {
namespace {

const std::deque<Layout>& list_entry_layouts() {
  static const std::deque<Layout> layouts = [] {
    std::deque<Layout> all;
    for (const std::string_view name : kGen2CharsetNames) {
      const Charset* charset = &gen2_charset(name);
      for (const Size size : {Size::box, Size::party}) all.emplace_back(2, size, gen2_fields(size, charset), charset);
    }
    return all;
  }();
  return layouts;
}

}  // namespace

Layout::Layout(int generation, Size size, std::vector<Field> fields, const Charset* charset)
    : generation_(generation), size_(size), fields_(std::move(fields)), charset_(charset) {
  for (const Field& field : fields_) {
    bytes_ = std::max(bytes_, field.byte() + field.size());
    by_name_.emplace(field.name, &field);
  }
}

const Field* Layout::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

const Field& Layout::at(std::string_view name) const {
  if (const Field* field = find(name)) return *field;
  throw Refusal("this record has no field \"" + std::string(name) + "\"");
}

const Field& Layout::owner_of(size_t plain_bit) const {
  for (const Field& field : fields_) {
    if (field.holds(plain_bit)) return field;
  }
  throw Refusal("this record has no bit " + std::to_string(plain_bit));
}

const Layout& Layout::resized(Size size) const {
  return charset_ != nullptr ? list_entry_layout(*charset_, size) : record_layout(generation_, size);
}

const Layout& record_layout(int generation, Size size) {
  static const Layout layouts[3][2] = {
      {{2, Size::box, gen2_fields(Size::box, nullptr)}, {2, Size::party, gen2_fields(Size::party, nullptr)}},
      {{3, Size::box, gen3_fields(Size::box)}, {3, Size::party, gen3_fields(Size::party)}},
      {{4, Size::box, gen4_fields(Size::box)}, {4, Size::party, gen4_fields(Size::party)}}};
  if (generation < 2 || generation > 4) throw Refusal("generation must be 2, 3 or 4");
  return layouts[generation - 2][size == Size::party ? 1 : 0];
}

const Layout& list_entry_layout(const Charset& charset, Size size) {
  for (const Layout& layout : list_entry_layouts()) {
    if (layout.list_charset() == &charset && layout.is_party() == (size == Size::party)) return layout;
  }
  throw Refusal("not a Generation II character set");
}

const Layout* layout_of_size(size_t bytes) {
  for (const int generation : {2, 3, 4}) {
    for (const Size size : {Size::box, Size::party}) {
      if (const Layout& layout = record_layout(generation, size); layout.bytes() == bytes) return &layout;
    }
  }
  return nullptr;
}

void add_status(FieldList& fields, size_t at) {
  fields.add("party.status.sleep_turns", at, 0, 3);
  fields.flags("party.status", at, 3, {"poison", "burn", "freeze", "paralysis", "bad_poison"});
  fields.add("party.status.bad_poison_turns", at, 8, 4);
  fields.add("party.status.unused", at, 12, 20);
}

}  // namespace badegg
