// Where a tool may differ from the game and mean it. docs/conform.md lists the same for people.

#include <ranges>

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
    {"A table may lack the rarer symbols, but then a name that has one is not read whole.",
     [](M m, Q request, P record) {
       const AnyField* field = request.verb <= Verb::guess ? record.layout().search(m.key) : nullptr;
       return field != nullptr && field->type == Type::text && spelling_in(record, *field, m.got) == Spelling::lacking;
     }},
    {"The published tables differ in their first fifteen Hangul.",
     [](M m, Q request, P record) {
       const AnyField* field = record.generation() == IV ? record.layout().search(m.field) : nullptr;
       if (field == nullptr || field->type != Type::text) return false;
       const AnyPlain named = request.verb == Verb::set ? edited(record, request.key, request.value) : record;
       return std::ranges::any_of(std::views::iota(size_t{0}, field->size() / 2),
                                  [&](size_t i) { return load16(named.bytes(), field->byte() + 2 * i) / 16 == 0x40; });
     }},
    {"The game itself goes by the has-species flag in some places.",
     [](M m, Q, P record) {
       if (record.generation() != III) return false;
       if (record.get("flags.has_species") != 0) return m.cause == "empty-as-ok";
       return m.cause.ends_with("-as-empty") || (m.key == FieldName("species").text() && m.got == "0");
     }},
    {"The two Egg flags disagree here, and the game itself goes by either.",
     [](M m, Q request, P record) {
       return record.generation() == III && request.verb <= Verb::guess &&
              record.get("is_egg") != record.get("flags.egg") &&
              (m.key == FieldName("is_egg").text() || m.key == FieldName("flags.egg").text()) &&
              (m.got == "0" || m.got == "1");
     }},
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
