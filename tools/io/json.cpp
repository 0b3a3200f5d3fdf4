#include "tools/io/json.h"

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tools/io/input_limits.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

/// Walks a document without building it.
class Guard : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(size_t /*size*/) override { return enter(); }
  bool start_array(size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) return fail("the key " + in_quotes(name) + " is given twice");
    return keys_.back().size() <= kMaxJsonKeys ||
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
  bool enter() {
    keys_.emplace_back();
    return keys_.size() <= kMaxJsonDepth ||
           fail("the JSON is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
  }
  bool leave() {
    keys_.pop_back();
    return true;
  }
  bool fail(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  std::vector<std::set<std::string>> keys_;
  std::string problem_;
};

}  // namespace

void for_each_document(std::string_view text, const std::function<void(const Json&)>& visit) {
  std::istringstream stream{std::string(text)};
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
    Guard guard;
    if (!Json::sax_parse(stream, &guard, Json::input_format_t::json, /*strict=*/false))
      refuse(position() - 1, guard.problem());
    const Json document = Json::parse(text.substr(start, position() - start));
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
