#include "tools/conform/report.h"

#include <utility>

#include "tools/formats/hex_runs.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

constexpr std::string_view kSuite = R"(<testsuite name="badegg conform")";

template <class Range>
std::string listed(const Range& items, size_t most) {
  std::string text;
  size_t count = 0;
  for (const std::string& item : items) {
    if (++count <= most) text += (text.empty() ? "" : ", ") + item;
  }
  return count > most ? text + " and " + std::to_string(count - most) + " more" : text;
}

std::string shown_value(const std::string& value) {
  const bool stands_alone = !value.empty() && value.front() != ' ' && value.back() != ' ';
  return printable(stands_alone ? value.substr(0, 480) : '"' + value + '"');
}

std::string escaped(std::string_view text) {
  std::string xml = replace_all(replace_all(text, "&", "&amp;"), "<", "&lt;");
  xml = replace_all(replace_all(xml, ">", "&gt;"), "\"", "&quot;");
  return replace_all(replace_all(xml, "\uFFFE", "\\uFFFE"), "\uFFFF", "\\uFFFF");  // XML has no such characters.
}

std::string test_case(const std::string& name, const char* element = nullptr, const std::string& message = "",
                      const std::string& body = "") {
  const std::string opening = R"(  <testcase classname="badegg.conform" name=")" + escaped(name) + "\"";
  if (element == nullptr) return opening + "/>\n";
  return opening + ">\n    <" + element + " message=\"" + escaped(message) + "\">" + escaped(body) + "</" + element +
         ">\n  </testcase>\n";
}

}  // namespace

std::string headline_of(const Failure& failure) {
  if (failure.key == "answer") return shown_value(failure.got);
  return printable(failure.key) + ": expected " + shown_value(failure.expected) + ", got " + shown_value(failure.got);
}

std::vector<std::vector<std::string>> details_of(const Failure& failure) {
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const char* label, std::string_view text) {
    if (!text.empty()) rows.push_back({label, printable(text)});
  };
  add("request", to_line(failure.smallest.request));
  std::vector<std::string> needs;
  for (const bool values : {false, true}) {
    for (const std::string& need : failure.needs) {
      if ((need.find('=') != std::string::npos) == values) needs.push_back(need);
    }
  }
  add("needs", listed(needs, 8));
  add("likely", failure.diagnosis);
  add("also wrong", listed(failure.also, 8));
  if (failure.ordinary_cases != 0) {
    add("how often", std::to_string(failure.ordinary_hits) + " of " +
                         counted(failure.ordinary_cases, failure.smallest.save ? "ordinary save" : "ordinary record"));
  }
  add("found by", failure.smallest.origin);
  const char* label = "stderr";
  for (const std::string_view line : split(failure.errors, '\n')) {
    if (!line.empty()) add(std::exchange(label, ""), line);
  }
  return rows;
}

std::string name_of_kind(const std::pair<Generation, Verb>& kind) {
  return std::string(verb_key(kind.second)) + " " + kind_of(kind.first);
}

bool is_our_junit_report(std::string_view text) {
  if (text.starts_with("<?xml")) take_line(text);
  return text.starts_with(kSuite);
}

std::string junit_report(const Verdicts& verdicts) {
  const std::vector<Failure>& failures = verdicts.findings.failures;
  std::vector<std::string> cases;
  for (const auto& entry : verdicts.findings.judged) {
    const auto is_its = [&](const Failure& f) {
      return std::pair(f.smallest.request.generation, f.smallest.request.verb) == entry.first;
    };
    if (std::ranges::none_of(failures, is_its)) cases.push_back(test_case(name_of_kind(entry.first)));
  }
  for (const Failure& failure : failures) {
    std::string body;
    for (const std::vector<std::string>& row : details_of(failure))
      body += (row[0].empty() ? "  " : row[0] + ": ") + row[1] + "\n";
    cases.push_back(
        test_case(failure.id, verdicts.is_known(failure) ? "skipped" : "failure", headline_of(failure), body));
  }
  const std::vector<std::string> passes = verdicts.unexpected_passes();
  for (const std::string& id : passes)
    cases.push_back(test_case(id, "failure", "listed as a known failure, but it passes"));

  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + std::string(kSuite) + " tests=\"" +
                    std::to_string(cases.size()) + "\" failures=\"" +
                    std::to_string(verdicts.new_failures() + passes.size()) + R"(" errors="0" skipped=")" +
                    std::to_string(failures.size() - verdicts.new_failures()) + "\">\n";
  for (const std::string& one : cases) xml += one;
  return xml + "</testsuite>\n";
}

}  // namespace badegg::conform
