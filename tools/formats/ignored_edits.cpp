#include "tools/formats/ignored_edits.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/formats/json_record.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 6> kOtherKeys = {"fields", "where", "offset", "generation", "form", "stored"};
constexpr std::array<std::string_view, 4> kResultKeys = {"verdict", "checksum_ok", "read", "derived"};

const Json& member_of(const Json& parent, const std::string& key) {
  static const Json nothing;
  return parent.contains(key) ? parent[key] : nothing;
}

/// Adds the names of the values in `given` that none of `truths` has. A null says nothing, so it is never one.
void find_untrue(const std::string& name, const Json& given, const std::vector<const Json*>& truths,
                 std::vector<std::string>& names) {
  if (given.is_null() || std::ranges::any_of(truths, [&](const Json* truth) { return *truth == given; })) return;
  if (!given.is_object() || std::ranges::count(name, '.') == 2) {
    names.push_back(name);
    return;
  }
  for (const auto& [key, inner] : given.items()) {
    std::vector<const Json*> inner_truths = truths;
    for (const Json*& truth : inner_truths) truth = &member_of(*truth, key);
    find_untrue(name + "." + key, inner, inner_truths, names);
  }
}

bool is_same_pokemon(const AnyStored& a, const AnyStored& b) {
  const auto same = [&](FieldName name) { return get(decrypt(a), name) == get(decrypt(b), name); };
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

  std::vector<Json> versions = {record_json({written})};
  for (const std::optional<AnyStored>& earlier : {decoded, replaced}) {
    if (earlier && *earlier != written) versions.push_back(record_json({*earlier}));
  }
  std::vector<std::string> names;
  for (const std::string_view key : kResultKeys) {
    std::vector<const Json*> truths(versions.size());
    std::ranges::transform(versions, truths.begin(), [&](const Json& v) { return &member_of(v, std::string(key)); });
    find_untrue(std::string(key), member_of(record, std::string(key)), truths, names);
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
  if (after.is_string() && decoded->generation() != II) return record_json({*decoded})["read"]["after"] != after;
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
