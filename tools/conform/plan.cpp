#include "tools/conform/plan.h"

#include <utility>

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

/// A save is known by its name, so that its generator may change.
std::string identity_of(const Case& one) {
  const Request& request = one.request;
  if (!one.save) return to_line(request);
  // Only names are set more than once in a save.
  const bool is_a_name = request.verb == Verb::edit && one.origin == kAlphabet;
  return std::string(verb_key(request.verb)) + " " + one.save->name + " " + request.key +
         (is_a_name ? request.value : "");
}

/// Where a block ends depends on that case alone, so a change to a stage leaves most of its blocks as they were.
void add_blocks(CaseBlocks& blocks, const Cases& cases) {
  Digest block;
  for (uint32_t size = 0; const Case& one : cases) {
    const std::string identity = identity_of(one);
    Digest own;
    own.add(identity);
    block.add(identity);
    size += one.echo ? 2 : 1;
    if (one.save || own.value() >> 24 == 0 || &one == &cases.back())
      blocks.push_back({std::exchange(block, {}).value() >> 2, std::exchange(size, 0)});
  }
}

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

Plan make_plan(const std::function<bool(Verb, Generation)>& is_wanted) {
  Plan plan;
  uint32_t next = 1;
  const auto add = [&](Cases cases, int ends_at_percent) {
    for (Case& one : cases) one.number = std::exchange(next, next + (one.echo ? 2 : 1));
    add_blocks(plan.blocks, cases);
    plan.stages.push_back({std::move(cases), ends_at_percent});
  };
  struct Kind {
    Cases (*make)(Generations);
    int percent;
    Verb first = Verb::read, last = Verb::set;
  };
  constexpr Kind kKinds[] = {{vector_cases, 12},
                             {extreme_cases, 8},
                             {name_cases, 4},
                             {save_cases, 16, Verb::open, Verb::edit},
                             {table_cases, 4},
                             {level_cases, 4},
                             {alphabet_cases, 4},
                             {alphabet_save_cases, 4, Verb::edit, Verb::edit},
                             {far_id_cases, 4},
                             {bit_cases, 4},
                             {mixed_cases, 4},
                             {step_cases, 4, Verb::steps, Verb::steps},
                             {hostile_cases, 4, Verb::load, Verb::load},
                             {damaged_guess_cases, 4}};
  add(greetings(), 100);
  // Generation V comes after all the others, since it is asked only of an adapter that offers it.
  int end = 0;
  const auto add_all = [&](Generations generations, int divisor) {
    for (const Kind& kind : kKinds) {
      const auto is_its = [&](Verb verb) {
        return verb >= kind.first && verb <= kind.last &&
               std::ranges::any_of(generations, std::bind_front(is_wanted, verb));
      };
      add(std::ranges::any_of(kVerbs, is_its) ? kind.make(generations) : Cases(), end += kind.percent / divisor);
    }
  };
  add_all(std::array{III, IV, II}, 1);
  add_all(std::array{V}, 4);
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
