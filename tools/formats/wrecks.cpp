#include "tools/formats/wrecks.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/game/tables.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/record_file.h"
#include "tools/recovery/stuck_bit.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// The size of one of the games' chips, give or take a clock trailer; else 0.
size_t chip_size_of(size_t size) {
  const size_t chip = std::bit_floor(size);
  return size - chip <= 48 && (chip == 0x8000 || chip == 0x10000 || chip == 0x20000 || chip == kGen4ChipSize) ? chip
                                                                                                              : 0;
}

bool has_extension(std::string_view name, std::initializer_list<std::string_view> extensions) {
  return std::ranges::count(extensions, extension_of(name)) != 0;
}

template <class Record>
Record padded(Generation generation, ByteView bytes) {
  Record record(record_layout(generation, Box));
  paste(record.bytes(), 0, bytes.first(std::min(bytes.size(), record.bytes().size())));
  return record;
}

/// Whatever the block order, plain data are full of zeros, and ciphertext has next to none.
bool begins_like_gen4(ByteView bytes) {
  const Frame frame = frame_of(IV);
  if (bytes.size() < frame.data_at + frame.block_size || load16(bytes, 4) != 0 || load32(bytes, 0) == 0) return false;
  const size_t size = std::min(bytes.size(), frame.box_size()) - frame.data_at;
  auto opened = padded<AnyStored>(IV, bytes);
  toggle_data(IV, opened.bytes());
  const auto plain = padded<AnyPlain>(IV, bytes);
  return 5 * std::ranges::count(opened.bytes().subspan(frame.data_at, size), 0) >= static_cast<ptrdiff_t>(size) ||
         (find_species(V, plain.get("species")) != nullptr && plain.get("experience") - 1 < 1640000 &&
          !name_of(NameTable::language, IV, plain.get("language")).empty());
}

bool begins_like_gen3(ByteView bytes) {
  const auto header = padded<AnyPlain>(III, bytes);
  return bytes.size() >= frame_of(III).data_at && bytes.size() < record_layout(III, Party).bytes() &&
         has_gen3_header(header.bytes()) && header.get("flags.has_species") != 0 &&
         !name_of(NameTable::language, III, header.get("language")).empty() && !header.get_text("ot_name").empty() &&
         (header.get_text("nickname") + header.get_text("ot_name")).find("\\x") == std::string::npos;
}

/// A .pk2 has its record after three bytes of list.
bool begins_like_gen2(ByteView bytes) {
  return bytes.size() >= 3 + 32 && bytes.size() <= 73 && count_violations(padded<AnyPlain>(II, bytes.subspan(3))) == 0;
}

/// How many cells hold something else than a sound or an empty record, if the records lie back to back.
std::optional<size_t> spoilt_cells(const Dump& dump, ByteView bytes, size_t stride) {
  if (std::ranges::any_of(dump.records, [&](const LocatedRecord& located) { return *located.offset % stride != 0; }))
    return std::nullopt;
  const Layout& layout = record_layout(dump.generation, Box);
  size_t spoilt = 0;
  for (size_t at = 0; at < bytes.size() && spoilt <= dump.records.size(); at += stride) {
    const ByteView cell = bytes.subspan(at, std::min(stride, bytes.size() - at));
    if (!is_blank(cell) &&
        (cell.size() < stride || inspect(AnyStored::within(layout, cell, 0)).verdict == Verdict::bad_egg))
      ++spoilt;
  }
  return spoilt <= dump.records.size() ? std::optional(spoilt) : std::nullopt;
}

}  // namespace

std::string hack_text(const Hack& hack) {
  return "the save of a ROM hack" + (hack.engine.empty() ? "" : ", made with " + std::string(hack.engine)) + ": " +
         std::string(hack.evidence);
}

bool is_named_as_record(std::string_view name) {
  return has_extension(name, {".pk2", ".pk3", ".ek3", ".pk4", ".ek4", ".pk5", ".ek5"});
}
bool is_named_as_save(std::string_view name) {
  return has_extension(name, {".sav", ".srm", ".dsv", ".duc", ".sa1", ".fla"});
}

void refuse_stuck_bit(ByteView image) {
  if (const std::optional<unsigned> bit = stuck_bit_of(image)) {
    throw BrokenSave("this is a save in which bit " + std::to_string(*bit) + " of every byte is stuck at " +
                     (test_bit(image, *bit) ? "1" : "0") +
                     ". The cartridge is probably sound: clean its contacts, and copy the save again");
  }
}

void refuse_wiped(ByteView image, std::string_view name) {
  const size_t chip = chip_size_of(image.size());
  // Other games keep their saves on small chips, which are blank until the first.
  const bool may_be_cut = is_named_as_save(name) && (image.size() >= 0x8000 || !std::has_single_bit(image.size()));
  if (image.empty() && (may_be_cut || is_named_as_record(name))) throw BrokenSave("the input is empty");
  if (chip != 0 ? is_blank(image.first(chip)) : may_be_cut && is_blank(image)) {
    throw BrokenSave("the file is blank: its " + counted(chip != 0 ? chip : image.size(), "byte") + " are all " +
                     hex_digits(image[0], 2) + ". If it held a save, that was wiped");
  }
}

/// Memory can hold one sector or one copy of each block, but not two neighbouring sectors or both copies.
void refuse_displaced_save(ByteView image) {
  const std::string_view file = as_text(image);
  const auto has = [&](uint32_t word, size_t distance, size_t alignment = 1, size_t phase = 0) {
    const std::string_view mark(reinterpret_cast<const char*>(&word), sizeof word);
    for (size_t at = file.find(mark); at != std::string_view::npos; at = file.find(mark, at + 1)) {
      if (at % alignment == phase && file.substr(std::min(at + distance, file.size())).starts_with(mark)) return true;
    }
    return false;
  };
  const size_t gen4_distance = file.size() / 0x4000 == kGen4ChipSize / 0x4000 ? 0 : kGen4Half;
  const bool gen4 = has(kMagic, gen4_distance) || has(kKoreanMagic, gen4_distance);
  const bool gen5 =
      has(kGen5Magic, gen5_layout(Game::bw).copy_size) || has(kGen5Magic, gen5_layout(Game::b2w2).copy_size);
  if (gen4 || gen5 || has(kSignature, kSectorSize) ||
      (chip_size_of(file.size()) != 0 && has(kSignature, 0, kSectorSize, kSignatureAt))) {
    throw BrokenSave(std::string("this holds the remains of a Generation ") +
                     (gen5   ? "V"
                      : gen4 ? "IV"
                             : "III") +
                     " save, or one behind a header that badegg does not know");
  }
}

void refuse_cut_record(ByteView bytes) {
  if (bytes.size() >= record_layout(IV, Party).bytes()) return;
  const Generation generation = begins_like_gen2(bytes) ? II : begins_like_gen3(bytes) ? III : IV;
  if (generation == IV && !begins_like_gen4(bytes)) return;
  throw BrokenSave(counted(bytes.size(), "byte") + " are no record, but these look like one of Generation " +
                   std::string(roman(generation)) + (generation == IV ? " or V" : "") +
                   " that is cut short or otherwise damaged");
}

std::optional<Finding> doubt_about(const Dump& dump, ByteView bytes, std::string_view name) {
  if (dump.has_slots) return std::nullopt;
  const std::optional<size_t> as_boxes = spoilt_cells(dump, bytes, record_layout(dump.generation, Box).bytes());
  const std::optional<size_t> as_party = spoilt_cells(dump, bytes, record_layout(dump.generation, Party).bytes());
  if (const size_t spoilt = std::min(as_boxes.value_or(SIZE_MAX), as_party.value_or(SIZE_MAX));
      spoilt != 0 && spoilt != SIZE_MAX) {
    return Finding{"spoilt-records",
                   "The file has records back to back, and " + std::to_string(spoilt) +
                       " of them failed the checksum or came short of a record's size.",
                   true};
  }
  // The console's fast memory has the size of a Generation II chip, whose records are never found this way.
  if (chip_size_of(bytes.size()) <= 0x8000 && !is_named_as_save(name)) return std::nullopt;
  return Finding{"wrecked-save", "Its size or name is that of a save, but no save is left in it, only records.", true};
}

}  // namespace badegg
