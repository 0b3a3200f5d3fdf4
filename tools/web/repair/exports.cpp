// The two functions that the page's worker calls. Requests and answers are JSON, and a file travels in the parcel.

#include <nlohmann/json.hpp>
#include <utility>

#include "tools/web/repair/session.h"

namespace badegg {
namespace {

Session session;
Bytes parcel;

Json sending(Bytes file, Json answer = Json::object()) {
  parcel = std::move(file);
  answer["size"] = parcel.size();
  return answer;
}

Json answer_to(const Json& request) {
  const std::string verb = request.at("verb");
  if (verb == "open") {
    std::optional<Source> source;
    if (request.contains("source")) source = request["source"] == "save" ? Source::save : Source::memory;
    return session.open(request.at("name"), std::exchange(parcel, {}), source);
  }
  if (verb == "plans") return session.plans();
  if (verb == "follow") return session.follow(request.at("plan"));
  if (verb == "candidates") return session.candidates(request.at("at"));
  if (verb == "bare") return sending(session.bare_save());
  if (verb == "rescued") {
    auto [archive, count] = session.rescued();
    return sending(std::move(archive), {{"count", count}});
  }
  std::vector<std::string> warnings;
  Bytes file = session.mended(request.at("picks"), warnings);
  return sending(std::move(file), {{"warnings", warnings}});
}

}  // namespace

extern "C" uint8_t* page_parcel(size_t size) {
  parcel.resize(size);
  return parcel.data();
}

extern "C" const char* page_ask(const char* request) {
  static std::string answer;
  try {
    answer = json_line(answer_to(Json::parse(request)));
  } catch (const std::bad_alloc&) {
    answer = json_line({{"error", "there is not enough memory"}});
  } catch (const std::exception& error) {
    answer = json_line({{"error", cause_of(error)}});
  }
  return answer.c_str();
}

}  // namespace badegg
