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
Cases mixed_cases() {
  Cases cases;
  Choices choices = Choices::seeded(5);
  for (int round = 0; round < 40; ++round) {
    for (const Generation generation : {III, IV, II}) {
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
  add(vector_cases(), 25);
  add(extreme_cases(), 40);
  add(name_cases(), 50);
  add(save_cases(), 75);
  add(table_cases(), 85);
  add(bit_cases(), 95);
  add(mixed_cases(), 100);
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
