#include "tools/diagnosis/causes.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

// Minus log2 of how often each thing happens, roughly.
constexpr double kFlag = 9, kLeftOpen = 6, kToolMistake = 8, kOneOrder = 12, kResealed = 11, kOneWord = 26, kOneId = 30;

AnyStored with_flag_clear(AnyStored record, FieldName flag) {
  if (const AnyField* field = record.layout().find(flag)) set_number(record.bytes(), *field, 0);
  return record;
}

AnyStored with_word(AnyStored record, size_t at, uint32_t word) {
  store32(record.bytes(), at, word);
  return record;
}

uint32_t species_count(const AnyStored& record) { return names(NameTable::species, record.generation()).size(); }

bool has_real_party_part(const AnyPlain& record) {
  return record.get("party.level") - 1 < 100 && record.get("party.stats.hp") - 1 < 999 &&
         record.get("party.stats.atk") < 999 &&
         load32(record.bytes(), record.layout().resized(Box).bytes()) >> 12 == 0;  // The status.
}

/// Guesses about one unmarked form of a record.
class Guesser {
 public:
  Guesser(const AnyStored& record, std::vector<Undo>& undos)
      : record_(record),
        plain_(decrypt(record)),
        frame_(frame_of(record.generation())),
        excess_(excess_of(plain_)),
        undos_(undos) {}

  void guess() {
    if (excess_ != 0) {
      single_flips();
      tool_mistakes();
    } else {
      block_orders();
    }
    if (record_.generation() == III) gen3_ids();
    if (record_.generation() >= IV) ds_keys();
  }

 private:
  void add(const AnyStored& record, Cause cause, const std::string& action, double cost, bool mends_checksum) {
    const AnyStored whole = with_party_part_encrypted(record);
    if (record != record_ && checksum_ok(decrypt(whole)))
      undos_.push_back({whole, cause, action, cost, mends_checksum});
  }
  void add(const AnyStored& record, Cause cause, const std::string& action, double cost) {
    add(record, cause, action, cost, excess_ != 0);
  }

  void single_flips() {
    for (size_t bit = 8 * frame_.checksum_at; bit < 8 * frame_.box_size(); ++bit) {
      const bool in_checksum = bit / 16 == frame_.checksum_at / 2;
      const uint16_t weight = 1 << bit % 16;
      if (!in_checksum && excess_ != weight && excess_ != static_cast<uint16_t>(-weight)) continue;
      const AnyStored original = flipped(record_, {bit});
      const AnyPlain plain = decrypt(original);
      if (!checksum_ok(plain)) continue;
      const std::string change = change_text(plain_, plain, record_.layout().owner_of(plain_bit(record_, bit)));
      add(original, Cause::flipped_bit, "flip bit " + std::to_string(bit) + " back: " + change, kOneFlip);
    }
  }

  void tool_mistakes() {
    add(encrypt(AnyPlain::from(record_.layout(), record_.bytes())), Cause::plain_as_stored, "shuffle and encrypt it",
        kToolMistake);
    add(AnyStored::from(record_.layout(), plain_.bytes()), Cause::encrypted_twice, "decrypt it once", kToolMistake + 1);
    AnyStored closed = record_;
    toggle_data(record_.generation(), closed.bytes());
    add(closed, Cause::caught_open, "encrypt it where it lies", kToolMistake + 2);
  }

  void block_orders() {
    for (const Order& order : kOrders) {
      const AnyStored sorted = encrypt(plain_, order);
      add(sorted, Cause::block_order, "put the blocks in the order of the PID", kOneOrder);
      if (record_.generation() >= IV)
        add(sorted, Cause::id_changed, "reorder the blocks for the new PID", kOneOrder + 2);
    }
  }

  void restore_ids(const AnyStored& original, double cost) {
    const AnyPlain plain = decrypt(original);
    if (!checksum_ok(plain)) return;
    std::vector<std::string> changes;
    for (const AnyField* field : changed_fields(plain_, plain)) {
      if (field->byte() < frame_.checksum_at) changes.push_back(change_text(plain_, plain, *field));
    }
    add(original, Cause::id_changed, "change back " + listed(changes), cost);
  }

  void gen3_ids() {
    const uint32_t pid = load32(record_.bytes(), 0);
    const uint32_t id = load32(record_.bytes(), 4);
    for (size_t bit = 0; bit < 64; ++bit) restore_ids(flipped(record_, {bit}), kOneFlip);
    restore_ids(flipped(record_, {30, 62}), kOneFlip);  // Double corruption.
    // Nearly every record has a word of zeros, and that word is stored as the key itself.
    for (size_t at = frame_.data_at; at < frame_.box_size(); at += 4) {
      const uint32_t key = load32(record_.bytes(), at);
      const AnyStored with_old_key = with_word(record_, 4, key ^ pid);
      AnyPlain meant = decrypt(with_old_key);
      if (key == (pid ^ id) || !checksum_ok(meant)) continue;
      restore_ids(with_old_key, kOneId);
      restore_ids(with_word(record_, 0, key ^ id), kOneId);
      store32(meant.bytes(), 4, id);
      for (const Order& order : kOrders) {
        add(encrypt(meant, order), Cause::id_changed, "keep the new PID and OT ID, and re-encrypt for them",
            kOneId + 4);
      }
    }
  }

  void ds_keys() {
    if (excess_ != 0) {
      ds_checksums();
      return;
    }
    const bool is_garbled = has_garbled_party_part(plain_);
    for (size_t bit = 0; bit < 32; ++bit) {
      if (is_garbled || (bit >= 13 && bit <= 17)) restore_ids(flipped(record_, {bit}), kOneFlip);
    }
    if (!is_garbled) return;
    // A healthy Pokémon's party part begins with zeros, so it is stored as the keystream, which gives the PID away.
    const size_t tail = frame_.box_size();
    for (uint32_t low = 0; low <= 0xFFFF; ++low) {
      const uint32_t state = uint32_t{load16(record_.bytes(), tail)} << 16 | low;
      if (kStep.from(state) >> 16 != load16(record_.bytes(), tail + 2)) continue;
      restore_ids(with_word(record_, 0, jump(UINT32_MAX).from(state)), kOneOrder);
    }
    if (species_of(plain_) == nullptr) return;
    add(encrypt(withdraw(plain_)), Cause::party_part, "compute the party part afresh, as a box would", kOneId);
  }

  /// The data may be encrypted under their true sum, with another in the header.
  void ds_checksums() {
    const size_t word = inverse(block_order(IV, plain_.get("pid")))[0] * frame_.block_size / 2;
    const Jump to_species = jump(word + 1);
    const uint32_t stored_species = load16(record_.bytes(), frame_.data_at + 2 * word);
    for (uint32_t key = 0; key <= 0xFFFF; ++key) {
      if ((stored_species ^ to_species.from(key) >> 16) - 1 >= species_count(record_)) continue;
      AnyStored original = with_flag_clear(record_, "unused.flags");  // They share a word with the checksum.
      store16(original.bytes(), frame_.checksum_at, key);
      add(original, Cause::stale_checksum, "store the checksum that the data are encrypted with", kOneWord);
    }
  }

  const AnyStored& record_;
  AnyPlain plain_;
  Frame frame_;
  uint16_t excess_;
  std::vector<Undo>& undos_;
};

/// After a flip in the checksum the game decrypts with the wrong key, and may then seal the noise. The noise is the
/// data under both keystreams.
void undo_sealed_key_flips(const AnyStored& record, std::vector<Undo>& undos) {
  constexpr Frame kFrame = frame_of(IV);
  AnyStored noise = record;
  toggle_data(IV, noise.bytes());
  const size_t word = inverse(block_order(IV, load32(record.bytes(), 0)))[0] * kFrame.block_size / 2;
  const Jump to_species = jump(word + 1);
  const uint32_t species = load16(noise.bytes(), kFrame.data_at + 2 * word), count = species_count(record);
  for (uint32_t key = 0; key <= 0xFFFF; ++key) {
    for (unsigned bit = 0; bit < 16; ++bit) {
      const uint32_t wrong_key = key ^ 1U << bit;
      if ((species ^ (to_species.from(key) ^ to_species.from(wrong_key)) >> 16) - 1 >= count) continue;
      AnyStored original = noise;
      store16(original.bytes(), kFrame.checksum_at, wrong_key);
      toggle_data(IV, original.bytes());
      store16(original.bytes(), kFrame.checksum_at, key);
      if (const AnyPlain plain = decrypt(original); checksum_ok(plain) && violations_of(plain) <= 2)
        undos.push_back(
            {original, Cause::sealed_damage, "clear the flag and undo a read under a flipped checksum", kOneFlip});
    }
  }
}

/// What the flags alone account for.
void undo_flags(const AnyStored& record, const AnyStored& unmarked, std::vector<Undo>& undos) {
  const AnyPlain plain = decrypt(unmarked);
  const bool is_flagged = has_bad_egg_flag(record);
  if (record.generation() >= IV && (record.bytes()[4] & 3) != 0) {
    const Cause cause = (record.bytes()[4] & 3) == 3 ? Cause::open_flag : Cause::flipped_bit;
    if (checksum_ok(plain)) undos.push_back({unmarked, cause, "clear the open flag", kOneFlip});
    AnyStored open = unmarked;
    open.bytes()[4] |= record.layout().is_party() ? 3 : 2;
    game_close(open);
    undos.push_back({with_party_part_encrypted(open), Cause::caught_open, "close it as the game would", kLeftOpen});
  } else if (is_egg(plain) != is_egg(decrypt(record))) {
    if (checksum_ok(plain)) undos.push_back({unmarked, Cause::flipped_bit, "flip the Egg bit back", kOneFlip});
    if (!checksum_ok(decrypt(record))) return;
    undos.push_back({encrypt(sealed(plain)), Cause::sealed_damage, "clear the marks, keeping any damage", kResealed});
  } else if (checksum_ok(plain) && unmarked != record) {
    undos.push_back({unmarked, is_flagged ? Cause::flag_only : Cause::party_part,
                     is_flagged ? "clear the flag" : "encrypt the party part, which a refused write left plain",
                     kFlag});
    if (is_flagged && record.generation() >= IV && violations_of(plain) >= kNoise)
      undo_sealed_key_flips(unmarked, undos);
  }
}

}  // namespace

bool has_garbled_party_part(const AnyPlain& record) {
  if (record.generation() < IV || !record.layout().is_party()) return false;
  const auto is_huge = [&](FieldName stat) { return record.get(stat) > 999; };
  return std::ranges::count_if(FieldGroup("party.stats"), is_huge) >= 4;
}

AnyStored with_party_part_encrypted(const AnyStored& record) {
  if (!has_garbled_party_part(decrypt(record))) return record;
  AnyStored toggled = record;
  toggle_tail(toggled.bytes());
  return has_real_party_part(decrypt(toggled)) ? toggled : record;
}

int violations_of(const AnyPlain& record) {
  const bool is_blank = filled_with(record.bytes().first(frame_of(record.generation()).box_size()).subspan(4), 0);
  return is_blank ? 0 : count_violations(record) + (has_garbled_party_part(record) ? 2 : 0);
}

std::vector<AnyStored> unmarked_forms(const AnyStored& record) {
  AnyStored unflagged = record;
  for (const FieldName flag : FieldNames{"flags.bad_egg", "flags.party_open", "flags.box_open"})
    unflagged = with_flag_clear(unflagged, flag);
  std::vector<AnyStored> forms = {unflagged};
  AnyPlain plain = decrypt(unflagged);
  if (record.generation() >= IV || !has_bad_egg_flag(record) || plain.get("flags.egg") == 0) return forms;
  forms.push_back(with_flag_clear(unflagged, "flags.egg"));
  if (!is_egg(plain)) return forms;
  plain.set("is_egg", 0U);
  forms.push_back(encrypt(plain));
  forms.push_back(with_flag_clear(encrypt(plain), "flags.egg"));
  return forms;
}

std::vector<Undo> undos_of(const AnyStored& record) {
  std::vector<Undo> undos;
  for (const AnyStored& form : unmarked_forms(record)) {
    if (is_zero_filled(form))
      return {{empty_slot(record.layout()), Cause::zero_filled, "write the game's empty slot", 0}};
    undo_flags(record, with_party_part_encrypted(form), undos);
    Guesser(form, undos).guess();
  }
  return undos;
}

}  // namespace badegg
