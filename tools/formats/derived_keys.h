#pragma once

#include "codec/game/record.h"
#include "codec/game/tables.h"

/// The keys under `derived`: one table for decode's JSON and for conform's answers.
namespace badegg {

/// A record, and what is too dear to work out once for each key.
class Facts {
 public:
  explicit Facts(const AnyPlain& plain) : record(plain) {}

  const std::optional<Stats>& stats() const;

  AnyPlain record;

 private:
  mutable std::optional<std::optional<Stats>> stats_;
};

/// The first is for a record that has no such value.
using Derived = std::variant<std::monostate, bool, uint32_t, std::string>;

struct DerivedKey {
  std::string name;
  std::string_view rests_on;  ///< The families of keys that it follows from, with spaces between.
  Derived (*rule)(const Facts& facts, size_t index);
  NameTable table = NameTable::none;  ///< With one, the rule gives an id and the value is its name.
  size_t index = 0;

  Derived value(const Facts& facts) const;
};

const std::vector<DerivedKey>& derived_keys(Generation generation);

}  // namespace badegg
