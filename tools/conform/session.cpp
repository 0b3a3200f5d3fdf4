// The course of a run: the planned cases, the user's saves, and then those of the seed.

#include "tools/conform/session.h"

#include "tools/conform/adapter_client.h"
#include "tools/conform/diagnosis.h"
#include "tools/conform/plan.h"
#include "tools/conform/save_requests.h"
#include "tools/conform/tolerances.h"
#include "tools/conform/triage.h"
#include "tools/os/files.h"
#include "tools/os/platform.h"
#include "tools/os/walk.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

constexpr size_t kDefaultRandomRounds = 8;
constexpr Duration kNoLimit = std::chrono::years(10);

/// Only of the kinds that the adapter has shown it answers.
Cases random_cases(Choices& choices, const Findings& findings) {
  std::vector<RequestKind> about_records;
  std::vector<Generation> about_saves, about_hostile_saves;
  for (const auto& [kind, count] : findings.judged) {
    if (kind.second < Verb::load) about_records.push_back(kind);
    if (kind.second == Verb::load) about_hostile_saves.push_back(kind.first);
    if (kind.second > Verb::load) about_saves.push_back(kind.first);
  }
  Cases cases;
  for (int i = 0; i < 64 && !about_records.empty(); ++i) {
    const auto& [generation, verb] = choices.pick(about_records);
    add_random_cases(cases, choices, verb, generation);
  }
  if (!about_saves.empty()) {
    for (Case& one : random_save_cases(choices, choices.pick(about_saves), 2)) cases.push_back(std::move(one));
  }
  for (int i = 0; i < 4 && !about_hostile_saves.empty(); ++i)
    cases.push_back(hostile_case(choices, choices.pick(about_hostile_saves)));
  return cases;
}

/// The files that can be used. The others are noted, each with its reason.
std::vector<std::string> own_saves(const std::string& folder, Findings& findings) {
  std::vector<std::string> paths;
  if (folder.empty()) return paths;
  for (const WalkEntry& entry : walk({folder})) {
    try {
      if (entry.is_special || !entry.problem.empty())
        throw Refusal(entry.is_special ? "this is no plain file" : entry.problem);
      findings.planned += own_save_cases(entry.path, read_file(entry.path)).size();
      paths.push_back(entry.path);
    } catch (const BadInput& refusal) {
      findings.unused_files.push_back(entry.path + ": " + cause_of(refusal));
    }
  }
  if (paths.empty()) {
    throw Refusal("--saves " + folder + " holds no save that a game would load" +
                  (findings.unused_files.empty() ? "" : " (" + findings.unused_files[0] + ")"));
  }
  findings.own_saves = paths.size();
  return paths;
}

void run_plan(Triage& triage, const Plan& plan, const std::vector<std::string>& saves, const Settings& settings,
              Findings& findings) {
  std::vector<std::span<const Case>> waiting;
  waiting.reserve(plan.stages.size());
  for (const Plan::Stage& stage : plan.stages) waiting.emplace_back(stage.cases);
  const auto ask = [&](std::span<const Case> cases, Clock::time_point pause, Clock::time_point deadline) {
    return cases.subspan(triage.work_through(cases, pause, deadline));
  };

  // The clock starts once the adapter is up.
  const Duration time = settings.time.value_or(kNoLimit);
  Clock::time_point start = Clock::now();
  ask(waiting[0].first(1), start + kNoLimit, start + time);
  waiting[0] = waiting[0].subspan(1);
  if (findings.failures.empty()) start = Clock::now();
  const Clock::time_point deadline = start + time;
  for (size_t i = 0; i < waiting.size(); ++i)
    waiting[i] = ask(waiting[i], start + time / 100 * plan.stages[i].ends_at_percent, deadline);
  for (const std::span<const Case> rest : waiting) ask(rest, deadline, deadline);
  for (const std::string& path : saves) {
    if (triage.is_over() || Clock::now() >= deadline) break;
    Cases cases = own_save_cases(path, read_file(path));
    number_own_cases(cases, std::filesystem::path(path).lexically_relative(settings.saves).string());
    ask(cases, deadline, deadline);
  }
  triage.take_up_put_off(deadline);
  findings.unasked = std::min(findings.unasked + triage.left_over(), findings.planned);
  const Ending early = triage.has_given_up() ? Ending::given_up
                       : triage.is_over()    ? Ending::stopped
                                             : Ending::cut_short;
  findings.ending = findings.unasked == 0 && !triage.is_over() ? Ending::complete : early;

  Choices choices = Choices::seeded(settings.seed);
  for (size_t round = 0; settings.time || round < kDefaultRandomRounds; ++round) {
    if (triage.is_over() || Clock::now() >= deadline || findings.cases == 0) break;
    triage.work_through(random_cases(choices, findings), deadline, deadline);
  }
}

void examine(Adapter& client, const std::vector<std::string>& saves, const Settings& settings, Allowances& allowed,
             Findings& findings, Progress* progress) {
  const Plan plan = make_plan([&](Verb verb, Generation generation) { return client.may_answer(verb, generation); });
  for (const Plan::Stage& stage : plan.stages) findings.planned += stage.cases.size();
  findings.unasked = findings.planned;
  findings.plan = plan.blocks;
  allowed.listed_as = earlier_numbers(plan.blocks, allowed.asked);
  const TimeBudget budget(settings.time || settings.command.empty() ? std::nullopt : std::optional(settings.timeout),
                          findings.planned);
  Triage triage(client, findings, allowed, settings.fail_fast, budget, progress);
  try {
    run_plan(triage, plan, saves, settings, findings);
  } catch (const Interrupted& interrupted) {
    findings.signal = interrupted.signal;
    if (!findings.is_complete()) findings.ending = Ending::interrupted;
  }
  triage.finish();
}

/// `build` prints its hex with a space between the bytes.
std::string with_hex_joined(std::string_view line) {
  std::string text;
  for (bool follows_a_byte = false; const std::string_view word : split(line, ' ')) {
    const bool is_byte = word.size() == 2 && is_hex(word);
    text.append(text.empty() || (std::exchange(follows_a_byte, is_byte) && is_byte) ? "" : " ").append(word);
  }
  return text;
}

/// A hostile file may show no generation, but those that a run keeps have their layout in their name.
Generation generation_named_in(const std::string& name) {
  for (const SaveLayout* layout : save_layouts()) {
    if (name.find("-" + std::string(layout->key) + "-") != std::string::npos) return generation_of(layout->game);
  }
  return III;
}

Case case_from(const std::string& line) {
  Case one = {parse_request(with_hex_joined(line)), "--case"};
  Request& request = one.request;
  if (!request.is_about_a_save()) {
    const std::string why = why_unfair(request);
    if (!why.empty()) throw Refusal("--case has no one right answer: " + why);
    return one;
  }
  try {
    if (request.verb == Verb::load) {
      one.save = std::make_shared<SaveCase>(
          SaveCase{std::filesystem::path(request.path).filename().string(), read_file(request.path)});
      request.generation = generation_named_in(one.save->name);
      return one;
    }
    const Case opening = own_save_cases(request.path, read_file(request.path))[0];
    one.save = opening.save;
    request.generation = opening.request.generation;
    if (request.edits_a_save()) edited_save(*opened_save(one.save->file).save, request);
  } catch (const BadInput& refusal) {
    throw Refusal(request.path + ": " + cause_of(refusal));
  }
  return one;
}

/// Asks exactly what the user asked, with no shrinking.
Findings examine_one(AdapterClient& client, const Case& one) {
  const Outcome outcome = client.ask(one, Patience::lingering);
  Findings findings;
  findings.tally(one.request, outcome.judgement);
  findings.unsupported = outcome.status == Status::unsupported ? 1 : 0;
  for (const Mismatch& mismatch : outcome.judgement.mismatches) {
    Failure failure = failure_of(one, mismatch, outcome.errors);
    failure.diagnosis = likely_mistake({one.request, mismatch}, {one.request, mismatch});
    if (std::ranges::count(findings.failures, failure.id, &Failure::id) == 0) findings.failures.push_back(failure);
  }
  return findings;
}

std::filesystem::path artifacts_folder(const std::string& asked) {
  if (!asked.empty()) {
    make_folder(asked);
    return std::filesystem::absolute(asked);
  }
  const auto [folder, is_ours] = make_private_folder(
      std::filesystem::absolute(std::filesystem::temp_directory_path() / "badegg-conform-").string());
  if (!is_ours) throw Refusal("cannot keep a failing save in " + folder + "; name a folder with --artifacts");
  return folder;
}

/// The file's name follows from its contents, so a request line is the same on every run and never goes stale.
void keep_save(Failure& failure, const Settings& settings, const AdapterClient& client) {
  const SaveCase& save = *failure.smallest.save;
  const std::filesystem::path folder = artifacts_folder(settings.artifacts);
  std::string name = hex_digits(std::hash<std::string_view>()(as_text(save.file)), 8) + "-" + save.name;
  // Someone may have edited the save that an earlier run kept.
  while (std::filesystem::exists(folder / name) && read_file((folder / name).string()) != save.file)
    name.insert(0, "new-");
  Request& request = failure.smallest.request = client.with_hints(failure.smallest);
  request.path = (folder / name).string();
  request.destination = (folder / ("resaved-" + name)).string();
  write_file({request.path, true}, save.file);
  for (std::string* text : {&failure.got, &failure.errors}) *text = replace_all(*text, client.scratch() + "/", "");
}

}  // namespace

Findings run_in_process(Adapter& adapter, const Settings& settings, Allowances& allowed) {
  Findings findings;
  examine(adapter, {}, settings, allowed, findings, nullptr);
  return findings;
}

Findings run_session(const Settings& settings, Allowances& allowed) {
  const std::optional<Case> only = settings.only.empty() ? std::nullopt : std::optional(case_from(settings.only));
  AdapterClient client(settings.command, settings.timeout);
  if (only) return examine_one(client, *only);
  Findings findings;
  const std::vector<std::string> saves = own_saves(settings.saves, findings);
  Progress progress("conform", "case", Progress::in_logs_too);
  examine(client, saves, settings, allowed, findings, &progress);
  for (Failure& failure : findings.failures) {
    if (failure.smallest.save) keep_save(failure, settings, client);
  }
  return findings;
}

}  // namespace badegg::conform
