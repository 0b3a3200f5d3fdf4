#include "codec/game/derived.h"
#include "codec/game/ids.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

constexpr uint32_t kPokeBall = 4, kSafariBall = 5, kCherishBall = 16;
constexpr uint32_t kDayCare = 2000, kLinkTrade = 2002, kFirstEventPlace = 3000;

bool within(uint32_t value, uint32_t lowest, uint32_t highest) { return value >= lowest && value <= highest; }

bool is_known(const AnyPlain& record, NameTable table, uint32_t id) {
  return !name_of(table, record.generation(), id).empty();
}

bool is_from_johto(const AnyPlain& record) { return within(record.get("origin_game"), 7, 8); }

double ball_bits(const AnyPlain& record, bool is_hatched, bool is_gift) {
  const uint32_t ball = record.get("ball");
  return cost_bits(8, {{is_hatched ? 0.99 : 0.5, ball == kPokeBall},
                       {is_hatched ? 0.003 : 0.3, within(ball, 1, 3), 3},
                       {is_hatched ? 0.005 : 0.2,
                        is_known(record, NameTable::ball, ball) && ball != kSafariBall && ball != kCherishBall, 13},
                       {0.002, is_known(record, NameTable::ball, ball), 14},
                       {0.8, is_gift && ball == kCherishBall}});
}

double safari_or_ball_bits(const AnyPlain& record, bool in_safari, bool is_hatched, bool is_gift) {
  const bool is_safari_ball = in_safari && record.get("ball") == kSafariBall;
  return (in_safari ? cost_bits(is_safari_ball, 0.95) : 0) +
         (is_safari_ball ? 0 : ball_bits(record, is_hatched, is_gift));
}

double met_level_bits(uint32_t level, double hatched_share) {
  const double caught = 1 - hatched_share;
  return cost_bits(7, {{hatched_share, level == 0},
                       {caught * 0.3, level % 5 == 0 && within(level, 5, 70), 14},
                       {caught * 0.55, within(level, 2, 50), 49},
                       {caught * 0.1, within(level, 1, 100), 100},
                       {caught * 0.05, level == 100}});
}

double gen3_bits(const AnyPlain& record) {
  const uint32_t game = record.get("origin_game");
  const uint32_t place = record.get("met_location");
  const uint32_t level = record.get("met_level");
  const bool in_kanto = within(place, 88, 196);
  const bool in_hoenn = place < 88 || (game == 3 && within(place, 197, 212));
  const bool at_home = within(game, 4, 5) ? in_kanto : in_hoenn;
  const bool by_day_care = place == 32 || place == 9 || place == 146;  // Route 117, Mauville City, Four Island.
  const bool on_route = within(place, 16, 49) || within(place, 101, 125);
  const bool in_safari = place == 57 || place == 136;
  return cost_bits(4, {{0.93, within(game, 1, 5), 5}, {0.07, game == kGameCube}}) +
         cost_bits(8, {{0.9, game == kGameCube, 128},
                       {0.45, at_home, 100},
                       {0.3, at_home && on_route, 30},
                       {0.5, level == 0 && by_day_care, 2},
                       {0.08, place == 255},
                       {0.02, place >= 253, 3},
                       {0.03, is_known(record, NameTable::location, place), 216}}) +
         met_level_bits(level, is_egg(record) ? 0.99 : 0.2) +
         safari_or_ball_bits(record, in_safari && level != 0, level == 0 || place >= 253, false) +
         cost_bits(record.get("fateful") != 0, place == 255 || game == kGameCube ? 0.35 : 0.004);
}

struct Date {
  uint32_t year, month, day;

  Date(const AnyPlain& record, const FieldGroup& group)
      : year(record.get(member(group, 0))), month(record.get(member(group, 1))), day(record.get(member(group, 2))) {}

  bool operator==(const Date&) const = default;
  bool is_blank() const { return year == 0 && month == 0 && day == 0; }
  bool is_real() const { return year < 100 && within(month, 1, 12) && within(day, 1, month == 2 ? 29 : 31); }
  uint32_t days() const { return 372 * year + 31 * month + day; }

  double bits_alone(uint32_t release) const {
    return cost_bits(24, {{0.45, is_real() && within(year, release, release + 3), 4 * 365},
                          {0.25, is_real() && within(year, release, 26), (27.0 - release) * 365},
                          {0.27, is_real() && year < 30, 30 * 365},
                          {0.02, is_real(), 100 * 365},
                          {0.01, year == 0 && month == 1 && day == 1}});
  }
};

double dates_bits(const AnyPlain& record, bool has_egg_place) {
  const Date met(record, "met_date");
  const Date laid(record, "egg_date");
  const uint32_t release = record.generation() == V                 ? 10
                           : is_from_johto(record)                  ? 9
                           : record.get("origin_game") == kPlatinum ? 8
                                                                    : 7;
  if (!has_egg_place) return cost_bits_unless(laid.is_blank()) + met.bits_alone(release);
  if (is_egg(record) && met.is_blank()) return laid.bits_alone(release);
  return laid.bits_alone(release) + cost_bits(24, {{0.7, met == laid},
                                                   {0.2, met.is_real() && met.days() - laid.days() < 8, 8},
                                                   {0.1, met.is_real(), 3000}});
}

/// Platinum and its successors write a place twice, and Diamond and Pearl once.
double twin_place_bits(const AnyPlain& record, const Place& fields) {
  const uint32_t place = record.get(fields.first);
  const uint32_t extended = record.get(fields.extended);
  const uint32_t game = record.get("origin_game");
  const double twice = game == kPlatinum || is_from_johto(record) ? 0.95 : within(game, 10, 11) ? 0.05 : 0.5;
  const bool is_new_place = within(extended, 112, 234) || within(extended, 2011, 2014);
  if (place == kFarawayPlace && is_new_place) return 0;
  return cost_bits(16, {{twice, extended == place}, {1 - twice, extended == 0}});
}

bool is_route(uint32_t place) { return within(place, 16, 45) || within(place, 149, 196); }

/// Solaceon Town and Routes 209 and 210; Goldenrod City and Routes 34 and 35.
bool is_by_day_care(uint32_t place) {
  return place == 4 || within(place, 24, 25) || place == 131 || within(place, 182, 183);
}

/// Where it was caught: in tall grass on most routes, and in a cave or a building at most other places.
double terrain_bits(uint32_t terrain, uint32_t place, bool is_caught) {
  constexpr uint32_t kGrass = 2, kCave = 5, kWater = 7, kBuilding = 9;
  const bool is_other = terrain < 32 && (0x18016B2U >> terrain & 1) != 0;  // 1, 4, 5, 7, 9, 10, 12, 23 and 24.
  if (!is_caught) return cost_bits(8, {{0.98, terrain == 0}, {0.02, is_other || terrain == kGrass, 10}});
  const bool is_town = place < 16 || within(place, 126, 148);
  return cost_bits(8, {{0.08, terrain == 0},
                       {is_route(place) ? 0.7
                        : is_town       ? 0.03
                                        : 0.3,
                        terrain == kGrass},
                       {is_route(place) || is_town ? 0.005 : 0.35, terrain == kCave},
                       {is_town ? 0.35 : 0.12, terrain == kWater},
                       {is_route(place) ? 0.005 : 0.1, terrain == kBuilding},
                       {is_town ? 0.4 : 0.08, is_other, 9}});
}

double places_bits(const AnyPlain& record) {
  const uint32_t game = record.get("origin_game");
  const uint32_t met = location_of(record, kMetPlace);
  const uint32_t egg = location_of(record, kEggPlace);
  const bool is_migrant = game <= 5 || game == kGameCube;
  const bool at_home = is_from_johto(record) ? within(met, 126, 234) : within(met, 1, game == kPlatinum ? 125 : 111);
  return cost_bits(16, {{0.99, is_migrant && met == kPalPark},
                        {0.9, is_egg(record) && met == 0},
                        {0.45, !is_migrant && at_home, 110},
                        {0.35, !is_migrant && at_home && is_route(met), 40},
                        {0.5, egg != 0 && at_home && is_by_day_care(met), 3},
                        {0.1, within(met, kFirstEventPlace, 3076), 77},
                        {0.02, met == 2001 || met == kLinkTrade, 2},
                        {0.06, is_known(record, NameTable::location, met), 330}}) +
         cost_bits(16, {{0.65, egg == 0},
                        {0.25, egg == kDayCare},
                        {0.06, egg == kLinkTrade},
                        {0.04, egg >= kDayCare && is_known(record, NameTable::location, egg), 90}}) +
         twin_place_bits(record, kMetPlace) + twin_place_bits(record, kEggPlace);
}

double gen4_bits(const AnyPlain& record) {
  const uint32_t game = record.get("origin_game");
  const uint32_t met = location_of(record, kMetPlace);
  const uint32_t ball = record.get("ball");
  const uint32_t johto_ball = record.get("ball_hgss");
  const bool is_hatched = record.get("egg_location") != 0;
  const bool is_gift = met >= kFirstEventPlace || location_of(record, kEggPlace) >= kFirstEventPlace;
  const bool is_caught = !is_hatched && !is_gift && met != kPalPark;
  const double has_johto_ball = is_from_johto(record) ? 0.9 : met == kPalPark ? 0.3 : 0.02;
  const bool in_safari = is_caught && (met == 52 || met == 202);  // The Great Marsh, and the Safari Zone.
  return cost_bits(8, {{0.8, game >= 7 && game <= kPlatinum && game != 9, 5},
                       {0.2, is_known(record, NameTable::origin_game, game), 11}}) +
         places_bits(record) + dates_bits(record, is_hatched) +
         met_level_bits(record.get("met_level"), is_hatched ? 0.98 : 0.003) +
         safari_or_ball_bits(record, in_safari, is_hatched, is_gift) +
         cost_bits(record.get("fateful") != 0, is_gift ? 0.85 : 0.01) +
         cost_bits(8, {{has_johto_ball, johto_ball == ball},
                       {1 - has_johto_ball, johto_ball == 0},
                       {0.1, is_from_johto(record) && ball == kPokeBall && within(johto_ball, 17, 24), 8}}) +
         terrain_bits(record.get("encounter_type"), met, is_caught) +
         cost_bits(8, {{0.97, record.get("walking_mood") == 0}, {0.03, true, 256}});
}

/// These shares were not tuned on real records.
double gen5_bits(const AnyPlain& record) {
  constexpr uint32_t kDayCareCouple = 60002, kFirstGiftPlace = 40001, kLastGiftPlace = 40109;
  const uint32_t game = record.get("origin_game"), nature = record.get("stored_nature");
  const uint32_t met = record.get("met_location"), egg = record.get("egg_location");
  const bool is_migrant = game < kWhite, is_gift = within(met, kFirstGiftPlace, kLastGiftPlace);
  return cost_bits(
             8, {{0.6, within(game, kWhite, kBlack2), 4}, {0.4, is_known(record, NameTable::origin_game, game), 15}}) +
         cost_bits(16, {{0.98, is_migrant && met == kPokeTransfer},
                        {0.9, is_egg(record) && met == 0},
                        {0.8, !is_migrant && met < 256 && is_known(record, NameTable::location, met), 150},
                        {0.15, !is_migrant && is_gift, 109},
                        {0.02, is_known(record, NameTable::location, met), 277}}) +
         cost_bits(16, {{0.65, egg == 0},
                        {0.28, egg == (is_migrant ? kDayCare : kDayCareCouple)},
                        {0.07, !location_name(record, kEggPlace).empty(), 100}}) +
         cost_bits(8, {{is_migrant ? 0.99 : 0.001, nature == record.get("pid") % 25},
                       {is_migrant ? 0.01 : 1, nature < 25, 25}}) +
         dates_bits(record, egg != 0) + met_level_bits(record.get("met_level"), 0.003) +
         ball_bits(record, egg != 0, is_gift || is_migrant) +
         cost_bits(record.get("fateful") != 0, is_gift      ? 0.85
                                               : is_migrant ? 0.1
                                                            : 0.01) +
         cost_bits(8, {{is_migrant ? 0.6 : 0.99, record.get("encounter_type") == 0},
                       {is_migrant ? 0.4 : 0.01, record.get("encounter_type") < 25, 25}}) +
         cost_bits(record.get("hidden_ability") != 0, is_migrant ? 0.0005 : 0.15) +
         cost_bits(record.get("n_pokemon") != 0, 0.003) +
         cost_bits(8, {{0.99, record.get("pokestar_fame") == 0}, {0.01, true, 256}});
}

}  // namespace

double origin_bits(const AnyPlain& record) {
  const uint32_t language = record.get("language");
  return cost_bits(8, {{0.6, language == 2},
                       {0.25, language == 1},
                       {0.15, is_known(record, NameTable::language, language), 7}}) +
         cost_bits(record.get("ot_gender") != 0, 0.3) +
         (record.generation() == III  ? gen3_bits(record)
          : record.generation() == IV ? gen4_bits(record)
                                      : gen5_bits(record));
}

}  // namespace badegg
