// Answers to `steps`.

#include <nlohmann/json.hpp>

#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/formats/step_text.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg::conform {
namespace {

struct Replay {
  std::string stored;
  std::map<std::string, Json> reads;  ///< By "answer.N".
  std::vector<std::string> causes;    ///< One for each step.
};

Replay replayed(const Request& request) {
  const Setting setting = {game_from_key(request.game)};
  Simulation simulation(AnyStored::from(request.layout(), request.bytes), setting);
  Replay replay;
  for (const std::string_view text : split(request.value, ' ')) {
    const Step step = parse_step(simulation.record(), percent_decoded(text));
    const Json answer = answer_json(step, simulation.apply(step));
    if (answer["answer"].is_number()) replay.reads[numbered("answer", replay.causes.size())] = answer;
    replay.causes.push_back("step-" + std::string(badegg::kind_of(step.action).key));
  }
  replay.stored = to_hex(simulation.record().bytes());
  return replay;
}

}  // namespace

std::string steps_answer(const Request& request) {
  const Replay replay = replayed(request);
  std::string answer = "ok stored=" + replay.stored;
  for (const auto& [key, read] : replay.reads) answer += " " + key + "=" + read["answer"].dump();
  return answer;
}

std::string why_steps_fail(const Request& request) {
  try {
    return replayed(request), "";
  } catch (const BadInput& refusal) {
    return cause_of(refusal);
  }
}

/// Every beginning of a sequence is asked before it, so the last step is to blame unless an earlier one has failed.
Judgement judge_steps(const Request& request, const Answer& answer) {
  const Replay replay = replayed(request);
  Judgement judgement;
  const auto blame = [&](std::string_view key, const std::string& expected, std::string_view got) {
    judgement.add({replay.causes.back(), std::string(key), expected, std::string(got), replay.causes,
                   "badegg simulate replays these steps on our model."});
  };
  if (answer.status != Status::ok) blame("stored", replay.stored, status_key(answer.status));
  for (const auto& [key, value] : answer.pairs) {
    if (const auto read = replay.reads.find(std::string(key)); read != replay.reads.end()) {
      const Json got = parse_integer(value).value_or(INT64_MIN);
      if (got != read->second["answer"] && got != read->second.value("answer_leafgreen", Json()))
        blame(key, read->second["answer"].dump(), value);
    } else if (key == "stored") {
      // Where the game fills a party part from stale memory, our model leaves none.
      const size_t judged = replay.causes.back() == "step-withdraw" ? replay.stored.size() : std::string::npos;
      if (to_hex(from_hex(value).value_or(Bytes())).substr(0, judged) != replay.stored)
        blame(key, replay.stored, value);
    } else {
      judgement.unknown_keys.emplace_back(key);
    }
  }
  judgement.judged = answer.status != Status::ok || judgement.unknown_keys.size() < answer.pairs.size();
  return judgement;
}

}  // namespace badegg::conform
