#include "codec/game/layout.h"

#include <deque>

#include "codec/game/error.h"

namespace badegg {
namespace {

template <class Gen>
std::vector<AnyField> rows_of(Size size) {
  std::vector<AnyField> rows(std::begin(Gen::fields), std::end(Gen::fields));
  if (size == Party) rows.insert(rows.end(), std::begin(Gen::party_fields), std::end(Gen::party_fields));
  return rows;
}

void add_list_part(std::vector<AnyField>& rows, size_t at, const Charset& charset) {
  const unsigned size = gen2_name_size(charset);
  const bool short_names = charset.name() == "japanese" || charset.name() == "korean";
  rows.emplace_back("ot_name", at, 0, 8 * size, Type::text, short_names ? 5 : 7);
  rows.emplace_back("nickname", at + size, 0, 8 * size, Type::text, short_names ? 5 : 10);
  rows.emplace_back("list_species", at + size + size, 0, 8, Type::computed);
}

}  // namespace

Layout::Layout(Generation generation, Size size, const Charset* list_charset)
    : generation_(generation),
      size_(size),
      fields_(std::array{rows_of<Gen2>, rows_of<Gen3>, rows_of<Gen4>, rows_of<Gen5>}[index_of(generation)](size)),
      charset_(list_charset) {
  if (charset_ != nullptr) add_list_part(fields_, size == Party ? Gen2::party_size : Gen2::box_size, *charset_);
  for (const AnyField& field : fields_) {
    bytes_ = std::max(bytes_, field.byte() + field.size());
    by_name_.at(number_of_name(field.name)) = &field;
  }
}

const AnyField& Layout::at(FieldName name) const {
  if (const AnyField* field = find(name)) return *field;
  throw std::out_of_range(std::string(name.text()));
}

const AnyField* Layout::search(std::string_view name) const {
  const auto found = std::ranges::find(fields_, name, &AnyField::name);
  return found == fields_.end() ? nullptr : &*found;
}

const AnyField& Layout::require(std::string_view name) const {
  if (const AnyField* field = search(name)) return *field;
  reject({.code = Reason::no_such_field, .text = std::string(name)});
}

const AnyField& Layout::owner_of(size_t plain_bit) const {
  const auto owner = std::ranges::find_if(fields_, [&](const AnyField& field) { return field.holds(plain_bit); });
  return fields_.at(owner - fields_.begin());
}

const Layout& Layout::resized(Size size) const {
  return charset_ != nullptr ? list_entry_layout(*charset_, size) : record_layout(generation_, size);
}

const Layout& record_layout(Generation generation, Size size) {
  static const Layout layouts[][2] = {
      {{II, Box}, {II, Party}}, {{III, Box}, {III, Party}}, {{IV, Box}, {IV, Party}}, {{V, Box}, {V, Party}}};
  return layouts[index_of(generation)][size == Party ? 1 : 0];
}

const Layout& list_entry_layout(const Charset& charset, Size size) {
  static const std::deque<Layout> layouts = [] {
    std::deque<Layout> all;
    for (const std::string_view name : kGen2CharsetNames) {
      for (const Size each : {Box, Party}) all.emplace_back(II, each, &gen2_charset(name));
    }
    return all;
  }();
  const size_t number = std::ranges::find(kGen2CharsetNames, charset.name()) - kGen2CharsetNames.begin();
  return layouts.at(2 * number + (size == Party ? 1 : 0));
}

const Layout* layout_of_size(size_t bytes, std::optional<Generation> only) {
  for (const Generation generation : kGenerations) {
    if (only && generation != only) continue;
    for (const Size size : {Box, Party}) {
      if (const Layout& layout = record_layout(generation, size); layout.bytes() == bytes) return &layout;
    }
  }
  return nullptr;
}

size_t gen2_name_size(const Charset& charset) { return charset.name() == "japanese" ? 6 : 11; }

}  // namespace badegg
