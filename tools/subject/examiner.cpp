#include "tools/subject/examiner.h"

#include "tools/conform/diagnosis.h"
#include "tools/conform/keys.h"
#include "tools/conform/report.h"
#include "tools/conform/save_requests.h"
#include "tools/conform/shrink.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"

namespace badegg::subject {
namespace {

constexpr uint8_t kUnwritten = 0xA5;

bool has_a_number(const Key& key) {
  if (key.derived == nullptr) return key.is_number();
  return key.name.find("_name") == std::string::npos && key.name != "unown_letter" && key.name != "charset";
}

/// A signed field may come with its sign extended, or not.
std::string text_of(const Key& key, uint32_t value) {
  const bool is_negative = key.is_number() && key.field->type == Type::signed_byte && (value >> 7 == 1 || ~value < 128);
  return std::to_string(is_negative ? signed_value(*key.field, value) : value);
}

Judgement judge_line(const Request& request, const std::string& pairs) {
  return judge_record(request, parse_answer("ok" + pairs));
}

/// The first and the last taken slot of each list, which is where counts and offsets go wrong.
std::vector<std::string> keys_in(const Save& save) {
  std::vector<std::string> keys = {"trainer.tid", "trainer.sid", "trainer.money", "play_time.hours"};
  const std::vector<LocatedRecord> records = records_of(save);
  for (size_t i = 0; i < records.size(); ++i) {
    const auto is_beside = [&](size_t other) {
      return other < records.size() && records[other].where->box == records[i].where->box;
    };
    if (is_beside(i - 1) && is_beside(i + 1)) continue;
    for (const char* key : {".species", ".experience"}) keys.push_back(to_string(*records[i].where) + key);
  }
  return keys;
}

}  // namespace

bool Examiner::is_answer(int status) {
  if (status != 0 && status != -1) odd_status_ = status;
  return status == 0;
}

/// Most codecs know few of the keys. One that has long gone unanswered is asked only now and then.
bool Examiner::is_worth_asking(const void* key) {
  const size_t refusals = refusals_[key]++;
  return refusals < 256 || refusals % 256 == 0;
}

std::optional<std::string> Examiner::name_in(const Request& request, ByteView stored, const Key& key) {
  std::string name;
  for (size_t index = 0; index <= 2 * key.field->limit; ++index) {
    uint32_t point = 0;
    const std::string part = numbered(key.name, index);
    if (!is_answer(subject_.get(number_of(request.generation), stored.data(), stored.size(), part.c_str(), &point)))
      return std::nullopt;
    if (point == 0) break;
    append_utf8(name, std::min(point, 0x10FFFFU));
  }
  refusals_[&key] = 0;
  return name;
}

/// Every buffer has its exact size, so that a sanitizer sees a step past it.
Judgement Examiner::read(const Request& request) {
  const int generation = number_of(request.generation);
  const Facts facts(subject_of(request));
  const Bytes stored(request.bytes.begin(), request.bytes.end());
  std::vector<std::pair<const Key*, uint32_t>> values;
  bool agrees = true, judged = false;
  std::string pairs;
  for (const Key& key : keys_of(request.layout()).all()) {
    uint32_t value = 0;
    if (subject_.get == nullptr || !is_worth_asking(&key)) continue;
    if (const std::optional<std::string> name = key.is_text() ? name_in(request, stored, key) : std::nullopt) {
      judged = true;
      if (name != key.value(facts)) pairs += " " + key.name + "=" + percent_encoded(*name);
    }
    if (!has_a_number(key)) continue;
    if (!is_answer(subject_.get(generation, stored.data(), stored.size(), key.name.c_str(), &value))) continue;
    refusals_[&key] = 0;
    values.emplace_back(&key, value);
    agrees =
        agrees && (key.is_number() ? value == facts.record.get(*key.field) : key.value(facts) == std::to_string(value));
  }
  judged = judged || !values.empty();
  if (uint32_t holds = 0; subject_.get != nullptr && request.generation != II &&
                          is_answer(subject_.get(generation, stored.data(), stored.size(), "checksum_ok", &holds))) {
    judged = true;
    if (holds != (checksum_ok(facts.record) ? 1 : 0)) pairs += " checksum_ok=" + std::to_string(holds);
  }
  if (Bytes plain(stored.size(), kUnwritten);
      subject_.decrypt != nullptr && request.generation != II &&
      is_answer(subject_.decrypt(generation, stored.data(), plain.data(), plain.size()))) {
    judged = true;
    if (!same_bytes(plain, facts.record.bytes())) pairs += " plain=" + to_hex(plain);
  }
  // Words cost more than the codec does, so they are made only for an answer that is not exactly ours.
  if (agrees && pairs.empty()) return {judged};
  for (const auto& [key, value] : values) pairs += " " + key->name + "=" + text_of(*key, value);
  return judge_line(request, pairs);
}

Judgement Examiner::write(const Request& request) {
  const int generation = number_of(request.generation);
  Bytes stored(request.bytes.begin(), request.bytes.end());
  int status = -1;
  if (request.verb == Verb::set && subject_.set != nullptr) {
    status = subject_.set(generation, stored.data(), stored.size(), request.key.c_str(),
                          parse_integer(request.value).value());
  } else if (request.verb == Verb::encrypt && subject_.encrypt != nullptr) {
    const Bytes plain = std::exchange(stored, Bytes(stored.size(), kUnwritten));
    status = subject_.encrypt(generation, plain.data(), stored.data(), stored.size());
    if (status == 0 && same_bytes(stored, encrypt(subject_of(request)).bytes())) return {true};
  }
  return is_answer(status) ? judge_line(request, " stored=" + to_hex(stored)) : Judgement();
}

Judgement Examiner::open(const Case& one) {
  if (subject_.get_from_save == nullptr) return {};
  const Bytes file(one.save->file.begin(), one.save->file.end());
  std::string line = "ok";
  for (const std::string& key : keys_in(*opened_save(file).save)) {
    uint32_t value = 0;
    if (is_answer(
            subject_.get_from_save(number_of(one.request.generation), file.data(), file.size(), key.c_str(), &value)))
      line += " " + key + "=" + std::to_string(value);
  }
  return judge_open(file, parse_answer(line), Coverage::asked);
}

Judgement Examiner::resave(const Case& one) {
  if (subject_.resave == nullptr) return {};
  const Bytes file(one.save->file.begin(), one.save->file.end());
  Bytes written(file.size(), kUnwritten);
  if (!is_answer(subject_.resave(number_of(one.request.generation), file.data(), written.data(), file.size())))
    return {};
  return judge_written(one.request, file, written);
}

Judgement Examiner::load(const Case& one) {
  Bytes file(one.save->file.begin(), one.save->file.end());
  file.reserve(1);  // Never a null pointer.
  subject_.load(file.data(), file.size());
  return {true};
}

/// No case here is one that the list pins, so it goes by ids and conditions, as for conform's seeded cases.
bool Examiner::is_known(const Case& one, const Mismatch& mismatch) const {
  if (known_.empty()) return false;
  const std::string kind = kind_of(one.request.generation) + "/";
  return std::ranges::any_of(known_, [&](const auto& listed) {
    const auto& [id, entry] = listed;
    if (!id.starts_with(kind)) return false;
    const std::string cause = id.substr(kind.size());
    const bool is_its = cause == mismatch.cause || entry.pins.contains(mismatch.symptom()) ||
                        std::ranges::count(mismatch.follows_from, cause) != 0;
    return is_its && ((one.save && mismatch.key != "answer") || entry.allows(traits_of(one)));
  });
}

Judgement Examiner::judge(const Case& one) {
  if (is_known(one, crash_mismatch())) return ++passed_over_, Judgement();
  const Verb verb = one.request.verb;
  Judgement judgement = verb == Verb::read     ? read(one.request)
                        : verb == Verb::load   ? load(one)
                        : verb == Verb::open   ? open(one)
                        : verb == Verb::resave ? resave(one)
                                               : write(one.request);
  if (one.save) blame_state(judgement, *one.save);
  if (const std::optional<int> status = std::exchange(odd_status_, std::nullopt)) {
    judgement.add({"error",
                   "answer",
                   "0 or -1",
                   "it returned " + std::to_string(*status),
                   {},
                   "Return 0 for an answer, and -1 for what is not supported."});
  }
  std::erase_if(judgement.mismatches, [](const Mismatch& mismatch) { return mismatch.is_choice; });
  passed_over_ +=
      std::erase_if(judgement.mismatches, [&](const Mismatch& mismatch) { return is_known(one, mismatch); }) != 0 ? 1
                                                                                                                  : 0;
  return judgement;
}

std::optional<Mismatch> Examiner::fault_in(const Case& one) {
  Judgement judgement = judge(one);
  if (judgement.judged) ++answered_[{one.request.generation, one.request.verb}];
  if (judgement.mismatches.empty()) return std::nullopt;
  return std::move(judgement.mismatches[0]);
}

Failure Examiner::failure_from(const Case& one, const Mismatch& mismatch) {
  if (one.save) return failure_of(one, mismatch);
  Mismatch last = mismatch;
  const Case smallest = {shrunk(one.request, [&](const Request& request) {
    refusals_.clear();
    const Judgement judgement = judge({request});
    const Mismatch* again = judgement.find_again(mismatch);
    if (again != nullptr) last = *again;
    return again != nullptr;
  })};
  Failure failure = failure_of(smallest, last);
  failure.diagnosis = likely_mistake({one.request, mismatch}, {smallest.request, last});
  failure.needs = traits_of(smallest);
  return failure;
}

Mismatch crash_mismatch() { return {"crash", "answer", "an answer", "a sanitizer's report, above"}; }

void print_failure(const Failure& failure) {
  reserve_standard_output();
  print_line(failure_text(failure));
}

}  // namespace badegg::subject
