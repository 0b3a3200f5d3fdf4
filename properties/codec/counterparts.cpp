#include "properties/codec/counterparts.h"

#include <map>

#include "properties/law.h"

namespace badegg {
namespace {

std::vector<Counterpart> paired(const Layout& layout) {
  const int generation = number_of(layout.generation());
  const size_t size = record_layout(layout.generation(), layout.is_party() ? Party : Box).bytes();
  std::vector<Counterpart> pairs;
  for (const oracle::Number& number : oracle::record_numbers(generation)) {
    if (number.at >= size) continue;
    pairs.push_back({&number, &layout.require(number.name)});
    require_equal(pairs.back().field->limit, number.mask >> std::countr_zero(number.mask),
                  "the limit of " + number.name);
  }
  size_t names = 0;
  for (const oracle::Name& name : oracle::record_names(generation)) {
    if (name.at >= size) continue;
    require(layout.require(name.name).byte() == name.at && layout.require(name.name).size() == name.size,
            name.name + " is misplaced");
    ++names;
  }
  require_equal(std::ranges::count_if(layout.fields(), [&](const AnyField& field) { return field.byte() < size; }),
                pairs.size() + names, "fields");
  return pairs;
}

}  // namespace

const std::vector<Counterpart>& counterparts_in(const Layout& layout) {
  static std::map<const Layout*, std::vector<Counterpart>> known;
  std::vector<Counterpart>& pairs = known[&layout];
  if (pairs.empty()) pairs = paired(layout);
  return pairs;
}

}  // namespace badegg
