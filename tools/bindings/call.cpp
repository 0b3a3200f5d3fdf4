#include "tools/bindings/call.h"

#include <map>

#include "tools/text/input_limits.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::bindings {
namespace {

struct Entry {
  std::string_view option_keys;
  Result (*answer)(const Call&);
};

std::map<std::string_view, Entry>& handlers() {
  static std::map<std::string_view, Entry> all;
  return all;
}

struct OwnedResult : badegg_result {
  Result owned;
};

Json options_in(const char* text, std::string_view verb, const Entry& entry) {
  Json options = Json::object();
  const std::vector<std::string_view> keys = split(entry.option_keys, ' ');
  const auto take = [&](const Json& given) {
    if (!given.is_object()) throw Refusal("the options must be a JSON object");
    for (const auto& [key, value] : given.items()) {
      if (std::ranges::count(keys, key) == 0)
        throw Refusal(std::string(verb) + " has no option " + in_quotes(key) + "; it has " +
                      joined({keys.begin(), keys.end()}));
      if (!value.is_null()) options[key] = value;
    }
  };
  if (text != nullptr && *text != 0 && std::string_view(text) != "{}") for_each_document(text, take);
  return options;
}

Result answer(const char* verb, const char* options, ByteView data, badegg_adapter* adapter, void* context) {
  const auto found = handlers().find(verb != nullptr ? verb : "");
  if (found == handlers().end()) throw Refusal("there is no verb " + in_quotes(verb != nullptr ? verb : ""));
  require_within_limit(data.size());
  return found->second.answer({options_in(options, found->first, found->second), data, adapter, context});
}

const Json* typed(const Json& options, const char* key, bool (Json::*is_right)() const, const char* kind) {
  if (!options.contains(key)) return nullptr;
  if (!(options[key].*is_right)())
    throw Refusal(std::string(key) + " must be " + kind + ", not " + shown(options[key]));
  return &options[key];
}

}  // namespace

Handler::Handler(std::string_view verb, std::string_view option_keys, Result (*answer)(const Call&)) {
  handlers().emplace(verb, Entry{option_keys, answer});
}

std::optional<std::string> Call::text(const char* key) const {
  const Json* value = typed(options, key, &Json::is_string, "text");
  return value != nullptr ? std::optional(value->get<std::string>()) : std::nullopt;
}

std::optional<uint64_t> Call::number(const char* key) const {
  const Json* value = typed(options, key, &Json::is_number_unsigned, "a whole number");
  return value != nullptr ? std::optional(value->get<uint64_t>()) : std::nullopt;
}

bool Call::flag(const char* key, bool otherwise) const {
  const Json* value = typed(options, key, &Json::is_boolean, "true or false");
  return value != nullptr ? value->get<bool>() : otherwise;
}

std::optional<size_t> Call::choice(const char* key, std::initializer_list<std::string_view> words) const {
  const std::optional<std::string> word = text(key);
  if (!word) return std::nullopt;
  const auto* found = std::ranges::find(words, *word);
  if (found == words.end())
    throw Refusal(std::string(key) + " must be one of " + joined({words.begin(), words.end()}) + ", not " +
                  in_quotes(*word));
  return found - words.begin();
}

std::optional<Generation> Call::generation() const {
  const std::optional<uint64_t> given = number("generation");
  if (given && (*given < 2 || *given > 5)) throw Refusal("generation must be 2-5, not " + std::to_string(*given));
  return given ? generation_numbered(static_cast<int>(*given)) : std::nullopt;
}

}  // namespace badegg::bindings

using badegg::bindings::OwnedResult;

const badegg_result* badegg_call(const char* verb, const char* options, const uint8_t* data, size_t size,
                                 badegg_adapter* adapter, void* context) try {
  auto result = std::make_unique<OwnedResult>();
  try {
    result->owned = badegg::bindings::answer(verb, options, {data, size}, adapter, context);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    result->owned.json = badegg::json_line({{"error", badegg::cause_of(error)}});
    result->failed = 1;
  }
  const auto& [json, bytes] = result->owned;
  static_cast<badegg_result&>(*result) = {json.c_str(), json.size(), bytes.data(), bytes.size(), result->failed};
  return result.release();
} catch (const std::bad_alloc&) {
  return nullptr;
}

void badegg_free(const badegg_result* result) { delete static_cast<const OwnedResult*>(result); }
