// What the page's worker asks through `badegg_call`. Unlike the packages' verbs, these remember the file.

#include "tools/bindings/call.h"
#include "tools/containers/foreign.h"
#include "tools/web/repair/session.h"

namespace badegg::bindings {
namespace {

Session session;

Result open_file(const Call& call) {
  const std::optional<size_t> part = call.choice("source", {"memory", "save"});
  const auto source = part ? std::optional(*part == 0 ? Source::memory : Source::save) : std::nullopt;
  return {json_line(session.open(call.text("name").value(), to_bytes(call.data), source))};
}

Result rescued(const Call& /*call*/) {
  auto [archive, count] = session.rescued();
  return {json_line({{"count", count}}), std::move(archive)};
}

Result mended(const Call& call) {
  std::vector<std::string> warnings;
  Bytes file = session.mended(call.options.at("picks"), warnings);
  return {json_line({{"warnings", warnings}}), std::move(file)};
}

const Handler kPage[] = {
    {"open", "name source", open_file},
    {"name", "", [](const Call& call) { return refuse_foreign_file(call.data), Result(); }},
    {"plans", "", [](const Call&) { return Result{json_line(session.plans())}; }},
    {"follow", "plan", [](const Call& call) { return Result{json_line(session.follow(call.number("plan").value()))}; }},
    {"candidates", "at",
     [](const Call& call) { return Result{json_line(session.candidates(call.text("at").value()))}; }},
    {"bare", "", [](const Call&) { return Result{"{}", session.bare_save()}; }},
    {"rescued", "", rescued},
    {"mended", "picks", mended}};

}  // namespace
}  // namespace badegg::bindings
