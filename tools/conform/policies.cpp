// Where a tool may differ from the game and mean it. docs/conform.md lists the same for people.

#include "tools/conform/judge.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

struct Policy {
  std::string_view why;
  bool (*explains)(const Mismatch& mismatch, const Request& request, const AnyPlain& record);
};

using M = const Mismatch&;
using Q = const Request&;
using P = const AnyPlain&;

constexpr Policy kPolicies[] = {
    {"Only a running game's memory holds an open record.", [](M, Q, P record) { return has_open_flag(record); }},
    {"The game gives level 0 for no experience; many tools say 1.",
     [](M m, Q, P record) { return record.get("experience") == 0 && (m.cause == "level" || m.cause == "stats"); }},
    {"Some editors give an Egg the name and the language that the game gives it.",
     [](M m, Q request, P) { return request.key == "is_egg" && (m.field == "nickname" || m.field == "language"); }},
    {"Some editors mend a Bad Egg whenever they write it.",
     [](M m, Q request, P) { return request.verb == Verb::encrypt && m.field == "flags.bad_egg" && m.got == "0"; }},
    {"No game writes the unused bytes at 0x64, and many tools tell the form by them.", [](M m, Q request, P record) {
       const bool is_of_the_whole = m.cause == "form" || m.cause == "cipher" || m.cause == "left-plain";
       return is_of_the_whole && request.verb != Verb::read && record.generation() >= IV &&
              load32(record.bytes(), 0x64) != 0;
     }}};

}  // namespace

void mark_choices(Judgement& judgement, const Request& request, const AnyPlain& record) {
  for (Mismatch& mismatch : judgement.mismatches) {
    for (const Policy& policy : kPolicies) {
      if (mismatch.is_choice || !policy.explains(mismatch, request, record)) continue;
      mismatch.is_choice = true;
      mismatch.diagnosis += (mismatch.diagnosis.empty() ? "" : " ") + std::string(policy.why);
    }
  }
}

}  // namespace badegg::conform
