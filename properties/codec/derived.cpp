#include "codec/game/derived.h"

#include "codec/game/cipher.h"
#include "codec/game/stats.h"
#include "properties/codec/steps.h"

namespace badegg {
namespace {

void traits_match_the_oracle(Choices& input) {
  AnyPlain record = decrypt(take_record(input));
  const Generation generation = record.generation();
  // Chance gives few of either.
  if (input.one_in(4)) record.set("species", 201U);
  if (input.one_in(4) && generation == II)
    store16(record.bytes(), 0x15, (load16(record.bytes(), 0x15) & 0x01F0) | 0xAA0A);
  if (input.one_in(4) && generation != II) {
    record.set("sid", (record.get("pid") >> 16 ^ record.get("pid") ^ record.get("tid") ^ input.below(16)) & 0xFFFF);
  }
  const Bytes bytes = to_bytes(record.bytes());
  require(is_shiny(record) == oracle::is_shiny(number_of(generation), bytes), "shininess differs");
  if (generation != II)
    require_equal(nature_of(record), generation == V ? bytes[0x41] : oracle::read_le(bytes, 0, 4) % 25, "the nature");
  const uint32_t letter = record.get("species") == 201 ? oracle::unown_letter(number_of(generation), bytes) : 28;
  require_equal(unown_letter(record).value_or('-'), "ABCDEFGHIJKLMNOPQRSTUVWXYZ!?----"[letter], "the Unown letter");

  const Species* species = species_of(record);
  require(gender_of(record).has_value() == (species != nullptr), "only a known species has a gender");
  if (species == nullptr) return;
  require_equal(static_cast<uint32_t>(*gender_of(record)),
                oracle::gender(number_of(generation), bytes, species->gender_ratio), "the gender");
  if (generation == III) require_equal(*ability_of(record), species->abilities[bytes[0x4B] / 128], "the ability");
  if (generation >= IV) require_equal(*ability_of(record), bytes[0x15], "the ability");
}

void origins_follow_the_latest_game(Choices& input) {
  AnyPlain record = decrypt(take_record(input));
  if (record.generation() != IV) return skip();
  if (input.one_in(2)) record.set("met_location", 3002U);
  if (input.one_in(2)) record.set("origin_game", input.between(6, 9));
  const ByteView bytes = record.bytes();
  const bool extended = load16(bytes, 0x80) == 3002 && load16(bytes, 0x46) != 0;
  require_equal(location_of(record, kMetPlace), load16(bytes, extended ? 0x46 : 0x80), "the met location");
  require_equal(ball_of(record), bytes[(bytes[0x5F] == 7 || bytes[0x5F] == 8) && bytes[0x86] != 0 ? 0x86 : 0x83],
                "the ball");
}

void maximum_pp_follows_the_ups(Choices& input) {
  const AnyPlain record = decrypt(take_record(input));
  const size_t slot = input.below(4);
  const std::optional<uint32_t> base = base_pp(record.generation(), record.get(member("moves", slot)));
  require(max_pp(record, slot).has_value() == base.has_value(), "only a known move has a maximum");
  if (!base) return;
  const uint32_t ups = std::min(record.get(member("pp_ups", slot)), 3U);
  const uint32_t fifths = *base * (5 + ups) / 5;
  require_equal(*max_pp(record, slot),
                record.generation() == II && *base == 40 ? 40 + 7 * ups
                : record.generation() == II              ? *base + *base / 5 * ups
                                                         : fifths,
                "maximum PP");
}

void withdrawing_computes_the_party_part(Choices& input) {
  AnyPlain record = decrypt(take_record(input));
  const Generation generation = record.generation();
  if (generation != II && input.one_in(4)) record.set("species", input.pick({0U, 252U, 276U, 479U, 487U, 492U}));
  if (generation == IV && input.one_in(8)) record.set("species", input.between(494, 508));
  const bool in_diamond = generation == IV && input.one_in(2);
  const std::optional<Cartridge> cartridge = in_diamond ? std::optional(Cartridge{2, 10}) : std::nullopt;
  const std::optional<oracle::Species> row = oracle::row_for_stats(
      in_diamond ? "dp" : std::string(game_key(default_game(generation))), to_bytes(record.bytes()), facts_for_oracle);
  const Species* species = species_of(record);
  const bool is_known = species != nullptr || (generation == IV && record.get("flags.bad_egg") != 0);
  require(level_of(record).has_value() == is_known && stats_of(record).has_value() == is_known,
          "only a known species has derived stats");
  if (!row) {
    require(refuses([&] { withdraw(record, cartridge); }), "a species past the game's table has stats");
    return;
  }
  const oracle::Species& facts = *row;
  if (species != nullptr && input.one_in(2)) {
    const uint32_t threshold = std::max(experience_for(generation, species->growth, input.between(1, 100)), 1U);
    record.set("experience", threshold - input.below(2));
  }
  const AnyPlain party = withdraw(record, cartridge);
  const Stats stats = oracle::stats(number_of(generation), to_bytes(record.bytes()), facts);
  const uint32_t level = oracle::level(number_of(generation), record.get("experience"), facts.growth);
  require(!is_known || in_diamond || (level_of(record) == level && stats_of(record) == stats), "derived stats differ");
  require_equal(generation == II ? party.get("level") : party.get("party.level"), level, "the level");
  for (size_t i = 0; i < 6; ++i) require_equal(party.get(member("party.stats", i)), stats[i], kStatNames[i]);
  require_equal(party.get("party.hp"), generation == II && is_egg(record) ? 0 : stats[0], "current HP");
  if (generation == II) record.set("level", level);
  require_same(resized(party, Box).bytes(), resized(record, Box).bytes(), "the box part");
  require_equal(party.bytes()[generation == II ? 0x20 : generation == III ? 0x50 : 0x88], 0, "the status");
  if (generation != II) require_equal(party.bytes()[generation == III ? 0x55 : 0xA3], 0xFF, "the mark for no mail");
}

const Registration kDerived({.name = "derived",
                             .summary = "What follows from the fields, against the oracle",
                             .shape = Shape::record,
                             .max_size = 340,
                             .cases = 4000,
                             .draw = draw_record,
                             .takes_turns = true,
                             .laws = {{"traits", traits_match_the_oracle},
                                      {"origins", origins_follow_the_latest_game},
                                      {"maximum-pp", maximum_pp_follows_the_ups},
                                      {"withdraw", withdrawing_computes_the_party_part}}});

}  // namespace
}  // namespace badegg
