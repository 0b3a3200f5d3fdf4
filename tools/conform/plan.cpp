#include "tools/conform/plan.h"

#include "codec/game/cipher.h"

namespace badegg::conform {
namespace {

/// FNV-1a, which unlike std::hash is the same everywhere.
class Digest {
 public:
  void add(std::string_view text) {
    for (const char c : text) value_ = (value_ ^ static_cast<uint8_t>(c)) * 16777619;
  }
  void add(const Request& request) {
    for (const std::string_view part : {verb_key(request.verb), as_text(request.bytes)}) add(part);
    add(request.key + request.value);
  }
  uint32_t value() const { return value_; }

 private:
  uint32_t value_ = 2166136261;
};

/// An ordinary record of each generation, which shows at once whether the adapter answers at all.
Cases greetings() {
  Cases cases;
  Choices choices = Choices::seeded(0);
  for (const Generation generation : {III, IV, II}) {
    const Case model = {request_for(Verb::read, AnyStored(record_layout(generation, Box)))};
    cases.push_back({ordinary_case(choices, model).request, "an ordinary record"});
  }
  return cases;
}

/// Drawn like the seeded cases, so that what fails among those has been seen to fail here.
Cases mixed_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(5);
  for (int round = 0; round < 40; ++round) {
    for (const Generation generation : generations) {
      for (const Verb verb : {Verb::read, Verb::read, Verb::set, round % 2 == 0 ? Verb::guess : Verb::encrypt}) {
        if (generation != II || verb == Verb::read || verb == Verb::set)
          add_random_cases(cases, choices, verb, generation);
      }
    }
  }
  return cases;
}

}  // namespace

Plan make_plan() {
  Plan plan;
  Digest digest;
  uint32_t next = 1;
  const auto add = [&](Cases cases, int ends_at_percent) {
    for (Case& one : cases) {
      one.number = next;
      next += one.echo ? 2 : 1;
      digest.add(one.request);
      digest.add(one.origin);
    }
    plan.stages.push_back({std::move(cases), ends_at_percent});
  };
  add(greetings(), 100);
  add(vector_cases(), 20);
  // Generation V comes after all the others, since it is asked only of an adapter that offers it.
  constexpr std::array kEarlier = {III, IV, II};
  constexpr std::array kOffered = {V};
  constexpr Cases (*kStages[])(Generations) = {extreme_cases, name_cases, save_cases,
                                               table_cases,   bit_cases,  mixed_cases};
  constexpr int kEnds[] = {32, 40, 60, 68, 76, 80, 84, 86, 92, 95, 98, 100};
  const int* end = std::begin(kEnds);
  for (const Generations generations : {Generations(kEarlier), Generations(kOffered)}) {
    for (const auto stage : kStages) add(stage(generations), *end++);
  }
  plan.digest = hex_digits(digest.value(), 8);
  return plan;
}

void number_own_cases(Cases& cases, std::string_view name) {
  for (Case& one : cases) {
    Digest digest;
    digest.add(name);
    digest.add(one.request);
    one.number = digest.value() | kFirstOwnCase;
  }
}

}  // namespace badegg::conform
