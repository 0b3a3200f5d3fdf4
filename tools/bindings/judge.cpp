// conform's judge, on values and on functions of another language.

#include <csignal>

#include "tools/bindings/call.h"
#include "tools/conform/diagnosis.h"
#include "tools/conform/keys.h"
#include "tools/conform/report.h"
#include "tools/conform/report_json.h"
#include "tools/conform/session.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::bindings {
namespace {

using namespace conform;

/// The answer about a save may have tens of thousands of keys, too many for an object that keeps their order.
using Unordered = nlohmann::json;

void append_pairs(std::string& line, const std::string& key, const Unordered& value, int depth = 0) {
  if (depth > 32) throw Refusal("an answer is nested more than 32 levels deep");
  if (value.is_structured()) {
    for (const auto& [inner, member] : value.items())
      append_pairs(line, key.empty() ? inner : key + "." + inner, member, depth + 1);
  } else if (!value.is_null()) {
    const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    line += " " + replace_all(percent_encoded(key), "%3A", ":") + "=" + percent_encoded(text);
  }
}

/// An answer in JSON is an object of keys, which may nest; "empty" or "bad_egg"; null; or {"error": TEXT}.
std::string line_for(const Unordered& answer) {
  if (answer.is_null()) return "unsupported";
  if (answer == "empty" || answer == "bad_egg" || answer == "unsupported") return answer;
  if (!answer.is_object() || answer.contains("")) return "error " + percent_encoded("no mapping of keys was returned");
  if (answer.contains("error") && answer["error"].is_string())
    return "error " + percent_encoded(answer["error"].get<std::string>());
  std::string line = "ok";
  append_pairs(line, "", answer);
  return line;
}

/// The verb, then its arguments in the protocol's order. The record or the save is null, and travels apart.
Json arguments_of(const Request& request) {
  Json list = {verb_key(request.verb)};
  if (request.verb == Verb::steps) return {"steps", request.game, nullptr, split(request.value, ' ')};
  if (!request.is_about_a_save()) list.push_back(number_of(request.generation));
  list.push_back(nullptr);
  if (!request.key.empty()) list.push_back(request.key);
  if (request.verb == Verb::put) list.push_back({{"hex", to_hex(request.bytes)}});
  if (request.verb != Verb::set && request.verb != Verb::edit) return list;
  const std::optional<int64_t> number = request.key.ends_with("name") ? std::nullopt : parse_integer(request.value);
  list.push_back(number ? Json(*number) : Json(request.value));
  return list;
}

class FunctionAdapter final : public Adapter {
 public:
  explicit FunctionAdapter(const Call& call)
      : call_(call),
        requests_(call.options.value("requests", Json::array())),
        generations_(call.options.value("generations", Json::array())) {
    if (call.adapter == nullptr || !requests_.is_array() || !generations_.is_array())
      throw Refusal("conform needs an adapter, and lists of requests and generations");
    for (const Json& verb : requests_) {
      if (std::ranges::count(kVerbs, verb, [](Verb one) { return Json(verb_key(one)); }) == 0)
        throw Refusal("there is no request " + shown(verb));
    }
  }

  bool may_answer(Verb verb, Generation generation) const override {
    return has(requests_, verb_key(verb)) && has(generations_, number_of(generation));
  }

  bool offers(std::string_view word) override {
    return word == kind_of(V) ? has(generations_, 5) : has(requests_, word);
  }

  Outcome ask(const Case& one, Patience /*patience*/) override {
    const Request& request = one.request;
    if (!may_answer(request.verb, request.generation)) return {Status::unsupported, {}};
    const ByteView data = one.save ? one.save->file : request.bytes;
    const char* text = call_.adapter(call_.context, json_line(arguments_of(request)).c_str(), data.data(), data.size());
    if (text == nullptr) throw Interrupted{SIGINT};
    Unordered answer = Unordered::parse(text, nullptr, false);
    // Bytes come as {"stored": HEX}, a save's too. Whatever a loader returns, it has not crashed.
    Bytes written;
    if (request.verb >= Verb::resave && answer.contains("stored") && answer["stored"].is_string()) {
      written = from_hex(answer["stored"].get_ref<const std::string&>()).value_or(Bytes());
      answer = Unordered::object();
    }
    const std::string line = request.verb == Verb::load ? "ok" : line_for(answer);
    return outcome_of(one, parse_answer(line), [&] { return written; });
  }

 private:
  static bool has(const Json& list, const Json& member) {
    return std::find(list.begin(), list.end(), member) != list.end();
  }

  const Call& call_;
  Json requests_, generations_;
};

Result run_conform(const Call& call) {
  FunctionAdapter adapter(call);
  const std::string list = call.text("known").value_or("");
  Allowances allowed = {parse_known_failures(list), call.flag("allow_choices"), cases_asked_in(list)};
  Findings findings = run_in_process(
      adapter, {.command = {}, .seed = call.number("seed").value_or(0), .fail_fast = call.flag("fail_fast")}, allowed);
  if (findings.cases == 0 && findings.signal == 0)
    throw Refusal("nothing could be judged: no answer had a key that badegg knows");
  for (Failure& failure : findings.failures) {
    if (failure.smallest.save)
      failure.smallest.request.path = failure.smallest.request.destination = failure.smallest.save->name;
  }
  const Verdicts verdicts = {findings, allowed};
  Json report = report_json(verdicts, call.number("seed").value_or(0));
  std::vector<std::string> paragraphs;
  for (size_t i = 0; const Failure& failure : findings.failures) {
    if (failure.smallest.save) report["failures"][i]["save"] = to_hex(failure.smallest.save->file);
    if (++i; verdicts.fails_the_run(failure)) paragraphs.push_back(failure_text(failure));
  }
  for (const std::string& id : verdicts.unexpected_passes())
    paragraphs.push_back("PASSES " + id + "  Take it off the list of known failures.");
  paragraphs.push_back(summary_of(verdicts));
  report.update({{"passes", verdicts.pass()}, {"text", joined(paragraphs, "\n\n")}});
  if (findings.is_complete() && list.empty()) report["known"] = known_failures_text(findings);
  return {json_line(report)};
}

Result judge(const Call& call) {
  const std::optional<Generation> generation = call.generation();
  if (!generation || layout_of_size(call.data.size(), generation) == nullptr)
    throw Refusal(counted(call.data.size(), "byte") + " are no box or party record of that generation");
  const Request request = {Verb::read, *generation, to_bytes(call.data)};
  const std::string line = line_for(Unordered::parse(json_line(call.options.value("values", Json()))));
  const Answer answer = parse_answer(line);
  const Judgement judgement = answer.status <= Status::bad_egg ? judge_record(request, answer) : Judgement();
  if (!judgement.judged) throw Refusal("nothing could be judged: the values have no key that badegg knows");
  std::vector<std::string> texts;
  Json failures = Json::array();
  for (const Mismatch& mismatch : judgement.mismatches) {
    if (mismatch.is_choice && call.flag("allow_choices", true)) continue;
    Failure failure = failure_of({request}, mismatch);
    failure.diagnosis = likely_mistake({request, mismatch}, {request, mismatch});
    texts.push_back(failure_text(failure));
    failures.push_back({{"id", failure.id},
                        {"key", failure.key},
                        {"expected", failure.expected},
                        {"got", failure.got},
                        {"diagnosis", failure.diagnosis},
                        {"choice", failure.is_choice}});
  }
  return {json_line({{"passes", failures.empty()},
                     {"text", joined(texts, "\n\n")},
                     {"failures", failures},
                     {"unknown_keys", judgement.unknown_keys}})};
}

const Handler kJudges[] = {{"judge", "generation values allow_choices", judge},
                           {"conform", "requests generations known allow_choices fail_fast seed", run_conform}};

}  // namespace
}  // namespace badegg::bindings
