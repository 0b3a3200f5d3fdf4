#include "tools/conform/model_vectors.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "tools/conform/keys.h"
#include "tools/text/unicode.h"
#include "tools/vectors/record_vectors.h"

namespace badegg::conform {
namespace {

/// Changes as "key=value key=value". An underscore in a value is a space.
AnyPlain with(AnyPlain record, std::string_view changes) {
  for (const std::string_view change : split(changes, ' ')) {
    const size_t equals = change.find('=');
    record = edited(record, change.substr(0, equals), replace_all(change.substr(equals + 1), "_", " "));
  }
  return record;
}

/// A Pikachu in which no two fields are alike. It is spelled out, so that no change to a generator moves a vector.
AnyPlain specimen(const Layout& layout) {
  const AnyPlain common =
      with(AnyPlain(layout),
           "species=25 held_item=13 tid=12345 experience=27100 friendship=70 moves.0=84 moves.1=98 "
           "moves.2=86 moves.3=21 pp.0=29 pp.1=28 pp.2=19 pp.3=18 pp_ups.1=1 pp_ups.3=2 met_level=5 "
           "met_location=17 ot_gender=1 pokerus.strain=3 pokerus.days=2");
  if (layout.generation() == II) {
    return with(common,
                "level=30 met_time=2 dvs.atk=9 dvs.def=4 dvs.spe=13 dvs.spc=6 stat_experience.hp=1000 "
                "stat_experience.atk=2000 stat_experience.def=3000 stat_experience.spe=4000 stat_experience.spc=5000");
  }
  const AnyPlain record =
      with(common,
           "pid=305419896 sid=54321 language=2 nickname=Sparky ot_name=Ash ball=3 ivs.hp=1 ivs.atk=6 "
           "ivs.def=11 ivs.spe=16 ivs.spa=23 ivs.spd=30 evs.hp=10 evs.atk=20 evs.def=31 evs.spe=40 "
           "evs.spa=50 evs.spd=60 markings.square=1 ribbons.effort=1");
  if (layout.generation() == V)
    return with(record, "origin_game=21 ability=9 stored_nature=3 met_date.year=11 met_date.month=3 met_date.day=6");
  return with(record, layout.generation() == III ? "origin_game=3 flags.has_species=1"
                                                 : "origin_game=10 ability=9 is_nicknamed=1 met_date.year=8 "
                                                   "met_date.month=4 met_date.day=22 encounter_type=2");
}

struct Variant {
  std::string_view generations, id, bug_class, changes, comment;
};

constexpr Variant kVariants[] = {
    {"2345", "move-gap", "fields", "moves.1=0 pp.1=0 pp_ups.1=0", "a gap in the move list"},
    {"2345", "last-move-only", "fields", "moves.0=0 moves.1=0 moves.2=0", "only the fourth move"},
    {"2345", "species-zero", "empty-slot", "species=0", "species 0 is empty, whatever else the record holds"},
    {"2345", "unown", "derived", "species=201", "an Unown and its letter"},
    {"2345", "genderless", "derived", "species=81", "a species with no gender"},
    {"2345", "no-experience", "derived", "experience=0", "experience 0: level 0 in Generation III, else 1"},
    {"2345", "level-edge-below", "derived", "experience=26999", "one point short of level 30"},
    {"2345", "level-edge", "derived", "experience=27000", "exactly level 30"},
    {"2345", "past-level-100", "derived", "experience=16777215", "more experience than level 100 takes"},
    {"2", "past-tables", "out-of-range", "species=252 held_item=255 moves.0=252", "ids just past the tables"},
    {"3", "past-tables", "out-of-range", "species=412 held_item=377 moves.0=355", "ids just past the tables"},
    {"4", "past-tables", "out-of-range", "species=494 held_item=537 moves.0=468", "ids just past the tables"},
    {"2", "shiny", "derived", "dvs.atk=2 dvs.def=10 dvs.spe=10 dvs.spc=10", "shiny, and female by its DVs"},
    {"2", "nearly-shiny", "derived", "dvs.atk=13 dvs.def=10 dvs.spe=10 dvs.spc=10", "bit 1 of the Attack DV is clear"},
    {"2", "gender-edge", "derived", "dvs.atk=7 dvs.spe=15", "DVs equal to the gender ratio: female"},
    {"2", "gender-edge-above", "derived", "dvs.atk=8 dvs.spe=0", "DVs one above the gender ratio: male"},
    {"2", "stat-root", "derived", "level=100 experience=1000000 stat_experience.atk=10 stat_experience.hp=65535",
     "the root of stat experience rounds up, to at most 255"},
    {"2", "pp-ups", "fields", "moves.0=45 pp.0=61 pp_ups.0=3", "PP shares its byte with PP Ups, and 40 PP rises to 61"},
    {"2", "caught-data", "fields", "met_level=63 met_time=0 met_location=127 ot_gender=0",
     "full fields beside clear ones"},
    {"345", "pid-zero", "empty-slot", "pid=0", "a PID of 0 does not make a slot empty"},
    {"345", "pid-top-bit", "block-order", "pid=2147483653", "a PID that is negative if read as signed"},
    {"345", "pid-ones", "block-order", "pid=4294967295", "the largest PID"},
    {"345", "shiny", "derived", "sid=29810", "the XOR of the IDs and the PID's halves is 7"},
    {"345", "nearly-shiny", "derived", "sid=29821", "the XOR of the IDs and the PID's halves is 8"},
    {"345", "gender-edge", "derived", "pid=305419903", "the PID's low byte equals the gender ratio: male"},
    {"345", "full-names", "text", "nickname=CHARMANDER ot_name=ABCDEFG", "names of the greatest length"},
    {"345", "name-with-space", "text", "nickname=MR._MIME ot_name=A_B", "a space does not end a name"},
    {"345", "apostrophe", "text", "nickname=FARFETCH’D", "an apostrophe"},
    {"345", "french", "text", "language=3 nickname=Évoli♀ ot_name=Léo", "accents and a gender sign"},
    {"345", "japanese", "text", "language=1 nickname=ピカチュウ ot_name=さとし", "Japanese names"},
    {"3", "german-quotes", "text", "language=5 nickname=„Öl“", "the quotes depend on the language"},
    {"3", "egg", "fields", "is_egg=1 flags.egg=1 language=1 nickname=タマゴ", "an ordinary Egg"},
    {"3", "ability-against-pid", "fields", "species=74 ability_slot=1", "the second ability with an even PID"},
    {"3", "hoenn-index", "derived", "species=303", "Shedinja: index 303, national number 292, 1 HP"},
    {"3", "placeholder", "out-of-range", "species=252", "an index between Johto and Hoenn"},
    {"3", "no-has-species", "empty-slot", "flags.has_species=0",
     "the has-species flag is clear, but there is a species"},
    {"3", "key-zero", "form", "tid=22137 sid=4660 pid=305419897",
     "PID equals OT ID, so the forms differ only in order"},
    {"45", "korean", "text", "language=8 nickname=피카츄 ot_name=지우", "Korean names"},
    {"45", "egg", "fields", "is_egg=1", "an ordinary Egg"},
    {"4", "johto-ball", "derived", "origin_game=7 ball=4 ball_hgss=19 walking_mood=-5",
     "a Lure Ball, and a negative mood"},
    {"4", "faraway-place", "derived", "origin_game=7 met_location=3002 met_location_extended=126",
     "a place that Diamond and Pearl lack"},
    {"4", "junk-at-0x64", "form", "unused.block_c_end=1", "plain bytes that are not zero at 0x64"},
    {"5", "past-tables", "out-of-range", "species=650 held_item=639 moves.0=560", "ids just past the tables"},
    {"5", "nature-against-pid", "derived", "stored_nature=24", "the nature is stored, and need not follow the PID"},
    {"5", "hidden-ability", "fields", "ability=31 hidden_ability=1", "the third ability"},
};

class Writer {
 public:
  explicit Writer(Generation generation) : generation_(generation) {}

  void add(std::string_view id, std::string_view bug_class, std::string_view comment, const AnyPlain& record) {
    const std::string full_id = "m" + std::to_string(number_of(generation_)) + "-" + std::string(id);
    text += vectors::vector_line({full_id, bug_class, "model", comment}, encrypt(record)) + "\n";
  }

  std::string text;

 private:
  Generation generation_;
};

void add_orders(Writer& out, const AnyPlain& record) {
  const bool gen3 = record.generation() == III;
  for (uint32_t number = 0; number < (gen3 ? kOrders.size() : 32); ++number) {
    const uint32_t pid = gen3 ? 305419896 + number : 305397760 / 0x40000 * 0x40000 + (number << 13) + 0x678;
    const std::string name = std::to_string(number);
    out.add((gen3 ? "order-" : "shift-") + name, "block-order", (gen3 ? "PID modulo 24 is " : "shift value ") + name,
            edited(record, "pid", std::to_string(pid)));
  }
}

void add_rarities(Writer& out, const AnyPlain& record) {
  Choices choices = Choices::seeded(0);
  const AnyPlain shuffled =
      with(record, record.generation() == III ? "pid=305419897 tid=54905 sid=4660" : "pid=305463296");
  out.add("checksum-zero", "checksum", "a true checksum of 0", in_corner(choices, shuffled, Corner::checksum_zero));
  out.add("both-sums", "form", "the stored words add up to the checksum too",
          record.generation() == III ? shuffled : in_corner(choices, shuffled, Corner::both_sums));
  if (record.generation() == IV) {
    out.add("zero-at-0x64", "form", "ciphertext that is zero at 0x64",
            in_corner(choices, with(record, "pid=305397760"), Corner::zero_at_0x64));
  }
  for (const auto& [id, bit] : {std::pair("low", 0U), std::pair("high", 15U)}) {
    AnyPlain damaged = record;
    damaged.set("checksum", record.get("checksum") ^ 1U << bit);
    out.add(std::string("checksum-wrong-") + id, "checksum", "plausible fields, and a checksum that is one bit off",
            damaged);
  }
  out.add("flagged", "bad-egg-flag", "the Bad Egg flag with a good checksum", with(record, "flags.bad_egg=1"));
  AnyPlain leftovers = record;
  const AnyField& name = record.layout().at("ot_name");
  leftovers.bytes()[name.byte() + name.size() - 2] = 0xBB;
  out.add("leftovers", "text", "a byte left over after a name's terminator", sealed(leftovers));
}

/// Generation II keeps names and the egg mark in the list, so these are .pk2 files.
void add_list_entries(Writer& out) {
  const auto entry = [](std::string_view charset, std::string_view names) {
    AnyPlain record = with(specimen(list_entry_layout(gen2_charset(charset), Box)), names);
    record.set("list_species", record.get("species"));
    return withdraw(record);
  };
  out.add("full-names", "text", ".pk2: names of the greatest length",
          entry("english", "nickname=CHARMANDER ot_name=ABCDEFG"));
  out.add("name-with-space", "text", ".pk2: a space does not end a name",
          entry("english", "nickname=MR._MIME ot_name=A_B"));
  out.add("japanese", "text", ".pk2: Japanese names", entry("japanese", "nickname=ピカチュウ ot_name=さとし"));
  out.add("korean", "text", ".pk2: Korean names, two bytes a syllable",
          entry("korean", "nickname=피카츄 ot_name=지우"));
  AnyPlain record = entry("english", "nickname=EGG ot_name=Ash");
  AnyPlain leftovers = record;
  leftovers.bytes()[record.layout().at("ot_name").byte() + 5] = 0x80;
  out.add("leftovers", "text", ".pk2: a byte left over after a name's terminator", leftovers);
  record.set("list_species", uint32_t{kGen2EggMark});
  out.add("egg", "fields", ".pk2: only the list marks an egg", record);
}

/// Generation II has no vectors from the game, so each of its fields gets one.
void add_lone_fields(Writer& out, const Layout& layout) {
  for (const AnyField& field : layout.fields()) {
    AnyPlain record = with(AnyPlain(layout), "species=1");
    set_number(record.bytes(), field, field.width > 8 ? field.mask() - 1 : field.mask());
    out.add("only-" + replace_all(replace_all(field.name, ".", "-"), "_", "-"), "fields",
            std::string(field.name) + " is high, and its neighbours are clear", record);
  }
}

}  // namespace

std::string model_vectors(Generation generation) {
  Writer out(generation);
  const AnyPlain record = specimen(record_layout(generation, Box));
  const Layout& party = record.layout().resized(Party);
  out.add("box", "fields", "an ordinary box record", record);
  out.add("party", "party-part", "the same in the party, poisoned and hurt",
          with(withdraw(record),
               generation == V ? "party.hp=17 party.status.condition=5" : "party.hp=17 party.status.poison=1"));
  if (generation != II) add_orders(out, record);
  for (const Variant& variant : kVariants) {
    if (variant.generations.find(static_cast<char>('0' + number_of(generation))) == std::string_view::npos) continue;
    out.add(variant.id, variant.bug_class, variant.comment, with(record, variant.changes));
  }
  out.add("empty", "empty-slot", "the slot as the game clears it", decrypt(empty_slot(party)));
  if (generation == II) {
    add_list_entries(out);
    add_lone_fields(out, party);
  } else {
    add_rarities(out, record);
  }
  return out.text;
}

}  // namespace badegg::conform
