#pragma once

#include <badegg/tools.h>

#include <nlohmann/json.hpp>

#include "tools/formats/json.h"
#include "tools/formats/record_file.h"

/// What lies behind `badegg_call`. A program has the verbs whose files it links.
namespace badegg::bindings {

struct Call {
  Json options;  ///< An object of the verb's own keys, none of them null.
  ByteView data;
  badegg_adapter* adapter;
  void* context;

  /// Each refuses a value of another type.
  std::optional<std::string> text(const char* key) const;
  std::optional<uint64_t> number(const char* key) const;
  bool flag(const char* key, bool otherwise = false) const;

  /// The place of the option's value among `words`.
  std::optional<size_t> choice(const char* key, std::initializer_list<std::string_view> words) const;
  std::optional<Generation> generation() const;
};

struct Result {
  std::string json = "{}";
  Bytes bytes{};
};

/// Defining one adds it.
struct Handler {
  Handler(std::string_view verb, std::string_view option_keys, Result (*answer)(const Call& call));
};

}  // namespace badegg::bindings
