#pragma once

#include "tools/formats/derived_keys.h"

/// The keys of an answer: those of `fields` and `derived` in decode's JSON, flat, and quick to look up.
namespace badegg::conform {

struct Key {
  std::string name;
  const AnyField* field = nullptr;  ///< A key has one of these two.
  const DerivedKey* derived = nullptr;

  bool is_number() const { return field != nullptr && field->type != Type::text; }
  bool is_text() const { return field != nullptr && field->type == Type::text && name == field->name; }

  /// Not percent-encoded. Nothing where the record has no such value.
  std::optional<std::string> value(const Facts& facts) const;
};

class Keys {
 public:
  explicit Keys(const Layout& layout);
  Keys(const Keys&) = delete;
  Keys& operator=(const Keys&) = delete;

  const std::vector<Key>& all() const { return keys_; }
  const Key* find(std::string_view name) const;

  /// The same, for the key at a position in an answer. Answers mostly repeat their keys, which saves the hashing.
  const Key* find(std::string_view name, size_t position) const;

 private:
  std::vector<Key> keys_;
  std::unordered_map<std::string_view, const Key*> by_name_;
  mutable std::array<const Key*, 512> last_seen_{};
};

const Keys& keys_of(const Layout& layout);

/// Keys that one mistake tends to take together: "ivs" for "ivs.atk", "party.stats" for "party.stats.hp".
std::string family_of(std::string_view key);

/// A number or a text as an answer gives it, before percent-encoding.
std::string value_in(ByteView bytes, const AnyField& field, const Charset& charset);

/// Decimal, or a boolean as most languages print one.
std::optional<int64_t> parse_integer(std::string_view text);

/// Refuses a number that the field cannot hold.
Value value_for(const AnyField& field, const std::string& text);

/// The record with one field changed and its checksum mended. Refuses an unknown key, or a value that does not fit.
AnyPlain edited(AnyPlain record, std::string_view key, const std::string& value);

}  // namespace badegg::conform
