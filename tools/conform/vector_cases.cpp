// The published vectors, put to every request that has a right answer for them.

#include "codec/game/cipher.h"
#include "corpus/generators/vectors.h"
#include "tools/conform/cases.h"
#include "tools/vectors/record_vectors.h"

namespace badegg::conform {

Cases vector_cases(Generations generations) {
  std::vector<std::pair<std::string, AnyStored>> inputs;
  for (const VectorFile& file : built_in_vectors()) {
    for (auto& input : vectors::vector_inputs(file.text)) {
      if (input.second.layout().list_charset() == nullptr &&
          std::ranges::count(generations, input.second.generation()) != 0)
        inputs.push_back(std::move(input));
    }
  }
  Cases cases;
  for (const auto& [id, stored] : inputs) cases.push_back({request_for(Verb::read, stored), id});
  for (const auto& [id, stored] : inputs) {
    const AnyPlain plain = decrypt(stored);
    if (stored.generation() != II) {
      add_if_fair(cases, request_for(Verb::encrypt, plain), id);
      add_if_fair(cases, request_for(Verb::guess, stored), id);
      add_if_fair(cases, request_for(Verb::guess, plain), id);
    }
    add_if_fair(cases, set_request(plain, plain.layout().at("friendship"), plain.get("friendship") ^ 1), id);
  }
  return cases;
}

}  // namespace badegg::conform
