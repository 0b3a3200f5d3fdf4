// The plan of a run: which cases come first, and how the time is shared.

#include "tools/conform/session.h"

#include "tools/conform/diagnosis.h"
#include "tools/conform/known_failures.h"
#include "tools/conform/tolerances.h"
#include "tools/conform/triage.h"
#include "tools/formats/input.h"
#include "tools/os/files.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

using namespace std::chrono_literals;

constexpr Duration kDefaultTime = 8s;
constexpr size_t kDefaultRandomRounds = 8;

/// Cases that are made a few at a time. A stage stops at its share of the time, and resumes if any is left.
struct Stage {
  std::vector<std::function<Cases()>> makers;
  int ends_at_percent;
  size_t made = 0;
  Cases waiting{};

  bool is_done() const { return made == makers.size() && waiting.empty(); }
};

void run_stage(Triage& triage, Stage& stage, Clock::time_point pause, Clock::time_point deadline) {
  while (!stage.is_done() && !triage.is_over() && Clock::now() < pause) {
    if (stage.waiting.empty()) stage.waiting = stage.makers[stage.made++]();
    const size_t done = triage.work_through(stage.waiting, pause, deadline);
    stage.waiting.erase(stage.waiting.begin(), stage.waiting.begin() + static_cast<ptrdiff_t>(done));
  }
}

/// Only of the kinds that the adapter has shown it answers.
Cases random_cases(Choices& choices, const Findings& findings) {
  std::vector<std::pair<Generation, Verb>> about_records;
  std::vector<Generation> about_saves;
  for (const auto& [kind, count] : findings.judged) {
    if (kind.second < Verb::open) about_records.push_back(kind);
    if (kind.second >= Verb::open) about_saves.push_back(kind.first);
  }
  Cases cases;
  for (int i = 0; i < 64 && !about_records.empty(); ++i) {
    const auto& [generation, verb] = choices.pick(about_records);
    add_random_cases(cases, choices, verb, generation);
  }
  if (!about_saves.empty() && (about_records.empty() || choices.one_in(32))) {
    for (Case& one : random_save_cases(choices, choices.pick(about_saves))) cases.push_back(std::move(one));
  }
  return cases;
}

/// An ordinary record of each generation, so that the clock starts once the adapter is up.
Cases greetings() {
  Cases cases;
  Choices choices = Choices::seeded(0);
  for (const Generation generation : {III, IV, II}) {
    const Case model = {request_for(Verb::read, AnyStored(record_layout(generation, Box)))};
    cases.push_back({ordinary_case(choices, model).request, "an ordinary record"});
  }
  return cases;
}

void run_plan(Triage& triage, const Settings& settings) {
  const Duration time = settings.time.value_or(kDefaultTime);
  Clock::time_point start = Clock::now();
  const Cases first = greetings();
  triage.work_through(std::span(first).first(1), Clock::time_point::max(), start + time);
  if (settings.time && triage.findings().failures.empty()) start = Clock::now();
  const Clock::time_point deadline = start + time;
  triage.work_through(std::span(first).subspan(1), deadline, deadline);

  std::vector<Stage> stages = {
      {{vector_cases}, 30}, {{extreme_cases, name_cases}, 55}, {save_cases(), 80}, {{table_cases, bit_cases}, 100}};
  for (Stage& stage : stages) run_stage(triage, stage, start + time * stage.ends_at_percent / 100, deadline);
  for (Stage& stage : stages) run_stage(triage, stage, deadline, deadline);
  triage.findings().is_complete = std::ranges::all_of(stages, &Stage::is_done) && !triage.is_over();

  Choices choices = Choices::seeded(settings.seed);
  for (size_t round = 0; settings.time || round < kDefaultRandomRounds; ++round) {
    if (triage.is_over() || Clock::now() >= deadline || triage.findings().cases == 0) break;
    triage.work_through(random_cases(choices, triage.findings()), deadline, deadline);
  }
}

Case case_from(const std::string& line) {
  Case one = {parse_request(line), "--case"};
  if (!one.request.is_about_a_save()) {
    const std::string why = why_unfair(one.request);
    if (!why.empty()) throw Refusal("--case has no one right answer: " + why);
    return one;
  }
  try {
    const Input input = detect(one.request.path, read_file(one.request.path));
    if (!input.save || !input.save->loads) throw Refusal("this is no save that the game would load");
    one.request.generation = input.generation;
  } catch (const BadInput& refusal) {
    throw Refusal(one.request.path + ": " + cause_of(refusal));
  }
  one.save = std::make_shared<SaveCase>(
      SaveCase{std::filesystem::path(one.request.path).filename(), read_file(one.request.path)});
  return one;
}

/// Asks exactly what the user asked, with no shrinking.
Findings examine_one(AdapterClient& client, const Case& one) {
  const Outcome outcome = client.ask(one, Patience::lingering);
  Findings findings;
  findings.cases = findings.judged[{one.request.generation, one.request.verb}] = outcome.judgement.judged ? 1 : 0;
  findings.unsupported = outcome.status == Status::unsupported ? 1 : 0;
  findings.unknown_keys = {outcome.judgement.unknown_keys.begin(), outcome.judgement.unknown_keys.end()};
  for (const Mismatch& mismatch : outcome.judgement.mismatches) {
    Failure failure = failure_of(one, mismatch, outcome.errors);
    failure.diagnosis = diagnose({one.request, mismatch}, {one.request, mismatch});
    if (std::ranges::count(findings.failures, failure.id, &Failure::id) == 0) findings.failures.push_back(failure);
  }
  return findings;
}

std::filesystem::path artifacts_folder(const std::string& asked) {
  if (!asked.empty()) {
    make_folder(asked);
    return std::filesystem::absolute(asked);
  }
  const auto [folder, is_ours] =
      make_private_folder(std::filesystem::absolute(std::filesystem::temp_directory_path()) / "badegg-conform-");
  if (!is_ours) throw Refusal("cannot keep a failing save in " + folder + "; name a folder with --artifacts");
  return folder;
}

/// The file's name follows from its contents, so a request line is the same on every run and never goes stale.
void keep_save(Failure& failure, const Settings& settings, const std::string& scratch) {
  const SaveCase& save = *failure.smallest.save;
  const std::filesystem::path folder = artifacts_folder(settings.artifacts);
  std::string name = hex_digits(std::hash<std::string_view>()(as_text(save.file)), 8) + "-" + save.name;
  // Someone may have edited the save that an earlier run kept.
  while (std::filesystem::exists(folder / name) && read_file(folder / name) != save.file) name.insert(0, "new-");
  Request& request = failure.smallest.request;
  request.path = folder / name;
  request.destination = folder / ("resaved-" + name);
  write_file({request.path, true}, save.file);
  for (std::string* text : {&failure.got, &failure.errors}) *text = replace_all(*text, scratch + "/", "");
}

}  // namespace

Findings examine(const Settings& settings) {
  const std::optional<Case> only = settings.only.empty() ? std::nullopt : std::optional(case_from(settings.only));
  AdapterClient client(settings.command, settings.timeout);
  if (only) return examine_one(client, *only);
  const auto is_enough = [&](const Findings& findings) {
    return settings.fail_fast && Verdicts{findings, settings.overlooked}.new_failures() != 0;
  };
  Triage triage(client, is_enough);
  run_plan(triage, settings);
  for (Failure& failure : triage.findings().failures) {
    if (failure.smallest.save) keep_save(failure, settings, client.scratch());
  }
  return std::move(triage.findings());
}

}  // namespace badegg::conform
