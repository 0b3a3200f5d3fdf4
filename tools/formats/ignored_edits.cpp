#include "tools/formats/ignored_edits.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 6> kOtherKeys = {"fields", "where", "offset", "generation", "form", "stored"};
constexpr std::array<std::string_view, 4> kResultKeys = {"verdict", "checksum_ok", "read", "derived"};

const Json& member_of(const Json& parent, const std::string& key) {
  static const Json nothing;
  return parent.contains(key) ? parent[key] : nothing;
}

/// Takes the values that are true of this record.
void take_true(Leaves& given, const AnyStored& record) {
  const auto take = [&](std::string_view name, const auto& truth_of) {
    const Json* value = given.find(name);
    const auto is_it = [&]<class T>(const T& truth) {
      if constexpr (std::is_same_v<T, std::string>)
        return value->is_string() && value->get_ref<const T&>() == truth;
      else if constexpr (std::is_arithmetic_v<T>)
        return *value == truth;
      else
        return false;
    };
    if (value != nullptr && (value->is_null() || std::visit(is_it, truth_of()))) given.take(name);
  };
  for (const auto& named : stored_values(record)) take(named.first, [&]() -> const Derived& { return named.second; });
  const Facts facts(decrypt(record));
  std::string name = "derived.";
  for (const size_t prefix = name.size(); const DerivedKey& key : derived_keys(record.generation()))
    take(name.erase(prefix).append(key.name), [&] { return key.value(facts); });
}

bool is_same_pokemon(const AnyStored& a, const AnyStored& b) {
  const auto same = [&](FieldName name) { return decrypt(a).get(name) == decrypt(b).get(name); };
  return same("tid") && (a.generation() == II ? same("dvs.atk") && same("dvs.def") && same("dvs.spc") : same("pid"));
}

/// The values that follow from a record, and that fit it neither as it was decoded nor as it is now.
std::vector<std::string> edited_results(const Json& record, const AnyStored& written,
                                        const std::optional<AnyStored>& decoded,
                                        const std::optional<AnyStored>& replaced) {
  if (std::ranges::none_of(kResultKeys, [&](std::string_view key) { return record.contains(key); })) return {};
  // Without the record that they were printed for, stale values cannot be told from edited ones.
  const bool is_from_decode = member_of(record, "derived").contains("national_dex") || record.contains("verdict");
  if (is_from_decode && !record.contains("stored") && !(replaced && is_same_pokemon(*replaced, written))) return {};

  Leaves given(record,
               [](const std::string& name) { return !name.starts_with("read") && !name.starts_with("derived"); });
  given.take("fields");
  take_true(given, written);
  for (const std::optional<AnyStored>& earlier : {decoded, replaced}) {
    if (earlier && *earlier != written) take_true(given, *earlier);
  }
  std::vector<std::string> names;
  for (const auto& [path, value] : given.left()) {
    // A null says nothing. A list is named as a whole.
    const size_t dot = path.rfind('.');
    const std::string name = path.substr(0, parse_number(path.substr(dot + 1)) ? dot : path.size());
    const bool is_result = std::ranges::count(kResultKeys, name.substr(0, name.find('.'))) != 0;
    if (is_result && !value->empty() && std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

/// A list entry of Generation II is printed without its names.
bool begins_alike(const AnyStored& a, const AnyStored& b) {
  const size_t size = record_layout(a.generation(), Box).bytes();
  return a.generation() == b.generation() && same_bytes(a.bytes().first(size), b.bytes().first(size));
}

bool stored_was_edited(const Json& record, const AnyStored& written, const std::optional<AnyStored>& decoded,
                       const std::optional<AnyStored>& replaced) {
  if (member_of(record, "stored").is_null()) return false;
  if (!decoded) return true;
  if (*decoded == written || decoded == replaced) return false;
  // `read.after` is a second copy of the bytes that were decoded.
  const Json& after = member_of(member_of(record, "read"), "after");
  if (after.is_string() && decoded->generation() != II) return after != to_hex(inspect(*decoded).after.bytes());
  return replaced == written && !begins_alike(*decoded, written);
}

}  // namespace

std::vector<std::string> ignored_edits(const Json& record, const AnyStored& written,
                                       const std::optional<AnyStored>& replaced) {
  std::vector<std::string> sentences;
  for (const auto& [key, value] : record.items()) {
    if (std::ranges::count(kOtherKeys, key) != 0 || std::ranges::count(kResultKeys, key) != 0) continue;
    sentences.push_back(in_quotes(key) + " is ignored, since it is beside \"fields\" and not inside");
  }
  const std::optional<AnyStored> decoded = record_from_hex(member_of(record, "stored"), written.generation());
  if (stored_was_edited(record, written, decoded, replaced)) {
    sentences.emplace_back(R"(the edit to "stored" is ignored; only "fields" is written)");
    return sentences;
  }
  for (const std::string& name : edited_results(record, written, decoded, replaced)) {
    sentences.push_back("the edit to " + in_quotes(name) + " is ignored; change what it follows from, in \"fields\"" +
                        (name == "derived.level" ? " (experience)" : ""));
  }
  return sentences;
}

}  // namespace badegg
