// Proves the core's laws for every input, or prints a record that breaks one.

#include <cstdio>
#include <set>

#include "properties/proofs/theorems.h"

namespace badegg {
namespace {

constexpr const char* kUsage = R"(Usage: ci/prove [LAW...]

Runs the core on Z3's symbolic words, and proves its laws for every box and party record of Generations III to V.
Exit 1: a law is false, and a record that breaks it is printed. Exit 2: bad usage, or Z3 gave up.

The laws:
)";

template <class Gen, Size kSize>
struct Law {
  const char* name;
  const char* statement;
  Claims (Theorems<Gen, kSize>::*claims)() const;
};

template <class Gen, Size kSize, class T = Theorems<Gen, kSize>>
constexpr Law<Gen, kSize> kLaws[] = {
    {"decode-encode", "decrypt(encrypt(x)) == x", &T::decode_encode},
    {"encode-decode", "encrypt(decrypt(x)) == x", &T::encode_decode},
    {"orders", "each of the 24 orders and its inverse cancel", &T::orders},
    {"keystream", "the keystream is its own inverse", &T::keystream},
    {"jumps", "jumping ahead equals stepping", &T::jumps},
    {"high-half", "a seed's high half moves each key as it moves the generator", &T::high_half},
    {"seal", "a sealed record passes", &T::seal},
    {"sum-order", "the sum ignores block order", &T::sum_order},
    {"flips", "no single flipped data bit goes unseen", &T::flips},
    {"set-field", "setting a field changes that field and no other bit", &T::set_field},
};

void print_counterexample(const Claim& claim, std::span<const Symbolic> record, const z3::model& model) {
  const auto value = [&](const Symbolic& word) { return model.eval(word.term, true).get_numeral_uint(); };
  std::printf("  case:   %s", claim.instance.c_str());
  for (const auto& [name, word] : claim.also) std::printf(", %s %u", name.c_str(), value(word));
  std::printf("\n  record:");
  for (const Symbolic& byte : bytes_of(record)) std::printf(" %02X", value(byte));
  std::printf("\n");
}

struct Tally {
  size_t proved = 0, queries = 0, refuted = 0;
};

template <class Gen, Size kSize>
void prove(const char* kind, const std::set<std::string_view>& wanted, Tally& tally) {
  const Theorems<Gen, kSize> theorems;
  for (const Law<Gen, kSize>& law : kLaws<Gen, kSize>) {
    if (!wanted.contains(law.name)) continue;
    const Claims claims = (theorems.*law.claims)();
    std::optional<z3::model> model;
    const auto broken = std::ranges::find_if(claims, [&](const Claim& claim) {
      ++tally.queries;
      return (model = refute(claim.formula)).has_value();
    });
    std::printf("%-6s %-9s %s: %s\n", model ? "FALSE" : "proved", kind, law.name, law.statement);
    if (model) print_counterexample(*broken, theorems.record(), *model);
    ++(model ? tally.refuted : tally.proved);
    std::fflush(stdout);
  }
}

int run(std::set<std::string_view> wanted) {
  std::set<std::string_view> known;
  for (const auto& law : kLaws<Gen3, Box>) known.insert(law.name);
  if (!std::ranges::includes(known, wanted)) {
    const bool asked = wanted.contains("--help");
    std::FILE* out = asked ? stdout : stderr;
    std::fputs(kUsage, out);
    for (const auto& law : kLaws<Gen3, Box>) std::fprintf(out, "  %-14s %s\n", law.name, law.statement);
    return asked ? 0 : 2;
  }
  if (wanted.empty()) wanted = known;
  Tally tally;
  prove<Gen3, Box>("III box", wanted, tally);
  prove<Gen3, Party>("III party", wanted, tally);
  prove<Gen4, Box>("IV box", wanted, tally);
  prove<Gen4, Party>("IV party", wanted, tally);
  prove<Gen5, Box>("V box", wanted, tally);
  prove<Gen5, Party>("V party", wanted, tally);
  std::printf("%zu proved for every input in %zu queries, %zu false\n", tally.proved, tally.queries, tally.refuted);
  return tally.refuted == 0 ? 0 : 1;
}

}  // namespace
}  // namespace badegg

int main(int argc, char** argv) {
  try {
    return badegg::run({argv + 1, argv + argc});
  } catch (const z3::exception& error) {
    std::fprintf(stderr, "prove: %s\n", error.msg());
    return 2;
  }
}
