#include "tools/lab/causes.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model.h"
#include "codec/record/stats.h"
#include "tools/io/plausibility.h"
#include "tools/lab/recipe.h"

namespace badegg {
namespace {

// Minus log2 of how often each thing happens, roughly.
constexpr double kFlag = 6, kToolMistake = 8, kOneFlip = 10, kOneOrder = 12, kResealed = 11, kOneWord = 26, kOneId = 30;

Stored with_flag_clear(Stored record, std::string_view flag) {
  if (const Field* field = record.layout().find(flag)) set_number(record.bytes(), *field, 0);
  return record;
}

Stored with_word(Stored record, size_t at, uint32_t word) {
  store32(record.bytes(), at, word);
  return record;
}

bool has_real_party_part(const Plain& record) {
  return get(record, "party.level") - 1 < 100 && get(record, "party.stats.hp") - 1 < 999 &&
         get(record, "party.stats.atk") < 999 && get(record, "party.status.unused") == 0;
}

/// Guesses about one unmarked form of a record.
class Guesser {
 public:
  Guesser(const Stored& record, std::vector<Undo>& undos)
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
    if (record_.generation() == 3) gen3_ids();
    if (record_.generation() == 4) gen4_keys();
  }

 private:
  void add(const Stored& record, Cause cause, const std::string& action, double cost, bool mends_checksum) {
    const Stored whole = with_party_part_encrypted(record);
    if (record != record_ && checksum_ok(decrypt(whole)))
      undos_.push_back({whole, cause, action, cost, mends_checksum});
  }
  void add(const Stored& record, Cause cause, const std::string& action, double cost) {
    add(record, cause, action, cost, excess_ != 0);
  }

  void single_flips() {
    for (size_t bit = 8 * frame_.checksum_at; bit < 8 * frame_.box_size(); ++bit) {
      const bool in_checksum = bit / 16 == frame_.checksum_at / 2;
      const uint16_t weight = 1 << bit % 16;
      if (!in_checksum && excess_ != weight && excess_ != static_cast<uint16_t>(-weight)) continue;
      const Stored original = flipped(record_, {bit});
      const Plain plain = decrypt(original);
      if (!checksum_ok(plain)) continue;
      const std::string change = change_text(plain_, plain, record_.layout().owner_of(plain_bit(record_, bit)));
      add(original, Cause::flipped_bit, "flip bit " + std::to_string(bit) + " back: " + change, kOneFlip);
    }
  }

  void tool_mistakes() {
    add(encrypt(Plain(record_.layout(), record_.bytes())), Cause::plain_as_stored, "shuffle and encrypt it",
        kToolMistake);
    add({record_.layout(), plain_.bytes()}, Cause::encrypted_twice, "decrypt it once", kToolMistake + 1);
    Stored closed = record_;
    toggle_data(record_.generation(), closed.bytes());
    add(closed, Cause::caught_open, "encrypt it where it lies", kToolMistake + 2);
  }

  void block_orders() {
    for (const Order& order : all_orders()) {
      const Stored sorted = encrypt(plain_, order);
      add(sorted, Cause::block_order, "put the blocks in the order of the PID", kOneOrder);
      if (record_.generation() == 4)
        add(sorted, Cause::id_changed, "reorder the blocks for the new PID", kOneOrder + 2);
    }
  }

  void restore_ids(const Stored& original, double cost) {
    const Plain plain = decrypt(original);
    if (!checksum_ok(plain)) return;
    std::vector<std::string> changes;
    for (const Field* field : changed_fields(plain_, plain)) {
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
      const Stored with_old_key = with_word(record_, 4, key ^ pid);
      Plain meant = decrypt(with_old_key);
      if (key == (pid ^ id) || !checksum_ok(meant)) continue;
      restore_ids(with_old_key, kOneId);
      restore_ids(with_word(record_, 0, key ^ id), kOneId);
      store32(meant.bytes(), 4, id);
      for (const Order& order : all_orders()) {
        add(encrypt(meant, order), Cause::id_changed, "keep the new PID and OT ID, and re-encrypt for them",
            kOneId + 4);
      }
    }
  }

  void gen4_keys() {
    if (excess_ != 0) {
      gen4_checksums();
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
  void gen4_checksums() {
    const size_t word = inverse(block_order(4, get(plain_, "pid")))[0] * frame_.block_size / 2;
    const Jump to_species = jump(word + 1);
    const uint32_t stored_species = load16(record_.bytes(), frame_.data_at + 2 * word);
    for (uint32_t key = 0; key <= 0xFFFF; ++key) {
      if ((stored_species ^ to_species.from(key) >> 16) - 1 >= 493) continue;
      Stored original = with_flag_clear(record_, "unused.flags");  // They share a word with the checksum.
      store16(original.bytes(), frame_.checksum_at, key);
      add(original, Cause::stale_checksum, "store the checksum that the data are encrypted with", kOneWord);
    }
  }

  const Stored& record_;
  Plain plain_;
  Frame frame_;
  uint16_t excess_;
  std::vector<Undo>& undos_;
};

/// Generation IV recomputes the checksum of a flagged record whenever it closes one, and so hides the flipped bit.
void undo_sealed_flips(const Plain& record, std::vector<Undo>& undos) {
  for (size_t bit = 8 * frame_of(4).data_at; bit < 8 * frame_of(4).box_size(); ++bit) {
    Plain original = record;
    flip_bit(original.bytes(), bit);
    const std::string change = change_text(record, original, record.layout().owner_of(bit));
    undos.push_back(
        {encrypt(sealed(original)), Cause::sealed_damage, "clear the flag and change " + change, kOneId, false});
  }
}

/// What the flags alone account for.
void undo_flags(const Stored& record, const Stored& unmarked, std::vector<Undo>& undos) {
  const Plain plain = decrypt(unmarked);
  const bool is_flagged = has_bad_egg_flag(record);
  if (record.generation() == 4 && (record.bytes()[4] & 3) != 0) {
    if (checksum_ok(plain)) undos.push_back({unmarked, Cause::flipped_bit, "clear the open flag", kOneFlip});
    Stored open = unmarked;
    open.bytes()[4] |= record.layout().is_party() ? 3 : 2;
    game_close(open);
    undos.push_back({with_party_part_encrypted(open), Cause::caught_open, "close it as the game would", kFlag});
  } else if (is_egg(plain) != is_egg(decrypt(record))) {
    if (checksum_ok(plain)) undos.push_back({unmarked, Cause::flipped_bit, "flip the Egg bit back", kOneFlip});
    if (!checksum_ok(decrypt(record))) return;
    undos.push_back({encrypt(sealed(plain)), Cause::sealed_damage, "clear the marks, keeping any damage", kResealed});
  } else if (checksum_ok(plain) && unmarked != record) {
    undos.push_back({unmarked, is_flagged ? Cause::flag_only : Cause::party_part,
                     is_flagged ? "clear the flag" : "encrypt the party part, which a refused write left plain",
                     kFlag});
    if (is_flagged && record.generation() == 4) undo_sealed_flips(plain, undos);
  }
}

}  // namespace

bool has_garbled_party_part(const Plain& record) {
  if (record.generation() != 4 || !record.layout().is_party()) return false;
  const auto is_huge = [&](std::string_view stat) { return get(record, member("party.stats", stat)) > 999; };
  return std::ranges::count_if(kStatNames, is_huge) >= 4;
}

Stored with_party_part_encrypted(const Stored& record) {
  if (!has_garbled_party_part(decrypt(record))) return record;
  Stored toggled = record;
  toggle_tail(toggled.bytes());
  return has_real_party_part(decrypt(toggled)) ? toggled : record;
}

uint16_t excess_of(const Plain& record) {
  const int generation = record.generation();
  return data_sum(generation, record.bytes()) - load16(record.bytes(), frame_of(generation).checksum_at);
}

int oddities_of(const Plain& record) {
  const bool is_blank = filled_with(record.bytes().first(frame_of(record.generation()).box_size()).subspan(4), 0);
  return is_blank ? 0 : count_oddities(record) + (has_garbled_party_part(record) ? 2 : 0);
}

std::vector<Stored> unmarked_forms(const Stored& record) {
  Stored unflagged = record;
  for (const char* flag : {"flags.bad_egg", "flags.party_open", "flags.box_open"})
    unflagged = with_flag_clear(unflagged, flag);
  std::vector<Stored> forms = {unflagged};
  Plain plain = decrypt(unflagged);
  if (record.generation() == 4 || !has_bad_egg_flag(record) || get(plain, "flags.egg") == 0) return forms;
  forms.push_back(with_flag_clear(unflagged, "flags.egg"));
  if (!is_egg(plain)) return forms;
  set(plain, "is_egg", 0U);
  forms.push_back(encrypt(plain));
  forms.push_back(with_flag_clear(encrypt(plain), "flags.egg"));
  return forms;
}

std::vector<Undo> undos_of(const Stored& record) {
  std::vector<Undo> undos;
  for (const Stored& form : unmarked_forms(record)) {
    if (is_zero_filled(form))
      return {{empty_slot(record.layout()), Cause::zero_filled, "write the game's empty slot", 0}};
    undo_flags(record, with_party_part_encrypted(form), undos);
    Guesser(form, undos).guess();
  }
  return undos;
}

}  // namespace badegg
