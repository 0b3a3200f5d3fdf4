#include "tools/conform/keys.h"

#include <charconv>

#include "codec/game/cipher.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

/// Under `fields` in decode's JSON, though no field stores them.
const DerivedKey kForcedChecksum = {"forced_checksum", "", [](const Facts& f, size_t) {
                                      return checksum_ok(f.record) ? Derived() : f.record.get("checksum");
                                    }};
const DerivedKey kGen2Egg = {"is_egg", "", [](const Facts& f, size_t) { return Derived(is_egg(f.record)); }};
const DerivedKey kCharset = {"charset", "",
                             [](const Facts& f, size_t) { return Derived(std::string(charset_of(f.record).name())); }};

}  // namespace

std::optional<std::string> Key::value(const Facts& facts) const {
  const AnyPlain& record = facts.record;
  if (is_number()) return std::to_string(number_in(record.bytes(), *field));
  if (is_text()) return value_in(record.bytes(), *field, charset_of(record));
  if (field != nullptr) return to_hex(record.bytes().subspan(field->byte(), field->size()));
  Derived found = derived->value(facts);
  if (auto* text = std::get_if<std::string>(&found)) return std::move(*text);
  if (const auto* flag = std::get_if<bool>(&found)) return *flag ? "1" : "0";
  if (const auto* number = std::get_if<uint32_t>(&found)) return std::to_string(*number);
  return std::nullopt;
}

Keys::Keys(const Layout& layout) {
  for (const AnyField& field : layout.fields()) {
    if (field.type != Type::computed) keys_.push_back({std::string(field.name), &field});
    if (field.type == Type::text) keys_.push_back({std::string(field.name) + "_bytes", &field});
  }
  const auto add = [&](const DerivedKey& key) { keys_.push_back({key.name, nullptr, &key}); };
  std::ranges::for_each(derived_keys(layout.generation()), add);
  add(layout.generation() == II ? kGen2Egg : kForcedChecksum);
  if (layout.list_charset() != nullptr) add(kCharset);
  for (const Key& key : keys_) by_name_.emplace(key.name, &key);
}

const Key* Keys::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

const Key* Keys::find(std::string_view name, size_t position) const {
  const Key*& last = last_seen_[position % last_seen_.size()];
  if (last == nullptr || last->name != name) last = find(name);
  return last;
}

const Keys& keys_of(const Layout& layout) {
  thread_local std::unordered_map<const Layout*, Keys> all;
  return all.try_emplace(&layout, layout).first->second;
}

std::string family_of(std::string_view key) {
  if (key.ends_with("_bytes")) key.remove_suffix(6);
  const bool nested = key.starts_with("party.") || key.starts_with("trainer.");
  return std::string(key.substr(0, key.find('.', nested ? key.find('.') + 1 : 0)));
}

std::string value_in(ByteView bytes, const AnyField& field, const Charset& charset) {
  if (field.type != Type::text) return std::to_string(number_in(bytes, field));
  return charset.decode(bytes.subspan(field.byte(), field.size()));
}

std::optional<int64_t> parse_integer(std::string_view text) {
  if (text.size() == 1 && text[0] >= '0' && text[0] <= '9') return text[0] - '0';
  int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  if (text == "true" || text == "True") return 1;
  if (text == "false" || text == "False") return 0;
  return std::nullopt;
}

Value value_for(const AnyField& field, const std::string& text) {
  if (field.type == Type::text) return text;
  const std::optional<uint32_t> bits = bits_for(field, parse_integer(text).value_or(INT64_MIN));
  if (!bits) throw Refusal(std::string(field.name) + " cannot hold " + in_quotes(text));
  return *bits;
}

AnyPlain edited(AnyPlain record, std::string_view key, const std::string& value) {
  const AnyField& field = record.layout().require(key);
  if (field.type == Type::computed) throw Refusal(std::string(field.name) + " follows from the other fields");
  record.set(field, value_for(field, value));
  return sealed(record);
}

}  // namespace badegg::conform
