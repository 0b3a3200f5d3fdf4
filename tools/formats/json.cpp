#include "tools/formats/json.h"

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// `text` with only spaces between its tokens, since a parse error would spell out every other kind in eight bytes.
/// Refuses too many values before any is built.
std::string screened(std::string_view original) {
  std::string text(original);
  size_t values = 0;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    char& c = text[at];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      at += c == '\\' ? 1 : 0;
    } else if (c == '\n' || c == '\r' || c == '\t') {
      c = ' ';
    } else if (c == ',' || c == '[' || c == '{') {
      ++values;
    }
  }
  require_at_most(kMaxJsonValues, values, "JSON values");
  return text;
}

/// The destructor of a value that still holds others allocates, and would abort once memory has run out.
void dismantle(Json& value) {
  if (!value.is_structured()) return;
  for (Json& inner : value) dismantle(inner);
  value.clear();
}

/// Builds one document, within the limits. The library's own way to watch a parse, a callback, looks through a whole
/// list again after each object in it.
class Builder : public nlohmann::json_sax<Json> {
 public:
  explicit Builder(Json& document) : document_(document) {}
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder() override { dismantle(document_); }  // NOLINT(bugprone-exception-escape): its iterators are valid.

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(size_t /*size*/) override { return enter(Json::object()); }
  bool start_array(size_t /*size*/) override { return enter(Json::array()); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!open_.back().keys.insert(name).second) return fail("the key " + in_quotes(name) + " is given twice");
    add_member(*open_.back().value, name);
    return open_.back().keys.size() <= kMaxJsonKeys ||
           fail("an object has more than the limit of " + std::to_string(kMaxJsonKeys) + " keys");
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view what = error.what();
    const size_t detail = what.find(" - ");
    return fail("bad JSON: " +
                printable(what.substr(detail == std::string_view::npos ? what.find(']') + 2 : detail + 3, 120)));
  }

  const std::string& problem() const { return problem_; }

 private:
  struct Open {
    Json* value;
    std::set<std::string> keys{};
  };

  Json& next_place() {
    if (open_.empty()) return document_;
    Json& parent = *open_.back().value;
    return parent.is_array() ? parent.emplace_back() : parent.back();
  }
  bool add(Json value) {
    next_place() = std::move(value);
    return true;
  }
  bool enter(Json empty) {
    open_.push_back({&(next_place() = std::move(empty))});
    return open_.size() <= kMaxJsonDepth ||
           fail("the JSON is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
  }
  bool leave() {
    open_.pop_back();
    return true;
  }
  bool fail(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  Json& document_;
  std::vector<Open> open_;
  std::string problem_;
};

constexpr const char* kCurlyQuotes =
    "bad JSON: the quotes are curly, as a word processor makes them; use straight ones (\")";

/// In the line that has the byte `at`, or that it ends.
bool has_curly_quote(std::string_view text, size_t at) {
  text.remove_prefix(text.substr(0, at).rfind('\n') + 1);
  const std::string_view line = text.substr(0, text.find('\n'));
  return std::ranges::any_of(std::array{"“", "”", "„"},
                             [&](const char* quote) { return line.find(quote) != std::string_view::npos; });
}

}  // namespace

Json& add_member(Json& object, std::string_view key) {
  auto& members = object.get_ref<Json::object_t&>();
  if (members.size() == members.capacity()) {
    Json::object_t larger;
    larger.reserve(members.size() * 3 / 2 + 4);
    for (auto& [name, value] : members) larger.emplace_back(name, std::move(value));
    members.swap(larger);
  }
  return members.emplace_back(key, nullptr).second;
}

void for_each_document(std::string_view text, const std::function<void(const Json&)>& visit) {
  std::istringstream stream(screened(text));
  const auto position = [&]() -> size_t { return stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in); };
  const auto refuse = [&](size_t at, const std::string& cause) {
    throw Refusal("line " + std::to_string(1 + std::ranges::count(text.substr(0, at), '\n')) + ": " + cause);
  };
  if ((stream >> std::ws).eof()) throw Refusal("the input is empty");
  while (!(stream >> std::ws).eof()) {
    const size_t start = position();
    if (text[start] != '{' && text[start] != '[')
      refuse(start,
             "bad JSON: expected an object, not " + in_quotes(text.substr(start, text.find('\n', start) - start)));
    Json document;
    Builder builder(document);
    if (!Json::sax_parse(stream, &builder, Json::input_format_t::json, /*strict=*/false))
      refuse(position() - 1, has_curly_quote(text, position() - 1) ? kCurlyQuotes : builder.problem());
    if (document.is_array()) {
      for (const Json& element : document) visit(element);
    } else {
      visit(document);
    }
  }
}

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string shown(const Json& value) {
  if (value.is_string()) return in_quotes(value.get_ref<const std::string&>());
  return value.is_object() ? "an object" : value.is_array() ? "a list" : json_line(value);
}

}  // namespace badegg
