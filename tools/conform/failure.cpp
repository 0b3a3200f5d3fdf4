#include "tools/conform/failure.h"

namespace badegg::conform {

void Findings::tally(const Request& request, const Judgement& judgement) {
  constexpr size_t kMostUnknownKeys = 20;
  for (const std::string& key : judgement.unknown_keys) {
    if (unknown_keys.size() < kMostUnknownKeys) unknown_keys.insert(key.substr(0, 60));
  }
  if (!judgement.judged) return;
  const RequestKind kind = {request.generation, request.verb};
  ++cases;
  ++judged[kind];
  auto& counts = keys[kind];
  for (const std::string_view key : judgement.keys) ++counts[key];
}

}  // namespace badegg::conform
