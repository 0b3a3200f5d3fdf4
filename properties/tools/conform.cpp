// What `badegg conform` reads from other people, and how it judges.

#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/conform/diagnosis.h"
#include "tools/conform/keys.h"
#include "tools/conform/known_failures.h"
#include "tools/conform/reference_adapter.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

/// Of any verb about a record, fair or not.
Request any_request(Choices& input) {
  const Generation generation = input.pick(kGenerations);
  const Layout& layout = record_layout(generation, input.pick({Box, Party}));
  const Verb verb = input.pick({Verb::read, Verb::guess, Verb::encrypt, Verb::set});
  const AnyStored record = any_record(input, layout);
  const AnyField& field = input.pick(layout.fields());
  const AnyPlain plain = decrypt(record);
  if (verb != Verb::set) return input.one_in(2) ? request_for(verb, plain) : request_for(verb, record);
  if (field.type != Type::text) return set_request(plain, field, edge_value(input, field));
  return request_for(verb, record, std::string(field.name), any_name(input, charset_of(plain), field));
}

/// A request, an answer or a list of known failures, now and then with a byte changed.
Bytes draw_line(Choices& choices) {
  const std::string request = to_line(any_request(choices));
  Bytes line = to_bytes(as_bytes(choices.pick<std::string>(
      {request, reference_answer(request), "resave a%20b.sav c.sav", "# ours\ngen3/ball  # soon\r\n\ngen4/party.hp"})));
  if (choices.one_in(2)) line[choices.below(line.size())] = choices.byte();
  return line;
}

void requests_read_back(Choices& input) {
  const std::string_view line = as_text(input.rest());
  std::optional<Request> request;
  if (refuses([&] { request = parse_request(line); })) return;
  require(parse_request(to_line(*request)) == *request, "the request changed on being written and read again");
  // A request about a save would touch whatever file it names.
  if (request->is_about_a_save()) return;
  require(parse_answer(reference_answer(line)).status != Status::junk, "our adapter answered with junk");
}

void text_survives_percent_encoding(Choices& input) {
  const std::string_view text = as_text(input.rest());
  const std::string line = "ok nickname=" + percent_encoded(text);
  const Answer answer = parse_answer(line);
  require_equal(answer.pairs.size(), 1, "pairs");
  require_equal(percent_decoded(answer.pairs[0].value), text, "text");
}

void any_answer_is_judged(Choices& input) {
  const std::string_view line = as_text(input.rest());
  const Answer answer = parse_answer(line);
  if (answer.status > Status::bad_egg) return;
  Choices choices = Choices::seeded(line.size());
  for (int round = 0; round < 4; ++round) {
    const Request request = any_request(choices);
    if (!why_unfair(request).empty()) continue;
    const Judgement judgement = judge_record(request, answer);
    for (const Mismatch& mismatch : judgement.mismatches) {
      require(judgement.judged && mismatch.expected != mismatch.got,
              "a mismatch of " + mismatch.key + " shows nothing");
      likely_mistake({request, mismatch}, {request, mismatch});
      const std::string id = kind_of(request.generation) + "/" + mismatch.cause;
      require(parse_known_failures(id).contains(id), id + " cannot be listed as known");
    }
  }
}

void known_failures_read_back(Choices& input) {
  const std::string_view text = as_text(input.rest());
  KnownFailures known;
  if (refuses([&] { known = parse_known_failures(text); })) return;
  Findings findings;
  findings.plan = {{static_cast<uint32_t>(text.size()), 7}};
  std::set<uint32_t> numbers;
  for (size_t at = 0; at + 4 <= text.size(); at += 4) numbers.insert(load32(as_bytes(text), at) >> (at % 32));
  for (const auto& entry : known) {
    Failure& failure = findings.failures.emplace_back();
    failure.id = entry.first;
    failure.key = "any " + std::string(text);
    failure.sightings["ball"] = numbers;
  }
  const std::string written = known_failures_text(findings);
  require_equal(known_failures_text(findings, written), written, "the list, updated again");
  const KnownFailures again = parse_known_failures(written);
  require(written.find("\ncases ") == std::string::npos || cases_asked_in(written) == findings.plan,
          "the cases that were asked");
  require_equal(again.size(), known.size(), "entries");
  for (const auto& [id, entry] : again) {
    require(known.contains(id), id + " was not listed");
    if (entry.pins.empty()) continue;
    for (const uint32_t number : numbers) {
      for (const uint32_t near : {number - 1, number, number + 1})
        require_equal(entry.pins.at("ball").contains(near), numbers.contains(near), "case " + std::to_string(near));
    }
  }
}

void our_answers_pass(Choices& input) {
  const Request request = any_request(input);
  if (!why_unfair(request).empty() || (request.generation == II && request.verb == Verb::guess)) return skip();
  const std::string line = reference_answer(to_line(request));
  const Answer answer = parse_answer(line);
  require(answer.status <= Status::empty, line);
  const Judgement judgement = judge_record(request, answer);
  require(judgement.judged && judgement.unknown_keys.empty(), "not all of our answer was judged");
  if (!judgement.mismatches.empty()) require_equal(judgement.mismatches[0].got, judgement.mismatches[0].expected, line);
}

void a_wrong_number_is_named(Choices& input) {
  const AnyPlain record = ordinary_record(input, record_layout(input.pick(kGenerations), Party));
  const AnyField& field = input.pick(record.layout().fields());
  if (field.type == Type::text || field.type == Type::computed) return skip();
  const std::string got = std::to_string(number_in(record.bytes(), field) ^ int64_t{1} << input.below(field.width));
  const std::string line = "ok " + std::string(field.name) + "=" + got;
  const Judgement judgement = judge_record(request_for(Verb::read, encrypt(record)), parse_answer(line));
  require_equal(judgement.mismatches.size(), 1, "mismatches of " + line);
  require_equal(judgement.mismatches[0].key, field.name, "key");
}

const Registration kLines({.name = "conform-lines",
                           .summary = "Requests, adapters' answers and lists of known failures",
                           .max_size = 8192,
                           .draw = draw_line,
                           .laws = {{"request", requests_read_back},
                                    {"percent", text_survives_percent_encoding},
                                    {"answer", any_answer_is_judged},
                                    {"known-failures", known_failures_read_back}}});

const Registration kJudge({.name = "conform-judge",
                           .summary = "conform passes right answers and names wrong ones",
                           .cases = 2000,
                           .laws = {{"ours-pass", our_answers_pass}, {"wrong-number", a_wrong_number_is_named}}});

}  // namespace
}  // namespace badegg::conform
