#include "tools/conform/junit.h"

#include <fmt/chrono.h>

#include "tools/conform/report.h"
#include "tools/formats/hex_runs.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

constexpr std::string_view kSuite = R"(<testsuite name="badegg conform")";

struct TestCase {
  std::string name;
  std::string_view result{};  ///< "failure", "error" or "skipped". Empty for a pass.
  std::string type{}, message{}, body{};
};

std::string escaped(std::string_view text) {
  std::string xml = replace_all(replace_all(text, "&", "&amp;"), "<", "&lt;");
  xml = replace_all(replace_all(xml, ">", "&gt;"), "\"", "&quot;");
  return replace_all(replace_all(xml, "\uFFFE", "\\uFFFE"), "\uFFFF", "\\uFFFF");  // XML has no such characters.
}

std::string xml_of(const TestCase& test) {
  // Requests of many kinds are in flight together, so only the suite has a time.
  const std::string opening =
      fmt::format(R"(  <testcase classname="badegg.conform" name="{}" time="0")", escaped(test.name));
  if (test.result.empty()) return opening + "/>\n";
  return fmt::format("{0}>\n    <{1}{2} message=\"{3}\">{4}</{1}>\n  </testcase>\n", opening, test.result,
                     test.result == "skipped" ? "" : " type=\"" + test.type + "\"", escaped(test.message),
                     escaped(test.body));
}

std::string suite_of(const std::vector<TestCase>& tests, const std::string& output, Moment start) {
  const auto count = [&](std::string_view result) { return std::ranges::count(tests, result, &TestCase::result); };
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      R"({} tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}" timestamp="{:%FT%T}" hostname="localhost">)"
      "\n  <properties/>\n",
      kSuite, tests.size(), count("failure"), count("error"), count("skipped"),
      std::chrono::duration<double>(Moment::clock::now() - start).count(),
      fmt::gmtime(Moment::clock::to_time_t(start)));
  for (const TestCase& test : tests) xml += xml_of(test);
  return xml + "  <system-out>" + escaped(output) + "</system-out>\n  <system-err/>\n</testsuite>\n";
}

}  // namespace

std::string junit_report(const Verdicts& verdicts, Moment start) {
  const Findings& findings = verdicts.findings;
  if (findings.cases == 0) return junit_error("nothing could be judged", start);
  std::vector<TestCase> tests;
  if (findings.planned != 0 && !findings.is_complete())
    tests.push_back({"the planned cases", findings.ending == Ending::given_up ? "failure" : "skipped", "given up",
                     summary_of(verdicts)});
  for (const auto& entry : findings.judged) {
    const auto is_its = [&](const Failure& f) {
      return RequestKind(f.generation(), f.smallest.request.verb) == entry.first;
    };
    if (std::ranges::none_of(findings.failures, is_its)) tests.push_back({name_of_kind(entry.first)});
  }
  std::map<std::string, int> seen;
  for (const Failure& failure : findings.failures) {
    std::string body;
    for (const std::vector<std::string>& row : details_of(failure))
      body += (row[0].empty() ? "  " : row[0] + ": ") + row[1] + "\n";
    const int count = ++seen[failure.id];
    tests.push_back({count == 1 ? failure.id : fmt::format("{} ({})", failure.id, count),
                     verdicts.fails_the_run(failure) ? "failure" : "skipped", failure.is_choice ? "choice" : "wrong",
                     headline_of(failure), body});
  }
  for (const std::string& id : verdicts.unexpected_passes())
    tests.push_back({id, "failure", "passes", "listed as a known failure, but it passes"});
  std::vector<std::string> lines = notes_on(verdicts);
  lines.push_back(summary_of(verdicts));
  return suite_of(tests, joined(lines, "\n"), start);
}

std::string junit_error(const std::string& cause, Moment start) {
  return suite_of({{"the run", "error", "unfinished", printable(cause)}}, "", start);
}

bool is_our_junit_report(std::string_view text) {
  if (text.starts_with("<?xml")) take_line(text);
  return text.starts_with(kSuite);
}

}  // namespace badegg::conform
