#include "codec/game/ids.h"
#include "codec/game/plausibility.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

/// So many bits, from the first of this field on.
uint32_t bits_from(const AnyPlain& record, FieldName first, unsigned count) {
  const AnyField& field = record.layout().at(first);
  return record.get(AnyField(field.name, 0, field.first_bit, count));
}

double condition_bits(const AnyPlain& record) {
  const ByteView values = record.bytes().subspan(record.layout().at("contest.cool").byte(), 6);
  if (filled_with(values, 0)) return 0;
  double total = 0;
  for (const uint8_t value : values) {
    const bool as_traded = value == 5 || value == 10 || value == 30;  // By a character in the game.
    total += cost_bits(8, {{0.3, value == 0}, {0.3, value == 255}, {0.1, as_traded, 3}, {0.3, true, 256}});
  }
  // Every Pokéblock and Poffin adds sheen, and something else besides.
  return 5 + total + (record.get("contest.sheen") != 0 ? 0 : 3);
}

/// Few records have any ribbon, but one that has some often has many.
class Ribbons {
 public:
  explicit Ribbons(const AnyPlain& record) : record_(record) {}

  double total() const { return total_; }

  /// One that records like this one have in this share.
  void expect(FieldName name, double share) {
    const bool has = record_.get(name) != 0;
    total_ += cost_bits(has, share);
    count_ += has && share < 0.5 ? 1 : 0;
  }

  /// The ranks of each of five contests are won in order, and `ranks` says how each stage is stored.
  void contests(FieldName first, unsigned width, std::array<uint32_t, 4> ranks) {
    const uint32_t all = bits_from(record_, first, 5 * width);
    double share = record_.get("contest.sheen") != 0 ? 0.3 : count_ != 0 ? 0.01 : 0.001;
    for (unsigned contest = 0; contest < 5; ++contest) {
      const uint32_t won = all >> contest * width & ((1U << width) - 1);
      total_ += cost_bits(8, {{1 - share, won == 0},
                              {0.6 * share, won == ranks[3]},
                              {0.4 * share, std::ranges::count(ranks, won) != 0, 4}});
      if (won != 0) share = 0.5;
    }
    count_ += all != 0 ? 2 : 0;
  }

  void others(FieldName first, unsigned count) {
    for (int left = std::popcount(bits_from(record_, first, count)); left > 0; --left) total_ += 1 + 11.0 / ++count_;
  }

 private:
  const AnyPlain& record_;
  double total_ = 0;
  unsigned count_ = 0;
};

double ribbons_bits(const AnyPlain& record, double veteran) {
  const uint32_t game = record.get("origin_game");
  const double hoenn = record.generation() == III || game <= 5 || game == kGameCube ? 1 : 0.001;
  const double gift = record.get("fateful") != 0 ? 0.3 : 0.0003;
  Ribbons ribbons(record);
  ribbons.expect("ribbons.champion", hoenn * veteran);
  ribbons.expect("ribbons.effort", total_effort(record) >= kMostEffort ? 0.25 : 0.0005);
  ribbons.expect("ribbons.national", game == kGameCube ? 0.7 : 0.0002);
  ribbons.expect("ribbons.earth", hoenn * veteran * (game == kGameCube ? 1 : 0.03));
  if (record.generation() == III) {
    ribbons.contests("ribbons.cool", 3, {1, 2, 3, 4});
  } else {
    ribbons.expect("ribbons.sinnoh_champ", veteran);
    ribbons.expect("ribbons.classic", gift);
    ribbons.expect("ribbons.premier", gift);
    ribbons.contests("ribbons.hoenn_cool", 4, {1, 3, 7, 15});
    ribbons.contests("ribbons.sinnoh_cool", 4, {1, 3, 7, 15});
    ribbons.others("ribbons.ability", 25);
  }
  ribbons.others("ribbons.winning", 3);
  ribbons.others("ribbons.marine", 4);
  ribbons.others("ribbons.world", 1);
  return ribbons.total();
}

double padding_bits(const AnyPlain& record) {
  double total = 0;
  const auto expect_zero = [&](FieldName name) { total += cost_bits_unless(record.get(name) == 0); };
  expect_zero("unused.flags");
  expect_zero("unused.markings");
  expect_zero("unused.ribbons");
  if (record.generation() == III) {
    expect_zero("flags.refused_by_box");
    expect_zero("unused.header");
    expect_zero("unused.growth");
  } else {
    if (record.generation() == IV) expect_zero("unused.shiny_leaves");
    if (record.generation() == V)
      std::ranges::for_each(FieldNames{"unused.block_b_end", "unused.block_d"}, expect_zero);
    expect_zero("unused.block_b");
    expect_zero("unused.block_c");
    expect_zero("unused.contest_ribbons");
    expect_zero("unused.block_c_end");
  }
  return total;
}

}  // namespace

double honours_bits(const AnyPlain& record, double veteran) {
  const int marks = std::popcount(bits_from(record, "markings.circle", record.generation() == III ? 4 : 6));
  const bool has_leaves = record.generation() == IV && bits_from(record, "shiny_leaves.a", 6) != 0;
  return condition_bits(record) + ribbons_bits(record, veteran) + padding_bits(record) + (marks != 0 ? 6 + marks : 0) +
         (has_leaves ? 12 : 0);
}

}  // namespace badegg
