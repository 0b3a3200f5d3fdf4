#pragma once

#include <string>
#include <vector>

/// Writes JSON as text, for what is too much to build as values first.
namespace badegg {

void append_json(std::string& text, std::string_view string);
void append_json(std::string& text, int64_t number);

/// Each member is written with a comma before it. This makes those from `start` on an object, or a list.
inline void enclose(std::string& text, size_t start, bool is_list = false) {
  text[start] = is_list ? '[' : '{';
  text += is_list ? ']' : '}';
}

/// The nesting that dotted names stand for: "ivs.atk" lies in an object, and "moves.0" in a list.
class Outline {
 public:
  /// The members of a list must come in order.
  void add(std::string_view name, size_t number);

  /// `append_value` gets the number of each name. A member for which it appends nothing is left out.
  void append_members(std::string& text, const auto& append_value) const {
    for (const Outline& member : members_) {
      const size_t before = text.size(), start = text.append(member.lead_).size();
      if (member.members_.empty()) {
        append_value(member.number_);
        if (text.size() == start) text.resize(before);
      } else {
        member.append_members(text, append_value);
        enclose(text, start, member.members_[0].lead_ == std::string_view(","));
      }
    }
  }

 private:
  std::string key_, lead_;
  size_t number_ = 0;
  std::vector<Outline> members_;
};

}  // namespace badegg
