// Reads JSON with the library's parser, within our limits, and holds no more of it than it must.
#include <nlohmann/json.hpp>
#include <utility>

#include "tools/formats/json.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// A text that comes in pieces, and the place that the parser has got to.
class JsonText {
 public:
  explicit JsonText(const std::function<std::string()>& next_piece) : next_piece_(next_piece) {}

  /// What the library reads from. It only ever compares one with the end.
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonText* text = nullptr;

    char operator*() const { return *text->next_; }
    Iterator& operator++() { return ++text->next_, *this; }
    bool operator!=(const Iterator& /*end*/) const { return text->has_more(); }
  };

  Iterator begin() { return {this}; }

  /// The next character that is not blank, which stays unread.
  std::optional<char> peek() {
    while (has_more() && std::isspace(static_cast<uint8_t>(*next_)) != 0) ++next_;
    return has_more() ? std::optional(*next_) : std::nullopt;
  }

  /// Nothing that has been read is held any longer.
  void release() { held_ = 0; }

  std::string_view rest_of_line() const { return line_from(position()); }

  /// As much as this piece has of the line with the last character that was read.
  std::string_view last_line() const {
    return line_from(std::string_view(piece_).substr(0, std::max<size_t>(position(), 1) - 1).rfind('\n') + 1);
  }

  /// Names the line of the next character, or of the last that was read.
  [[noreturn]] void refuse(const std::string& cause, bool is_next = false) const {
    const size_t at = position() - (is_next || position() == 0 ? 0 : 1);
    throw Refusal("line " + std::to_string(line_ + lines_in(std::string_view(piece_).substr(0, at))) + ": " + cause);
  }

 private:
  bool has_more() { return next_ != end_ || refill(); }
  size_t position() const { return next_ - screened_.data(); }

  std::string_view line_from(size_t at) const {
    return std::string_view(piece_).substr(at, piece_.find('\n', at) - at);
  }

  [[gnu::noinline]] bool refill() {
    std::string piece = next_piece_();
    if (piece.empty()) return false;
    require_within_limit(held_ += piece.size());
    line_ += lines_in(piece_);
    screened_ = piece_ = std::move(piece);
    // A parse error spells out each line break and tab since the last value in eight bytes, so a run keeps only one.
    for (const char blank : {'\n', '\t', '\r'}) {
      for (size_t at = 0; (at = screened_.find(blank, at)) != std::string::npos;) {
        for (++at; screened_[at] == ' ' || screened_[at] == blank; ++at) screened_[at] = ' ';
      }
    }
    next_ = screened_.data();
    end_ = next_ + screened_.size();
    return true;
  }

  const std::function<std::string()>& next_piece_;
  std::string piece_, screened_;
  const char *next_ = screened_.data(), *end_ = next_;
  size_t line_ = 1, held_ = 0;
};

/// The destructor of a value that still holds others allocates, and would abort once memory has run out.
void dismantle(Json& value) {
  if (auto* members = value.get_ptr<Json::object_t*>()) {
    for (auto& member : *members) dismantle(member.second);
    members->clear();
  } else if (auto* elements = value.get_ptr<Json::array_t*>()) {
    std::ranges::for_each(*elements, dismantle);
    elements->clear();
  }
}

/// Builds each document from the parser's events. The library's own way to watch a parse, a callback, looks through a
/// whole list again after each object in it.
class Builder {
 public:
  Builder(JsonText& text, const JsonVisitor& visit, const std::function<JsonVisitor(const Json&)>& reader_of)
      : text_(text), visit_(visit), reader_of_(reader_of) {}
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder() { drop_from(0); }

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(int64_t value) { return add(value); }
  bool number_unsigned(uint64_t value) { return add(value); }
  bool number_float(double value, const std::string& /*text*/) { return add(value); }
  bool string(const std::string& value) { return add(value); }
  static bool binary(const Json::binary_t& /*value*/) { return false; }
  bool start_object(size_t /*size*/) { return enter(false); }

  bool start_array(size_t /*size*/) {
    if (reader_of_ && !open_.empty() && open_.size() == document_depth() + 1 && !open_.back().is_list &&
        keys_.back() == "records") {
      Json head = Json::object();
      for (size_t i = 0; open_.back().first_key + i + 1 < keys_.size(); ++i)
        add_member(head, keys_[open_.back().first_key + i]) = values_[open_.back().first_value + i];
      read_record_ = reader_of_(head);
    }
    return enter(true);
  }

  bool key(const std::string& name) {
    const size_t first = open_.back().first_key, hash = std::hash<std::string>()(name);
    for (size_t i = first;
         (i = std::find(hashes_.data() + i, std::to_address(hashes_.end()), hash) - hashes_.data()) < keys_.size();
         ++i) {
      if (keys_[i] == name) refuse("the key " + in_quotes(name) + " is given twice");
    }
    if (keys_.size() - first == kMaxJsonKeys)
      refuse("an object has more than the limit of " + std::to_string(kMaxJsonKeys) + " keys");
    keys_.push_back(name);
    hashes_.push_back(hash);
    return true;
  }

  /// Only now is its size known, and an object that grows copies all its keys.
  bool end_object() {
    const Open open = open_.back();
    Json object = Json::object();
    auto& members = object.get_ref<Json::object_t&>();
    members.reserve(keys_.size() - open.first_key);
    for (size_t i = 0; open.first_key + i < keys_.size(); ++i)
      members.emplace_back(std::move(keys_[open.first_key + i]), std::move(values_[open.first_value + i]));
    keys_.resize(open.first_key);
    hashes_.resize(open.first_key);
    return leave(std::move(object));
  }

  bool end_array() {
    if (open_.size() == document_depth() + 2) read_record_ = nullptr;
    if (open_.size() == 1) return open_.pop_back(), true;
    Json list = Json::array();
    list.get_ref<Json::array_t&>().assign(std::make_move_iterator(values_.data() + open_.back().first_value),
                                          std::make_move_iterator(values_.data() + values_.size()));
    return leave(std::move(list));
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) {
    const std::string_view what = error.what();
    const size_t detail = what.find(" - ");
    refuse("bad JSON: " +
           printable(what.substr(detail == std::string_view::npos ? what.find(']') + 2 : detail + 3, 120)));
  }

 private:
  struct Open {
    bool is_list;
    size_t first_key, first_value;
    size_t held;  ///< Before it.
  };

  /// A list at the top holds documents.
  size_t document_depth() const { return !open_.empty() && open_[0].is_list ? 1 : 0; }

  bool enter(bool is_list) {
    if (open_.size() == kMaxJsonDepth)
      refuse("the JSON is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
    open_.push_back({is_list, keys_.size(), values_.size(), held_});
    return true;
  }

  bool leave(Json whole) {
    const Open open = open_.back();
    open_.pop_back();
    values_.resize(open.first_value);
    return add(std::move(whole), open.held);
  }

  bool add(auto&& value, std::optional<size_t> held_before = std::nullopt) {
    values_.emplace_back(std::forward<decltype(value)>(value));
    if (++held_ > kMaxJsonValues) require_at_most(kMaxJsonValues, held_, "JSON values");
    const bool is_record = read_record_ && open_.size() == document_depth() + 2;
    if (!is_record && open_.size() != document_depth()) return true;
    (is_record ? read_record_ : visit_)(values_.back());
    drop_from(values_.size() - 1);
    if (is_record) held_ = held_before.value_or(held_ - 1), text_.release();
    return true;
  }

  void drop_from(size_t first) {
    for (; values_.size() > first; values_.pop_back()) dismantle(values_.back());
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    const auto is_in_line = [&](const char* quote) { return text_.last_line().find(quote) != std::string_view::npos; };
    text_.refuse(std::ranges::any_of(std::array{"“", "”", "„"}, is_in_line)
                     ? "bad JSON: the quotes are curly, as a word processor makes them; use straight ones (\")"
                     : cause);
  }

  JsonText& text_;
  const JsonVisitor& visit_;
  const std::function<JsonVisitor(const Json&)>& reader_of_;
  JsonVisitor read_record_;
  std::vector<Open> open_;
  std::vector<std::string> keys_;  ///< Of the open objects, as the values are of all that is open.
  std::vector<size_t> hashes_;
  std::vector<Json> values_;
  size_t held_ = 0;
};

}  // namespace

void for_each_document(const std::function<std::string()>& next_piece, const JsonVisitor& visit,
                       const std::function<JsonVisitor(const Json& head)>& reader_of) {
  JsonText text(next_piece);
  Builder builder(text, visit, reader_of);
  if (!text.peek()) throw Refusal("the input is empty");
  while (const std::optional<char> first = text.peek()) {
    if (first != '{' && first != '[')
      text.refuse("bad JSON: expected an object, not " + in_quotes(text.rest_of_line()), true);
    Json::sax_parse(text.begin(), JsonText::Iterator(), &builder, Json::input_format_t::json, /*strict=*/false);
  }
}

void for_each_document(std::string_view text, const JsonVisitor& visit) {
  for_each_document([&] { return std::string(std::exchange(text, "")); }, visit, nullptr);
}

Json parse_json(std::string_view text) {
  Json json;
  for_each_document(text, [&](const Json& document) { json = document; });
  return json;
}

}  // namespace badegg
