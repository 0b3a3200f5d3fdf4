// Times someone's decryption beside ours, once it has been seen to be right.

#include <fmt/format.h>

#include <chrono>

#include "codec/bulk/bulk.h"
#include "corpus/generators/records.h"
#include "tools/os/terminal.h"
#include "tools/subject/examiner.h"
#include "tools/subject/harness.h"
#include "tools/subject/plain_loop.h"
#include "tools/text/unicode.h"

namespace badegg::subject {
namespace {

constexpr size_t kFullPc = 540;
constexpr int kRounds = 400;

struct Method {
  std::string name;
  std::function<void()> run;
  double seconds = 1e9;
};

/// Whether all of conform's planned box records, and those that will be timed, come out right.
bool is_right(Examiner& examiner, Cases cases) {
  constexpr Generation kTimed[] = {III, IV};
  for (const Cases& more : {vector_cases(kTimed), extreme_cases(kTimed), table_cases(kTimed)})
    cases.insert(cases.end(), more.begin(), more.end());
  for (const Case& one : cases) {
    if (one.request.verb != Verb::read || one.request.layout().is_party()) continue;
    if (const std::optional<Mismatch> fault = examiner.fault_in(one)) {
      print_failure(examiner.failure_from(one, *fault));
      return false;
    }
  }
  return true;
}

/// The best of many short rounds in turn, since a busy moment only ever slows one down. Nothing if a record is refused.
std::vector<Method> timed(const Subject& subject, Generation generation, const Bytes& stored) {
  const size_t size = stored.size() / kFullPc;
  Bytes plain(stored.size()), checksum_ok(kFullPc);
  const Boxes boxes = {generation, stored.data(), plain.data(), checksum_ok.data(), kFullPc};
  int status = 0;
  std::vector<Method> methods = {{"yours",
                                  [&] {
                                    for (size_t at = 0; at < stored.size(); at += size)
                                      status |= subject.decrypt(number_of(generation), &stored[at], &plain[at], size);
                                  }},
                                 {"badegg", [&] { convert_boxes(Direction::decrypt, boxes); }},
                                 {"loop", [&] { plain_loop<Direction::decrypt>(boxes); }},
                                 {"memcpy", [&] { std::memcpy(plain.data(), stored.data(), stored.size()); }}};
  for (int round = 0; round < kRounds && status == 0; ++round) {
    for (Method& method : methods) {
      const auto start = std::chrono::steady_clock::now();
      method.run();
      method.seconds =
          std::min(method.seconds, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
  }
  return status == 0 ? methods : std::vector<Method>();
}

int bench(const Subject& subject, bool json) {
  const Subject decryption = {subject.decrypt, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr};
  std::map<Generation, Bytes> pcs;
  Cases cases;
  Choices choices = Choices::seeded(1);
  for (size_t i = 0; i < 2 * kFullPc; ++i) {
    const AnyStored record = encrypt(ordinary_record(choices, record_layout(i % 2 == 0 ? III : IV, Box)));
    append(pcs[record.generation()], record.bytes());
    cases.push_back({request_for(Verb::read, record)});
  }
  Examiner examiner(decryption);
  if (!is_right(examiner, cases)) return print_error("the decryption is wrong, so it was not timed"), 1;
  std::vector<std::vector<std::string>> rows = {
      {"Generation", "Method", "Million records/s", "Times the loop's speed"}};
  std::vector<std::string> results;
  for (const auto& [generation, stored] : pcs) {
    if (!examiner.answered().contains({generation, Verb::read})) continue;
    const std::vector<Method> methods = timed(subject, generation, stored);
    for (const Method& method : methods) {
      const double rate = kFullPc / method.seconds, ratio = methods[2].seconds / method.seconds;
      rows.push_back(
          {kind_of(generation), method.name, fmt::format("{:.1f}", rate / 1e6), fmt::format("{:.2f}", ratio)});
      results.push_back(
          fmt::format(R"({{"generation":{},"method":"{}","records_per_second":{:.0f},"times_loop":{:.3f}}})",
                      number_of(generation), method.name, rate, ratio));
    }
  }
  if (results.empty()) return print_error("nothing was timed: decrypt is null, or refuses ordinary box records"), 2;
  size_t checked = 0;
  for (const auto& [kind, count] : examiner.answered()) checked += count;
  if (json) return print_line(fmt::format(R"({{"checked":{},"results":[{}]}})", checked, joined(results, ","))), 0;
  print_table(rows, "");
  print_line(
      fmt::format("Yours was right on {} records. Each time is the best of {} rounds over {} box records; badegg and "
                  "the loop also check the sum.",
                  grouped(checked), kRounds, kFullPc));
  return 0;
}

}  // namespace
}  // namespace badegg::subject

int badegg_bench_main(const struct badegg_subject* subject, int argc, char** argv) {
  const std::string_view option = argc == 2 ? argv[1] : "";
  if (argc == 1 || option == "--json") return badegg::subject::bench(*subject, argc == 2);
  std::fputs(
      "Checks your decryption, and times it beside badegg's, a plain loop and memcpy. The only option is --json.\n",
      option == "--help" ? stdout : stderr);
  return option == "--help" ? 0 : 2;
}
