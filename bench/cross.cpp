// Times bulk decryption in a cross build, which has no benchmark library. Exit 1: it is wrong, or too slow.

#include <chrono>
#include <cstdio>
#include <random>

#include "codec/bulk/vector_targets.h"
#include "tools/subject/plain_loop.h"

namespace badegg {
namespace {

constexpr size_t kFullPc = 540;
constexpr double kFloor = 3;  ///< Times the loop's speed, in Generation IV. The aim is 4.

/// Of many rounds, each long enough for a browser's coarse clock.
double best_nanoseconds(const auto& decrypt_a_pc) {
  constexpr int kRounds = 200, kRepeats = 50;
  std::chrono::duration<double, std::nano> best(INFINITY);
  for (int round = 0; round < kRounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (int repeat = 0; repeat < kRepeats; ++repeat) decrypt_a_pc();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count() / kRepeats / kFullPc;
}

bool is_right_and_quick(Generation generation) {
  Bytes stored(kFullPc * frame_of(generation).box_size());
  std::ranges::generate(stored, std::minstd_rand(number_of(generation)));
  Bytes expected(stored.size() + kFullPc), got = expected;
  const auto into = [&](Bytes& to) { return Boxes{generation, stored.data(), to.data(), &to[stored.size()], kFullPc}; };
  const double loop = best_nanoseconds([&] { plain_loop<Direction::decrypt>(into(expected)); });
  bool is_right = true;
  double best = 0;
  for_each_vector_target([&](std::string_view target) {
    std::ranges::fill(got, 0);
    const double time = best_nanoseconds([&] { convert_boxes(Direction::decrypt, into(got)); });
    std::printf("%-3s %-8s %5.1f ns a record, %4.1f times the loop's speed%s\n", std::string(roman(generation)).c_str(),
                std::string(target).c_str(), time, loop / time, got == expected ? "" : ", and WRONG");
    is_right = is_right && got == expected;
    best = std::max(best, loop / time);
  });
  return is_right && (generation == III || best >= kFloor);
}

}  // namespace
}  // namespace badegg

int main() { return std::ranges::all_of(std::array{badegg::III, badegg::IV}, badegg::is_right_and_quick) ? 0 : 1; }
