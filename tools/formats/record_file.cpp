#include "tools/formats/record_file.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"
#include "codec/save/gen2_lists.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

constexpr size_t kPk2Size = 73, kJapanesePk2Size = 63;

/// The checksum tells the forms apart when it holds for just one. If it holds for both the extension does, and then
/// the fields. If for neither, the fields come first.
RecordFile guess_form(const Layout& layout, ByteView bytes, std::string_view name) {
  const AnyStored as_stored = AnyStored::from(layout, bytes);
  const AnyPlain decrypted = decrypt(as_stored);
  const AnyPlain as_plain = AnyPlain::from(layout, bytes);
  const bool has_open_flag = layout.generation() >= IV && (bytes[4] & 3) != 0;
  if (has_open_flag || is_zero_filled(as_stored) || decrypted == as_plain) return {as_stored, Form::stored};

  const bool stored_holds = checksum_ok(decrypted);
  const bool plain_holds = checksum_ok(as_plain);
  if (stored_holds != plain_holds)
    return stored_holds ? RecordFile{as_stored, Form::stored} : RecordFile{encrypt(as_plain), Form::plain};

  // Noise has many violations either way, and one more or fewer says nothing.
  constexpr int kNoise = 7;
  // What mail makes of an empty slot adds up both ways, and a file is not made of an empty slot.
  const auto doubt = [&](const AnyPlain& reading) {
    return stored_holds && reading.get("species") == 0 ? kNoise + 1 : std::min(count_violations(reading), kNoise);
  };
  const int stored_violations = doubt(decrypted), plain_violations = doubt(as_plain);
  const std::string extension = extension_of(name);
  const bool is_named = extension.size() == 4 && (extension.starts_with(".pk") || extension.starts_with(".ek"));
  const bool tied = stored_violations == plain_violations || (stored_holds && is_named);
  const bool plain = tied ? extension.starts_with(".pk") : plain_violations < stored_violations;
  const std::string warning = std::string("The checksum ") + (stored_holds ? "holds" : "fails") +
                              " both as stored and as plain bytes. They were taken as " + (plain ? "plain" : "stored") +
                              (!tied      ? ", which gives the more plausible fields"
                               : is_named ? ", as the extension says"
                                          : "") +
                              "; --form " + (plain ? "stored" : "plain") + " says otherwise.";
  return {plain ? encrypt(as_plain) : as_stored, plain ? Form::plain : Form::stored, {warning}};
}

RecordFile read_encrypted(const Layout& layout, ByteView bytes, std::string_view name, const InputOptions& options) {
  RecordFile file = !options.form                  ? guess_form(layout, bytes, name)
                    : options.form == Form::stored ? RecordFile{AnyStored::from(layout, bytes), Form::stored}
                                                   : RecordFile{encrypt(AnyPlain::from(layout, bytes)), Form::plain};
  if (is_zero_filled(file.record)) {
    file.warnings.emplace_back(
        "The record is filled with zeros, which is not the game's empty slot: it fails the checksum, and a read flags "
        "it.");
  }
  return file;
}

constexpr uint16_t kLastGlyph = 0x0D65;  ///< Of Generation IV's characters.

uint16_t first_of_nickname(const AnyPlain& record) {
  return load16(record.bytes(), record.layout().at("nickname").byte());
}

/// What no real record of this generation has, but one of the other may. Empty if there is nothing.
std::string contrary_sign(const AnyPlain& record) {
  if (record.generation() == V) {
    const bool is_used = record.get("unused.block_b_end") != 0 || record.get("unused.block_d") != 0;
    return is_used ? "it has data in bytes that Generation V leaves unused" : "";
  }
  const uint16_t first_code = first_of_nickname(record);
  return record.get("species") - 496 <= 649 - 496          ? "its species is one of Generation V"
         : record.get("unused.block_b") != 0               ? "it has data in bytes that Generation IV leaves unused"
         : first_code > kLastGlyph && first_code != 0xFFFF ? "its nickname is not in Generation IV's characters"
                                                           : "";
}

/// Whether the nickname of what was read as Generation IV is rather Unicode. Its ASCII letters would be kana there, in
/// a Pokémon from a western game.
bool is_in_unicode(const AnyPlain& record) {
  constexpr uint32_t kEnglish = 2, kSpanish = 7;
  const uint16_t first = first_of_nickname(record);
  const bool is_western = record.get("language") - kEnglish <= kSpanish - kEnglish;
  return first != 0xFFFF && (first > kLastGlyph || (first >= 'A' && first <= 'z' && is_western));
}

/// A box record has 136 bytes in both generations. Its origin tells them apart, where that can be trusted.
RecordFile read_as_iv_or_v(ByteView bytes, std::string_view name, const InputOptions& options) {
  RecordFile older = read_encrypted(record_layout(IV, Box), bytes, name, options);
  RecordFile newer = read_encrypted(record_layout(V, Box), bytes, name, options);
  const std::string extension = extension_of(name);
  const bool is_named_newer = extension == ".pk5" || extension == ".ek5";
  const bool is_named = is_named_newer || extension == ".pk4" || extension == ".ek4";
  const bool is_newer =
      has_gen5_origin(decrypt(newer.record)) || (is_named_newer && is_in_unicode(decrypt(older.record)));
  const AnyStored& record = (is_newer ? newer : older).record;
  const bool is_sound = inspect(record).verdict == Verdict::ok;
  RecordFile& file = (is_sound || !is_named ? is_newer : is_named_newer) ? newer : older;
  const std::string doubt =
      !is_sound ? "an empty or damaged record does not show its generation" : contrary_sign(decrypt(record));
  if (!doubt.empty()) {
    file.warnings.push_back("It was taken for Generation " + std::string(roman(file.record.generation())) + ", but " +
                            doubt + "; --gen " + (&file == &newer ? "4" : "5") + " says otherwise.");
  }
  return file;
}

/// Battle Revolution keeps the same record big-endian, and does not encrypt it.
void refuse_battle_revolution(ByteView bytes) {
  uint16_t sum = 0;
  for (size_t at = Gen5::frame.data_at; at < Gen5::box_size; at += 2) sum += bytes[at] << 8 | bytes[at + 1];
  // Ciphertext, where the sum may fit by luck, has few zeros.
  const bool is_plain = std::ranges::count(bytes.first(Gen5::box_size), 0) >= 16;
  if (sum != 0 && sum == (bytes[6] << 8 | bytes[7]) && is_plain && !adds_up_as_record(bytes))
    throw Refusal("this is a Pokémon Battle Revolution record (.bk4), which badegg does not read");
}

/// A .pk2 is a party list of one.
std::optional<RecordFile> read_pk2(ByteView bytes, std::string_view /*name*/, const InputOptions& options) {
  if (bytes[0] != 1 || bytes[2] != 0xFF) return std::nullopt;
  const auto is_hangul = [&](size_t at) { return bytes[at] >= 0x01 && bytes[at] <= 0x0B; };
  const char* guess = bytes.size() == kJapanesePk2Size     ? "japanese"
                      : is_hangul(0x33) || is_hangul(0x3E) ? "korean"
                                                           : "english";
  AnyStored record(list_entry_layout(gen2_charset(options.charset.value_or(guess)), Party));
  if (list_size(record.layout(), 1) != bytes.size())
    throw Refusal("that --charset does not go with a .pk2 file of this size");
  for (const Piece& piece : entry_pieces(record.layout(), 0, 1, 0))
    paste(record.bytes(), piece.in_record, bytes.subspan(piece.at, piece.size));
  return RecordFile{record, Form::stored};
}

/// With no checksum to go by, a bare Generation II record must look real.
std::optional<RecordFile> read_bare_gen2(ByteView bytes, std::string_view name, const InputOptions& options) {
  const Layout& layout = *layout_of_size(bytes.size());
  if (options.asked_generation() != II && extension_of(name) != ".pk2" &&
      count_violations(AnyPlain::from(layout, bytes)) > 1) {
    throw Refusal(std::to_string(bytes.size()) +
                  " bytes could be a Generation II record, but these do not look like one; --gen 2 reads them anyway");
  }
  return RecordFile{AnyStored::from(layout, bytes), Form::stored};
}

std::optional<RecordFile> read_by_size(ByteView bytes, std::string_view name, const InputOptions& options) {
  return read_encrypted(*layout_of_size(bytes.size()), bytes, name, options);
}

/// The two sizes of Generation V, one of which IV has too.
std::optional<RecordFile> read_shared_size(ByteView bytes, std::string_view name, const InputOptions& options) {
  const std::optional<Generation> asked = options.asked_generation();
  if (!asked && !options.form) refuse_battle_revolution(bytes);
  if (bytes.size() != Gen5::box_size) return read_by_size(bytes, name, options);
  return asked ? read_encrypted(record_layout(asked == V ? V : IV, Box), bytes, name, options)
               : read_as_iv_or_v(bytes, name, options);
}

std::optional<RecordFile> read_gts_listing(ByteView bytes, std::string_view name, const InputOptions& options) {
  const ByteView record = bytes.first(Gen4::party_size);
  const bool is_listed = find_species(IV, load16(bytes, 0xEC)) != nullptr && bytes[0xEF] <= 100;
  const bool is_sound = checksum_ok(decrypt(AnyStored::from(record_layout(IV, Party), record)));
  return is_listed || is_sound ? read_by_size(record, name, options) : std::nullopt;
}

/// A gift, or the wonder card around one, of a Pokémon or an Egg.
std::optional<RecordFile> read_gift(ByteView bytes, std::string_view name, const InputOptions& options) {
  const bool is_pokemon = load16(bytes, 0) == 1 || load16(bytes, 0) == 2;
  return is_pokemon ? read_by_size(bytes.subspan(8, Gen4::party_size), name, options) : std::nullopt;
}

struct RecordFileKind {
  size_t size;
  std::optional<RecordFile> (*read)(ByteView bytes, std::string_view name, const InputOptions& options);
};

constexpr RecordFileKind kRecordFileKinds[] = {{Gen2::box_size, read_bare_gen2},
                                               {Gen2::party_size, read_bare_gen2},
                                               {kJapanesePk2Size, read_pk2},
                                               {kPk2Size, read_pk2},
                                               {Gen3::box_size, read_by_size},
                                               {Gen3::party_size, read_by_size},
                                               {Gen5::box_size, read_shared_size},
                                               {Gen5::party_size, read_shared_size},
                                               {Gen4::party_size, read_by_size},
                                               {260, read_gift},
                                               {292, read_gts_listing},
                                               {856, read_gift}};

}  // namespace

std::string extension_of(std::string_view name) {
  std::string extension(name.substr(std::min(name.size(), name.rfind('.'))));
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension;
}

bool is_record_file_size(size_t size) { return std::ranges::count(kRecordFileKinds, size, &RecordFileKind::size) != 0; }

std::optional<RecordFile> read_record_file(ByteView bytes, std::string_view name, const InputOptions& options) {
  const auto* kind = std::ranges::find(kRecordFileKinds, bytes.size(), &RecordFileKind::size);
  if (kind == std::end(kRecordFileKinds)) return std::nullopt;
  std::optional<RecordFile> file = kind->read(bytes, name, options);
  const std::optional<Generation> asked = options.asked_generation();
  if (file && asked && *asked != file->record.generation()) {
    throw Refusal(std::to_string(bytes.size()) + " bytes are a record of Generation " +
                  std::string(roman(file->record.generation())) + ", not of Generation " + std::string(roman(*asked)));
  }
  return file;
}

bool adds_up_as_record(ByteView bytes) {
  const Layout* layout = layout_of_size(bytes.size());
  return layout != nullptr && is_encrypted(layout->generation()) &&
         (checksum_ok(decrypt(AnyStored::from(*layout, bytes))) || checksum_ok(AnyPlain::from(*layout, bytes)));
}

Bytes record_file_bytes(const AnyStored& record, Form form) {
  const AnyPlain plain = decrypt(record);
  if (record.layout().list_charset() == nullptr) return to_bytes(form == Form::stored ? record.bytes() : plain.bytes());
  const AnyPlain entry = record.layout().is_party() ? plain : level_of(plain) ? withdraw(plain) : resized(plain, Party);
  Bytes file(list_size(entry.layout(), 1));
  file[0] = 1;
  file[2] = 0xFF;
  for (const Piece& piece : entry_pieces(entry.layout(), 0, 1, 0))
    paste(file, piece.at, entry.bytes().subspan(piece.in_record, piece.size));
  return file;
}

std::string_view form_key(Form form) { return form == Form::stored ? "stored" : "plain"; }

}  // namespace badegg
