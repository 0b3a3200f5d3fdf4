#include "tools/conform/adapter_client.h"

#include <fstream>
#include <utility>

#include "tools/conform/keys.h"
#include "tools/os/files.h"
#include "tools/os/platform.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::conform {
namespace {

using namespace std::chrono_literals;

constexpr size_t kLongestAnswer = size_t{1} << 20, kLongestSaveAnswer = size_t{32} << 20;

Status status_of(Trouble trouble) {
  return trouble == Trouble::flood ? Status::flood : trouble == Trouble::crash ? Status::crash : Status::hang;
}

std::string shortened(std::string_view text) { return std::string(text.substr(0, 200)); }

std::string_view advice_for(Status status) {
  switch (status) {
    case Status::junk:
      return "An answer is ok with key=value pairs, empty, bad_egg, unsupported or error. Percent-encode text, and log "
             "to standard error.";
    case Status::flood: return "Each request takes exactly one line. Log to standard error.";
    case Status::hang:
      return "It loops, or it does not flush its output after each line. If it is only slow, raise --timeout.";
    default: return "The adapter ended instead of answering.";
  }
}

}  // namespace

AdapterClient::AdapterClient(std::vector<std::string> command, Duration timeout)
    : process_(std::move(command)), timeout_(timeout), scratch_(make_scratch_folder()) {}

AdapterClient::~AdapterClient() {
  std::error_code ignored;
  std::filesystem::remove_all(scratch_, ignored);
}

Duration AdapterClient::time_for(const Case& asked, Patience patience) const {
  const Duration time = (asked.save ? 3 : 1) * timeout_ / (patience == Patience::brief ? 10 : 1);
  if (!is_fresh_) return time;
  return starts_ == 1 ? 5 * timeout_ : time + 2 * startup_.value_or(0s);
}

Outcome AdapterClient::disrupted(Status status, const std::string& detail) {
  Outcome outcome = {status, {true}, std::nullopt, process_.take_errors()};
  if (status == Status::crash && starts_ == 1 && !has_answered() && !process_.has_read()) {
    throw Refusal("the adapter ended before it read a request (" + detail + ")" +
                  (outcome.errors.empty() ? "" : ": " + replace_all(outcome.errors, "\n", " ")));
  }
  const std::string key(status_key(status));
  outcome.judgement.add(
      {key, "answer", "an answer", key + ": " + shortened(detail), {}, std::string(advice_for(status))});
  restart();
  return outcome;
}

Outcome AdapterClient::receive(const Case& asked, Patience patience) {
  const Reply reply = process_.receive(time_for(asked, patience), asked.save ? kLongestSaveAnswer : kLongestAnswer);
  is_fresh_ = false;
  if (reply.trouble) return disrupted(status_of(*reply.trouble), reply.detail);
  const Answer answer = parse_answer(reply.line);
  if (answer.status == Status::junk)
    return disrupted(Status::junk, answer.text.empty() ? "a blank line" : shortened(answer.text));
  return outcome_of(asked, answer, [&] {
    try {
      return read_file(scratch_ + "/resaved-" + asked.save->name);
    } catch (const BadInput&) {
      return Bytes();  // The judge has words for a file that is not there.
    }
  });
}

bool AdapterClient::offers(std::string_view word) {
  if (!offered_) offered_ = greet();
  return offered_->contains(word);
}

Request AdapterClient::with_hints(const Case& one) const {
  Request request = one.request;
  if (one.save && offered_ && offered_->contains("game")) {
    request.game = one.save->game;
    request.charset = one.save->charset;
  }
  return request;
}

std::set<std::string, std::less<>> AdapterClient::greet() {
  const Duration time = timeout_ + (process_.is_running() ? 0s : 2 * startup_.value_or(0s));
  process_.send(std::string(kHello) + "\n");
  const Reply reply = process_.receive(time, kLongestAnswer);
  const Answer answer = parse_answer(reply.line);
  std::set<std::string, std::less<>> offered;
  for (const char* key : {"requests", "kinds", "hints"}) {
    const Pair* offer = answer.find(key);
    const std::string words = offer != nullptr ? percent_decoded(offer->value) : "";
    for (const std::string_view word : split(words, ',')) {
      if (word == kind_of(V) || word == "game" || std::ranges::count(kVerbs, word, verb_key) != 0)
        offered.emplace(word);
    }
  }
  // Whatever else it made of a line that it need not know, that is forgotten with the process.
  if (offered.empty()) process_.finish();
  return offered;
}

Outcome AdapterClient::ask(const Case& one, Patience patience) {
  Request request = with_hints(one);
  if (one.save) {
    request.path = scratch_ + "/" + one.save->name;
    request.destination = scratch_ + "/resaved-" + one.save->name;
    if (!(std::ofstream(request.path, std::ios::binary) << as_text(one.save->file) << std::flush)) {
      throw Refusal("cannot write " + request.path);
    }
  }
  is_fresh_ = !process_.is_running();
  starts_ += is_fresh_ ? 1 : 0;
  const Clock::time_point start = Clock::now();
  process_.send(to_line(request) + "\n");
  Outcome outcome = receive(one, patience);
  if (!is_disruption(outcome.status)) {
    const Duration wait = patience == Patience::lingering || !has_answered() ? 20ms : 0ms;
    const Duration taken = Clock::now() - start;
    if (const std::optional<std::string> surplus = process_.surplus(wait)) {
      outcome = disrupted(Status::flood, "a second line: " + *surplus);
    } else {
      outcome.errors = process_.take_errors();
      if (!has_answered()) startup_ = taken;
    }
  }
  std::error_code ignored;
  if (one.save) std::filesystem::remove(request.path, ignored);
  if (one.save) std::filesystem::remove(request.destination, ignored);
  return outcome;
}

std::vector<Outcome> AdapterClient::ask_all(std::span<const Case> cases, Clock::time_point deadline) {
  const auto patience = [&](const Case& one) {
    return !one.save && hanging_.contains(one.request.generation) ? Patience::brief : Patience::full;
  };
  if (cases.size() == 1 || !process_.is_running()) return {ask(cases[0], patience(cases[0]))};
  for (const Case& one : cases) process_.send(to_line(one.request) + "\n");
  std::vector<Outcome> outcomes;
  outcomes.reserve(cases.size());
  for (const Case& one : cases) {
    outcomes.push_back(receive(one, patience(one)));
    if (is_disruption(outcomes.back().status)) return outcomes;
    if (outcomes.size() < cases.size() && Clock::now() > deadline) {
      restart();  // Or its next answers would be to requests that we have dropped.
      return outcomes;
    }
  }
  process_.take_errors();
  if (!process_.surplus(0ms)) return outcomes;
  restart();
  return {};
}

}  // namespace badegg::conform
