// The fuzzer's entry points, and how a finding is told.

#include <cstdlib>

#include "tools/conform/report.h"
#include "tools/conform/shrink.h"
#include "tools/os/files.h"
#include "tools/os/platform.h"
#include "tools/os/terminal.h"
#include "tools/os/trial.h"
#include "tools/subject/inputs.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::subject {
namespace {

/// Holds the request that crashed, for a fresh process to shrink.
constexpr const char* kCrashVariable = "BADEGG_SHRINK_CRASH";

/// By then every kind of case has been asked many times.
constexpr size_t kMostUnansweredInputs = 100'000;

// Never freed, since they are used while the program ends.
Examiner* the_examiner = nullptr;
const Case* being_asked = nullptr;
Scope the_scope;
size_t inputs_run = 0;

/// libFuzzer owns the command line, so the user's wishes come from the environment.
KnownFailures known_failures() {
  const char* path = std::getenv("BADEGG_KNOWN");
  try {
    return path != nullptr && *path != 0 ? parse_known_failures(read_text_file(path)) : KnownFailures();
  } catch (const BadInput& refusal) {
    print_error(std::string("BADEGG_KNOWN=") + path + ": " + cause_of(refusal));
    std::_Exit(2);
  }
}

Scope scope_of(const Subject& subject) {
  const char* variable = std::getenv("BADEGG_ONLY");
  const std::string_view only = variable != nullptr ? variable : "";
  const bool has_records =
      subject.decrypt != nullptr || subject.encrypt != nullptr || subject.get != nullptr || subject.set != nullptr;
  const Scope scope = {has_records && only != "saves",
                       (subject.get_from_save != nullptr || subject.resave != nullptr) && only != "records",
                       subject.load != nullptr && only != "records"};
  if (only.empty() || ((only == "records" || only == "saves") && (scope.records || scope.saves || scope.hostile_saves)))
    return scope;
  print_error("BADEGG_ONLY must be records or saves, and badegg_subject must have a member for those");
  std::_Exit(2);
}

void print_finding(const Failure& failure) {
  print_failure(failure);
  std::vector<std::string> conditions;
  std::ranges::copy_if(failure.needs, std::back_inserter(conditions), is_broad);
  print_line("To fuzz on past it, add this line to the file that BADEGG_KNOWN names: " + failure.id +
             (conditions.empty() ? "" : " when " + joined(conditions)));
}

void say_what_was_judged() {
  std::vector<std::string> counts;
  for (const auto& [kind, count] : the_examiner->answered())
    counts.push_back(name_of_kind(kind) + " " + grouped(count));
  print_error("judged " +
              (counts.empty() ? "nothing: every member of badegg_subject was null or returned -1" : joined(counts)));
  if (the_examiner->passed_over() != 0)
    print_error("passed over " + counted(the_examiner->passed_over(), "case") + " as known");
  // A few inputs that are replayed may all be of kinds that the codec lacks.
  if (counts.empty() && inputs_run >= 1000) std::_Exit(2);
}

Failure with_save_kept(Failure failure) {
  if (const std::shared_ptr<const SaveCase>& save = failure.smallest.save) try {
      Request& request = failure.smallest.request;
      request.path = make_scratch_folder() + "/" + save->name;
      request.destination = request.path + ".resaved";
      write_file({request.path}, save->file);
    } catch (const BadInput& refusal) {
      print_error(cause_of(refusal));
    }
  return failure;
}

Failure crash_of(const Case& one, bool needs_its_traits) {
  Failure failure = failure_of(one, crash_mismatch());
  if (needs_its_traits) failure.needs = traits_of(one);
  return failure;
}

[[noreturn]] void shrink_crash(const Subject& subject, const char* line) {
  const KnownFailures known = known_failures();
  const auto crashes = [&](const Request& request) {
    return dies_of([&] { Examiner(subject, known).fault_in({request}); });
  };
  const Request first = parse_request(line);
  const bool recurs = crashes(first);
  print_finding(crash_of({recurs ? shrunk(first, crashes) : first}, recurs));
  std::fflush(nullptr);
  std::_Exit(0);
}

}  // namespace
}  // namespace badegg::subject

using namespace badegg;
using namespace badegg::subject;

void badegg_fuzz_start(const Subject* subject) {
  if (const char* line = std::getenv(kCrashVariable)) shrink_crash(*subject, line);
}

void badegg_fuzz_one(const Subject* subject, const uint8_t* data, size_t size) {
  if (the_examiner == nullptr) {
    the_examiner = new Examiner(*subject, known_failures());
    the_scope = scope_of(*subject);
    std::atexit(say_what_was_judged);
  }
  for (const Case& one : cases_in({data, size}, *subject, the_scope)) {
    being_asked = &one;
    const std::optional<Mismatch> fault = the_examiner->fault_in(one);
    being_asked = nullptr;
    if (!fault) continue;
    print_finding(with_save_kept(the_examiner->failure_from(one, *fault)));
    std::fflush(nullptr);
    std::abort();
  }
  if (++inputs_run == kMostUnansweredInputs && the_examiner->answered().empty()) say_what_was_judged();
}

size_t badegg_fuzz_mutate(uint8_t* data, size_t size, size_t max_size, unsigned seed, ByteMutator mutate_bytes) {
  if (the_examiner == nullptr) return size;
  Choices choices = Choices::seeded(seed);
  const Bytes input = mutated_input({data, size}, choices, *the_examiner, the_scope, mutate_bytes);
  return std::copy_n(input.begin(), std::min(input.size(), max_size), data) - data;
}

void badegg_fuzz_explain(const char* summary) {
  std::fprintf(stderr, "%s\n", summary);
  const Case* one = std::exchange(being_asked, nullptr);
  if (one == nullptr || std::getenv(kCrashVariable) != nullptr) return;
  if (one->save) return print_finding(with_save_kept(crash_of(*one, true)));
  run_self("-runs=0", {std::string(kCrashVariable) + "=" + to_line(one->request), "ASAN_OPTIONS=symbolize=0",
                       "UBSAN_OPTIONS=halt_on_error=1:symbolize=0"});
}
