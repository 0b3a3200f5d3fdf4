#include "tools/conform/adapter.h"

#include <utility>

namespace badegg::conform {
namespace {

/// The first two words of a message, which tell one error from another without the numbers that vary.
std::string gist_of(std::string_view message) {
  std::string gist;
  std::string word;
  for (const char c : std::string(message) + " ") {
    const char lower = static_cast<char>(c | 0x20);
    if (lower >= 'a' && lower <= 'z') {
      word += lower;
      continue;
    }
    if (std::ranges::count(gist, '-') == 2 || (c != ' ' && c != ':' && c != ',')) break;
    if (!word.empty()) gist += "-" + std::exchange(word, "");
  }
  return gist;
}

Judgement judge_error(const Answer& answer) {
  const std::string message = percent_decoded(answer.text.substr(answer.text.find("error") + 5));
  const std::string why =
      "An error is a failure. Answer \"unsupported\", or leave a key out, for what is not implemented.";
  return {true, {{"error" + gist_of(message), "answer", "an answer", ("error" + message).substr(0, 200), {}, why}}};
}

Judgement judge_save(const Case& asked, const Answer& answer, const std::function<Bytes()>& written) {
  if (answer.status != Status::ok) {
    return {true, {{"save-refused", "answer", "ok", std::string(status_key(answer.status))}}};
  }
  if (asked.request.verb == Verb::open) return judge_open(asked.save->file, answer);
  return judge_written(asked.request, asked.save->file, written());
}

}  // namespace

Outcome outcome_of(const Case& asked, const Answer& answer, const std::function<Bytes()>& written) {
  Outcome outcome = {answer.status, {}};
  if (asked.request.verb == Verb::load) {
    outcome.judgement.judged = answer.status != Status::unsupported;
  } else if (answer.status == Status::error) {
    outcome.judgement = judge_error(answer);
  } else if (answer.status != Status::unsupported) {
    outcome.judgement = asked.save ? judge_save(asked, answer, written) : judge_record(asked.request, answer);
  }
  if (asked.save) blame_state(outcome.judgement, *asked.save);
  if (const Pair* name = asked.echo ? answer.find(asked.echo->key) : nullptr)
    outcome.echoed = percent_decoded(name->value);
  return outcome;
}

}  // namespace badegg::conform
