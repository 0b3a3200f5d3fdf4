#include "codec/record/derived.h"

#include "codec/record/cipher.h"
#include "codec/record/stats.h"
#include "properties/steps.h"

namespace badegg {
namespace {

void traits_match_the_oracle(Choices& input) {
  Plain record = decrypt(take_record(input));
  const int generation = record.generation();
  // Chance gives few of either.
  if (input.one_in(4)) set(record, "species", 201U);
  if (input.one_in(4) && generation == 2)
    store16(record.bytes(), 0x15, (load16(record.bytes(), 0x15) & 0x01F0) | 0xAA0A);
  if (input.one_in(4) && generation != 2) {
    set(record, "sid", (get(record, "pid") >> 16 ^ get(record, "pid") ^ get(record, "tid") ^ input.below(16)) & 0xFFFF);
  }
  const Bytes bytes = to_bytes(record.bytes());
  require(is_shiny(record) == oracle::is_shiny(generation, bytes), "shininess differs");
  if (generation != 2) require_equal(nature_of(record), oracle::read_le(bytes, 0, 4) % 25, "the nature");
  const uint32_t letter = get(record, "species") == 201 ? oracle::unown_letter(generation, bytes) : 28;
  require_equal(unown_letter(record).value_or('-'), "ABCDEFGHIJKLMNOPQRSTUVWXYZ!?----"[letter], "the Unown letter");

  const Species* species = species_of(record);
  require(gender_of(record).has_value() == (species != nullptr), "only a known species has a gender");
  if (species == nullptr) return;
  require_equal(static_cast<uint32_t>(*gender_of(record)), oracle::gender(generation, bytes, species->gender_ratio),
                "the gender");
  if (generation == 3) require_equal(*ability_of(record), species->abilities[bytes[0x4B] / 128], "the ability");
  if (generation == 4) require_equal(*ability_of(record), bytes[0x15], "the ability");
}

void origins_follow_the_latest_game(Choices& input) {
  Plain record = decrypt(take_record(input));
  if (record.generation() != 4) return;
  if (input.one_in(2)) set(record, "met_location", 3002U);
  if (input.one_in(2)) set(record, "origin_game", input.between(6, 9));
  const ByteView bytes = record.bytes();
  const bool extended = load16(bytes, 0x80) == 3002 && load16(bytes, 0x46) != 0;
  require_equal(location_of(record, "met_location"), load16(bytes, extended ? 0x46 : 0x80), "the met location");
  require_equal(ball_of(record), bytes[(bytes[0x5F] == 7 || bytes[0x5F] == 8) && bytes[0x86] != 0 ? 0x86 : 0x83],
                "the ball");
}

void maximum_pp_follows_the_ups(Choices& input) {
  const Plain record = decrypt(take_record(input));
  const size_t slot = input.below(4);
  const std::optional<uint32_t> base = base_pp(record.generation(), get(record, member("moves", slot)));
  require(max_pp(record, slot).has_value() == base.has_value(), "only a known move has a maximum");
  if (!base) return;
  const uint32_t ups = std::min(get(record, member("pp_ups", slot)), 3U);
  const uint32_t fifths = *base * (5 + ups) / 5;
  require_equal(*max_pp(record, slot),
                record.generation() == 2 && *base == 40 ? 40 + 7 * ups
                : record.generation() == 2              ? *base + *base / 5 * ups
                                                        : fifths,
                "maximum PP");
}

void withdrawing_computes_the_party_part(Choices& input) {
  Plain record = decrypt(take_record(input));
  const int generation = record.generation();
  if (generation != 2 && input.one_in(4)) set(record, "species", input.pick({0U, 252U, 276U, 479U, 487U, 492U}));
  if (generation == 4 && input.one_in(8)) set(record, "species", input.between(494, 508));
  const bool in_diamond = generation == 4 && input.one_in(2);
  const std::optional<Cartridge> cartridge = in_diamond ? std::optional(Cartridge{2, 10}) : std::nullopt;
  const std::optional<oracle::Species> row = oracle::row_for_stats(
      in_diamond ? "dp" : std::string(game_key(default_game(generation))), to_bytes(record.bytes()), facts_for_oracle);
  const Species* species = species_of(record);
  const bool is_known = species != nullptr || (generation == 4 && get(record, "flags.bad_egg") != 0);
  require(level_of(record).has_value() == is_known && stats_of(record).has_value() == is_known,
          "only a known species has derived stats");
  if (!row) {
    require(refuses([&] { withdraw(record, cartridge); }), "a species past the game's table has stats");
    return;
  }
  const oracle::Species& facts = *row;
  if (species != nullptr && input.one_in(2)) {
    set(record, "experience",
        std::max(experience_for(generation, species->growth, input.between(1, 100)), 1U) - input.below(2));
  }
  const Plain party = withdraw(record, cartridge);
  const Stats stats = oracle::stats(generation, to_bytes(record.bytes()), facts);
  const uint32_t level = oracle::level(generation, get(record, "experience"), facts.growth);
  require(!is_known || in_diamond || (level_of(record) == level && stats_of(record) == stats), "derived stats differ");
  require_equal(get(party, generation == 2 ? "level" : "party.level"), level, "the level");
  for (size_t i = 0; i < 6; ++i)
    require_equal(get(party, member("party.stats", kStatNames[i])), stats[i], kStatNames[i]);
  require_equal(get(party, "party.hp"), generation == 2 && is_egg(record) ? 0 : stats[0], "current HP");
  if (generation == 2) set(record, "level", level);
  require_same(resized(party, Size::box).bytes(), resized(record, Size::box).bytes(), "the box part");
  require_equal(party.bytes()[generation == 2 ? 0x20 : generation == 3 ? 0x50 : 0x88], 0, "the status");
  if (generation != 2) require_equal(party.bytes()[generation == 3 ? 0x55 : 0xA3], 0xFF, "the mark for no mail");
}

const Registration kDerived({.name = "derived",
                             .summary = "What follows from the fields, against the oracle",
                             .shape = Shape::record,
                             .max_size = 340,
                             .cases = 4000,
                             .draw = draw_record,
                             .laws = {{"traits", traits_match_the_oracle},
                                      {"origins", origins_follow_the_latest_game},
                                      {"maximum-pp", maximum_pp_follows_the_ups},
                                      {"withdraw", withdrawing_computes_the_party_part}}});

}  // namespace
}  // namespace badegg
