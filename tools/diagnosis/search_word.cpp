// The checksum gives the sum of a lost word's two halves, so a good guess at one half gives the other.

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "tools/diagnosis/prior.h"
#include "tools/diagnosis/search.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

constexpr size_t kMostKept = 16;
constexpr int kMostViolationsLeft = 2;

/// The values that each aligned word of the data may have had, all of which mend the checksum.
class OldWords {
 public:
  OldWords(const AnyPlain& record, const Witnesses& witnesses) : record_(record), excess_(excess_of(record)) {
    const Frame frame = frame_of(record.generation());
    const AnyPlain twin = witnesses.twin ? decrypt(*witnesses.twin) : record;
    for (size_t at = frame.data_at; at < frame.box_size(); at += 2) {
      for (const uint16_t half : {load16(record.bytes(), at), load16(twin.bytes(), at)}) suggest(at, half);
      for (const uint16_t half : {0x0000, 0xFFFF}) suggest(at, half);
      for (const AnyPlain& relative : at % 4 == 0 ? witnesses.relatives : std::span<const AnyPlain>()) {
        const uint16_t half = load16(relative.bytes(), at);
        if (partner_of(at, half) == load16(relative.bytes(), at + 2)) suggest(at, half);
      }
    }
    species_and_item();
    moves();
    training();
    if (record.generation() == III) {
      gen3_origin();
      return;
    }
    ds_origin();
    ds_names();
    record.generation() == IV ? gen4_places() : gen5_places();
  }

  /// By offset, then value.
  const std::set<std::pair<size_t, uint32_t>>& all() const { return words_; }

 private:
  size_t offset_of(FieldName field) const { return record_.layout().at(field).byte(); }

  /// The other half of the word, if the half at `at` was `half`.
  uint16_t partner_of(size_t at, uint16_t half) const {
    return load16(record_.bytes(), at) + load16(record_.bytes(), at ^ 2) - excess_ - half;
  }

  void suggest(size_t at, uint16_t half) {
    const uint32_t partner = partner_of(at, half);
    words_.emplace(at & ~3, at % 4 == 0 ? partner << 16 | half : uint32_t{half} << 16 | partner);
  }

  /// The field has this value, and the rest of its half is zero.
  void suggest_alone(FieldName field, uint32_t value) {
    const size_t bit = record_.layout().at(field).first_bit;
    suggest(bit / 16 * 2, value << bit % 16);
  }

  void species_and_item() {
    const size_t at = offset_of("species");
    for (const auto& [species, name] : names(NameTable::species, record_.generation())) {
      if (!name_of(NameTable::item, record_.generation(), partner_of(at, species)).empty()) suggest(at, species);
    }
  }

  /// Of two moves, one at least has not been used since it was healed.
  void moves() {
    const Generation generation = record_.generation();
    for (size_t slot = 0; slot < 4; ++slot) {
      const size_t at = offset_of(member("moves", slot));
      const uint32_t pp = record_.get(member("pp", slot));
      const uint32_t ups = record_.get(member("pp_ups", slot));
      for (const auto& [move, name] : names(NameTable::move, generation)) {
        if (base_pp(generation, partner_of(at, move)) && *base_pp(generation, move) * (5 + ups) / 5 == pp)
          suggest(at, move);
      }
      if (slot % 2 == 1) continue;
      suggest(offset_of(member("pp", slot)), max_pp(record_, slot).value_or(0) | max_pp(record_, slot + 1).value_or(0)
                                                                                     << 8);
    }
  }

  void training() {
    constexpr uint16_t kMostExperience = 1640000 >> 16;
    for (uint16_t high = 0; high <= kMostExperience; ++high) suggest(offset_of("experience") + 2, high);
    for (const uint32_t ivs : ivs_drawn_with(record_.get("pid"))) suggest(offset_of("ivs.hp"), ivs);
    for (const uint16_t low : {0, 4, 6, 252, 255}) {
      for (const uint16_t high : {0, 4, 6, 252, 255}) suggest(offset_of("evs.hp"), low | high << 8);
    }
  }

  void gen3_origin() {
    for (const auto& [place, name] : names(NameTable::location, III)) suggest_alone("met_location", place);
    for (const FieldName mark : FieldNames{"ribbons.champion", "ribbons.effort", "ribbons.national", "fateful"})
      suggest_alone(mark, 1);
  }

  void gen4_places() {
    for (const auto& [ball, name] : names(NameTable::ball, IV)) suggest_alone("ball_hgss", ball);
    for (const uint32_t place : {2000, 2002}) suggest_alone("egg_location", place);  // The Day Care, and a trade.
    suggest_alone("egg_location", record_.get("egg_location_extended"));
    suggest_alone("egg_location_extended", record_.get("egg_location"));
    suggest_alone("met_location", record_.get("met_location_extended"));
  }

  void gen5_places() {
    for (const uint32_t place : {2000, 60002, 30003}) suggest_alone("egg_location", place);  // The same, in V.
    for (const auto& [place, name] : names(NameTable::location, V)) suggest_alone("met_location", place);
    suggest_alone("hidden_ability", 1);
  }

  void ds_origin() {
    for (const FieldName field : FieldNames{"language", "origin_game", "ball"}) {
      for (const auto& [id, name] : names(record_.layout().at(field).names, record_.generation()))
        suggest_alone(field, id);
    }
    suggest(offset_of("pp_ups.0"), 0x0303);
    for (uint32_t year = 0; year < 30; ++year) {
      for (uint32_t month = 1; month <= 12; ++month) {
        const uint16_t rest = partner_of(offset_of("egg_date.year"), year | month << 8);  // The day, and the year met.
        if ((rest & 0xFF) <= 31 && (rest >> 8 == year || rest >> 8 == 0))
          suggest(offset_of("egg_date.year"), year | month << 8);
      }
    }
  }

  void ds_names() {
    const Codes& usual = default_name(record_);
    for (size_t i = 0; i < usual.size(); ++i)
      suggest(offset_of("nickname") + 2 * i, stored_code(record_.generation(), usual[i]));
    std::set<uint16_t> letters;
    for (uint16_t code = 0; code < 0x200; ++code) {
      if (is_letter(code)) letters.insert(stored_code(record_.generation(), code));
    }
    const auto spells_a_letter = [&](uint16_t code) { return letters.contains(code); };
    for (const FieldName name : FieldNames{"nickname", "ot_name"}) {
      const AnyField& field = record_.layout().at(name);
      for (size_t at = field.byte(); at + 4 <= field.byte() + field.size(); at += 4) {
        if (spells_a_letter(load16(record_.bytes(), at)) && spells_a_letter(load16(record_.bytes(), at + 2))) continue;
        for (const uint16_t code : letters) {
          if (spells_a_letter(partner_of(at, code))) suggest(at, code);
        }
      }
    }
  }

  const AnyPlain& record_;
  uint16_t excess_;
  std::set<std::pair<size_t, uint32_t>> words_;
};

/// Minus log2 of how often a cheat code writes this value. Most write small numbers.
double half_cost(uint16_t half) {
  return cost_bits(16, {{0.2, half == 0}, {0.1, half == 0xFFFF}, {0.4, half < 512, 512}, {0.3, true, 65536}});
}

double value_cost(uint32_t word) { return half_cost(word) + half_cost(word >> 16); }

/// Of the word that differs from `original`, as it is stored.
double stored_value_cost(const AnyPlain& damaged, const AnyPlain& original) {
  const AnyStored stored = encrypt(damaged);
  const AnyStored before = encrypt(original);
  const size_t at = std::ranges::mismatch(stored.bytes(), before.bytes()).in1 - stored.bytes().begin();
  return value_cost(load32(stored.bytes(), at & ~3));
}

/// The bits were written as they are stored, or into the plain record.
double write_cost(const AnyPlain& damaged, const AnyPlain& original, size_t at) {
  constexpr double kStoredWord = 8, kPlainWord = 12;
  constexpr double kLeastPlain = 26;  // Sound words, too, are often small numbers.
  double plain = kPlainWord;
  for (const size_t half : {at, at + 2}) {
    const uint16_t written = load16(damaged.bytes(), half);
    plain += written != load16(original.bytes(), half) ? half_cost(written) : 0;
  }
  return std::min(kStoredWord + stored_value_cost(damaged, original), std::max(plain, kLeastPlain));
}

/// Nothing in a lone record speaks against a trainer ID, so that word would soak up damage that lies elsewhere. It is
/// changed only to one that the file knows, or if it is plainly what was written over.
bool invents_a_trainer(const AnyPlain& damaged, const AnyPlain& guess, Likelihood& likelihood) {
  constexpr double kKnownTrainer = 20, kNoAccident = 24;
  if (guess.get("tid") == damaged.get("tid") && guess.get("sid") == damaged.get("sid")) return false;
  return likelihood.cost_bits_of(guess) + kKnownTrainer > likelihood.cost_bits_of(damaged) &&
         stored_value_cost(damaged, guess) > kNoAccident;
}

}  // namespace

std::vector<Undo> undo_word_write(const AnyPlain& unmarked, const Witnesses& witnesses, Likelihood& likelihood) {
  const int violations = violations_of(unmarked);
  if (checksum_ok(unmarked) || violations >= kNoise) return {};
  Shortlist shortlist(unmarked, likelihood);
  const auto offer = [&](const AnyPlain& guess, size_t at) {
    if (violations_of(guess) > std::min(violations, kMostViolationsLeft)) return;
    if (!invents_a_trainer(unmarked, guess, likelihood)) shortlist.add(encrypt(guess), write_cost(unmarked, guess, at));
  };
  const OldWords old_words(unmarked, witnesses);
  for (const auto& [at, word] : old_words.all()) {
    AnyPlain guess = unmarked;
    store32(guess.bytes(), at, word);
    offer(guess, at);
  }
  // In Generation III the checksum shares its word with padding, which shows that it was hit.
  if (unmarked.generation() == III && unmarked.get("unused.header") != 0) {
    AnyPlain guess = sealed(unmarked);
    guess.set("unused.header", 0U);
    offer(guess, frame_of(III).checksum_at);
  }
  std::vector<Undo> undos;
  for (const Shortlist::Entry& entry : shortlist.best(kMostKept)) {
    const AnyPlain guess = decrypt(entry.record);
    std::vector<std::string> changes;
    for (const AnyField* field : changed_fields(unmarked, guess))
      changes.push_back(change_text(unmarked, guess, *field));
    undos.push_back({with_party_part_encrypted(entry.record), Cause::stale_checksum,
                     "take back an edit: " + listed(changes), entry.cost});
  }
  return undos;
}

}  // namespace badegg
