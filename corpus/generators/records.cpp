#include "corpus/generators/records.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"

namespace badegg {
namespace {

/// A 16-bit word of the data that can hold anything without making the record look odd.
size_t spare_word_at(Generation generation) { return generation == III ? 0x3E : 0x1E; }

AnyPlain with_checksum(AnyPlain record, uint16_t checksum) {
  const size_t at = spare_word_at(record.generation());
  store16(record.bytes(), at, load16(record.bytes(), at) + checksum - data_sum(record.generation(), record.bytes()));
  return sealed(record);
}

AnyPlain with_key(AnyPlain record, uint32_t key) {
  if (record.generation() >= IV) return with_checksum(record, key);
  record.set("pid", load32(record.bytes(), 4) ^ key);
  return sealed(record);
}

/// The ciphertext, too, adds up to the checksum.
AnyPlain with_both_sums(Choices& choices, AnyPlain record) {
  if (record.generation() == III) return with_key(record, choices.pick({0x8000U, 0x80000000U, 0x80008000U}));
  // With the key held, flipping bit k of a word leaves the lower bits of the gap between the two sums alone. So close
  // the gap from its lowest bit up, and take another key where that gets stuck.
  const size_t spare = spare_word_at(IV);
  const auto gap = [](const AnyPlain& candidate) -> uint16_t {
    return data_sum(IV, encrypt(candidate).bytes()) - candidate.get("checksum");
  };
  for (uint32_t key = choices.below(0x10000), tries = 0; tries < 1000 && gap(record) != 0; ++key, ++tries) {
    record = with_checksum(record, key);
    for (unsigned bit = 0; bit < 15; ++bit) {
      for (const size_t word : {spare + 2, spare + 4}) {
        AnyPlain other = record;
        flip_bit(other.bytes(), 8 * word + bit);
        other = with_checksum(other, key);
        if (std::countr_zero(gap(other)) > std::countr_zero(gap(record))) record = other;
      }
    }
  }
  return record;
}

/// Makes two stored words equal to their keystream, then restores the checksum that keys it.
AnyPlain with_zero_at_0x64(const AnyPlain& record) {
  AnyStored stored = encrypt(record);
  store32(stored.bytes(), 0x64, 0);
  return with_checksum(decrypt(stored), record.get("checksum"));
}

std::string name_of_length(Choices& choices, const Charset& charset, const AnyField& field, size_t length) {
  const std::vector<std::string_view>& glyphs = charset.glyphs();
  // Most codes of the large sets are Hangul, so favour the others.
  const size_t choice = choices.one_in(4) ? glyphs.size() : std::min<size_t>(glyphs.size(), 480);
  std::string name;
  for (size_t i = 0; i < std::min<size_t>(length, field.limit); ++i) name += glyphs[choices.below(choice)];
  return name;
}

void damage(Choices& choices, AnyStored& record) {
  const ByteSpan bytes = record.bytes();
  switch (choices.below(6)) {
    case 0: record = empty_slot(record.layout()); break;
    case 1: std::ranges::fill(bytes, choices.pick({0, 0xFF})); break;
    case 2: choices.fill(bytes); break;
    default: break;
  }
  for (size_t flips = choices.below(3); flips > 0; --flips) flip_bit(bytes, choices.below(8 * bytes.size()));
}

}  // namespace

const std::vector<const Layout*>& encrypted_layouts() {
  static const std::vector<const Layout*> layouts = {&record_layout(III, Box), &record_layout(III, Party),
                                                     &record_layout(IV, Box),  &record_layout(IV, Party),
                                                     &record_layout(V, Box),   &record_layout(V, Party)};
  return layouts;
}

const std::vector<const Layout*>& all_layouts() {
  static const std::vector<const Layout*> layouts = [] {
    std::vector<const Layout*> all = encrypted_layouts();
    for (const Size size : {Box, Party}) {
      all.push_back(&record_layout(II, size));
      for (const std::string_view name : kGen2CharsetNames) all.push_back(&list_entry_layout(gen2_charset(name), size));
    }
    return all;
  }();
  return layouts;
}

uint32_t edge_value(Choices& choices, const AnyField& field) {
  switch (choices.below(8)) {
    case 0: return 0;
    case 1: return field.limit;
    case 2: return std::min(1U << choices.below(field.width), field.limit);
    case 3: return field.limit & ~(1U << choices.below(field.width));
    default: return choices.between(0, field.limit);
  }
}

std::string any_name(Choices& choices, const Charset& charset, const AnyField& field) {
  return name_of_length(choices, charset, field, choices.one_in(3) ? field.limit : choices.between(0, field.limit));
}

AnyPlain wild_record(Choices& choices, const Layout& layout) {
  AnyPlain record(layout);
  for (const AnyField& field : layout.fields()) {
    if (field.type == Type::text) {
      choices.fill(record.bytes().subspan(field.byte(), field.size()));
    } else {
      set_number(record.bytes(), field, field.width == 1 ? choices.below(2) : edge_value(choices, field));
    }
  }
  // Either flag changes how everything else is read, so keep them the exception.
  for (const FieldName flag : FieldNames{"flags.bad_egg", "flags.box_open", "flags.party_open"}) {
    if (layout.find(flag) != nullptr) record.set(flag, choices.one_in(10) ? 1U : 0U);
  }
  return sealed(record);
}

AnyPlain in_corner(Choices& choices, AnyPlain record, Corner corner) {
  if (corner == Corner::full_names) {
    for (const AnyField& field : record.layout().fields()) {
      if (field.type == Type::text) {
        record.set(field, name_of_length(choices, charset_of(record), field, field.limit));
      }
    }
  }
  if (record.generation() == II) return record;
  switch (corner) {
    case Corner::pid_zero: record.set("pid", 0U); break;
    case Corner::pid_ones: record.set("pid", UINT32_MAX); break;
    case Corner::key_zero: return with_key(record, 0);
    case Corner::checksum_zero: return with_checksum(record, 0);
    case Corner::both_sums: return with_both_sums(choices, record);
    case Corner::zero_at_0x64: return record.generation() >= IV ? with_zero_at_0x64(sealed(record)) : sealed(record);
    case Corner::full_names: break;
  }
  return sealed(record);
}

AnyStored any_record(Choices& choices, const Layout& layout) {
  const bool wild = choices.one_in(2);
  const bool cornered = choices.one_in(3);
  const auto corner = static_cast<Corner>(choices.below(kCornerNames.size()));
  const bool damaged = choices.one_in(4);
  AnyPlain record = wild ? wild_record(choices, layout) : ordinary_record(choices, layout);
  if (cornered) record = in_corner(choices, record, corner);
  AnyStored stored = encrypt(record);
  if (damaged) damage(choices, stored);
  return stored;
}

}  // namespace badegg
