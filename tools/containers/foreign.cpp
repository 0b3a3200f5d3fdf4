#include "tools/containers/foreign.h"

#include "tools/containers/container.h"

namespace badegg {
namespace {

struct Mark {
  size_t at;
  std::string_view bytes;
};

struct Foreign {
  Mark first, second;
  size_t size;  ///< 0 for any.
  std::string_view cause;
  bool may_hold_a_save = false;  ///< So that a check of a folder does not pass over it.
};

constexpr size_t kAnywhere = SIZE_MAX;

constexpr Foreign kForeign[] = {
    {{0, "PK\x03\x04"},
     {kAnywhere, "BizState 1.0"},
     0,
     "a BizHawk save state or movie, which is packed with Zstandard; use the SaveRAM file instead",
     true},
    {{0, "PK\x03\x04"}, {}, 0, "a zip archive; unpack it first"},
    {{0, "PK\x05\x06"}, {}, 0, "a zip archive; unpack it first"},
    {{0, "7z\xBC\xAF\x27\x1C"}, {}, 0, "a 7z archive; unpack it first"},
    {{0, "Rar!\x1A\x07"}, {}, 0, "a RAR archive; unpack it first"},
    {{0, "EMAS"}, {}, 0, "a SameBoy save state without its BESS part; save it again with a newer version", true},
    {{0, "BGB1.0"}, {}, 0, "a BGB save state without its BESS part; save it again with a newer version", true},
    {{0, "DraStic-SaveState"},
     {},
     0,
     "a DraStic save state, whose format is not known; use its .dsv file instead",
     true},
    {{0, "\x89PNG\n\x1A\n"}, {}, 0, "a PNG picture whose line endings were converted, with no mGBA save state in it"},
    {{0, "\x89PNG\r\n\x1A\n"}, {}, 0, "a PNG picture with no mGBA save state in it"},
    {{0, "\xFF\xD8\xFF"}, {}, 0, "a JPEG picture"},
    {{0, "GIF8"}, {5, "a"}, 0, "a GIF picture"},
    {{0, "%PDF-"}, {}, 0, "a PDF document"},
    {{0, "GC6"}, {}, 0x60040, "a GameCube save of Pokémon Colosseum (.gci)"},
    {{0, "GXX"}, {}, 0x56040, "a GameCube save of Pokémon XD (.gci)"},
    {{0, "GPX"}, {}, 0x76040, "a GameCube save of Pokémon Box (.gci)"},
    {{0, "GCSAVE"}, {}, 0, "a GameCube save (.gcs)"},
    {{0, "DATELGC_SAVE"}, {}, 0, "a GameCube save from a Datel device"},
    {{0x104, "\xCE\xED\x66\x66"}, {}, 0, "a Game Boy ROM: the game itself, and not its save"},
    {{3, "\xEA"}, {0xB2, "\x96"}, 0, "a Game Boy Advance (GBA) ROM: the game itself, and not its save"},
    {{0xC0, "\x24\xFF\xAE\x51"}, {0x15C, "\x56\xCF"}, 0, "a Nintendo DS ROM: the game itself, and not its save"},
};

bool has(ByteView file, const Mark& mark) {
  return mark.at == kAnywhere ? as_text(file).find(mark.bytes) != std::string_view::npos
                              : has_at(file, mark.at, mark.bytes);
}

}  // namespace

void refuse_foreign_file(ByteView file) {
  for (const Foreign& row : kForeign) {
    if (!has(file, row.first) || !has(file, row.second) || (row.size != 0 && row.size != file.size())) continue;
    const std::string cause = "this is " + std::string(row.cause);
    row.may_hold_a_save ? throw Unreadable(cause) : throw Refusal(cause);
  }
}

void refuse_foreign_record(size_t size) {
  constexpr std::pair<size_t, std::string_view> kRecords[] = {
      {59, "Generation I"},       {60, "Pokémon Stadium 2 (.sk2)"},
      {69, "Generation I"},       {164, "My Pokémon Ranch (.rk4)"},
      {196, "Pokémon XD (.xk3)"}, {312, "Pokémon Colosseum (.ck3)"}};
  for (const auto& [bytes, game] : kRecords) {
    if (size == bytes)
      throw Refusal(std::to_string(size) + " bytes are a " + std::string(game) + " record, which badegg does not read");
  }
}

}  // namespace badegg
