#include "tools/text/unicode.h"

#include "codec/game/text.h"

namespace badegg::inline text {
namespace {

bool is_binary(char32_t c) { return (c < 0x20 && c != '\t' && c != '\n' && c != '\r' && c != '\f') || c == 0x7F; }

std::optional<std::string> from_utf16(ByteView file, bool big_endian) {
  if (file.size() % 2 != 0) return std::nullopt;
  const auto unit = [&](size_t at) -> char32_t { return big_endian ? file[at] << 8 | file[at + 1] : load16(file, at); };
  std::string text;
  for (size_t at = 0; at < file.size(); at += 2) {
    char32_t value = unit(at);
    if ((value & 0xFC00) == 0xD800 && at + 2 < file.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      value = 0x10000 + ((value & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    if (is_binary(value) || (value & 0x1FF800) == 0xD800) return std::nullopt;
    append_utf8(text, value);
  }
  return text;
}

bool is_utf8(std::string_view text) {
  while (!text.empty() && first_rune(text).length != 0) text.remove_prefix(first_rune(text).length);
  return text.empty();
}

/// UTF-8, or failing that Windows-1252 if most of it is ASCII, as even a hex editor's rows are.
std::optional<std::string> from_bytes(std::string_view file) {
  while (file.ends_with('\x1A')) file.remove_suffix(1);  // The end-of-file mark of DOS.
  if (std::ranges::any_of(file, [](uint8_t byte) { return is_binary(byte); })) return std::nullopt;
  if (is_utf8(file)) return std::string(file);

  const size_t unusual = std::ranges::count_if(file, [](uint8_t byte) { return byte >= 0x80 && byte != 0xA0; });
  if (unusual > file.size() / 4) return std::nullopt;
  std::string text;
  constexpr std::u32string_view kFrom0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  for (const uint8_t byte : file) append_utf8(text, byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte);
  return text;
}

/// The one character for `base` and a combining `mark`, among those that the games have. 0 if there is none.
char32_t combined(char32_t base, char32_t mark) {
  struct Accent {
    char32_t mark;
    std::u32string_view bases, results;
  };
  constexpr Accent kAccents[] = {
      {0x0300, U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
      {0x0301, U"AEIOUYaeiouy", U"ÁÉÍÓÚÝáéíóúý"},
      {0x0302, U"AEIOUaeiou", U"ÂÊÎÔÛâêîôû"},
      {0x0303, U"ANOano", U"ÃÑÕãñõ"},
      {0x0308, U"AEIOUaeiouy", U"ÄËÏÖÜäëïöüÿ"},
      {0x030A, U"Aa", U"Åå"},
      {0x0327, U"CcSs", U"ÇçŞş"},
      {0x3099, U"かきくけこさしすせそたちつてとはひふへほカキクケコサシスセソタチツテトハヒフヘホウ",
       U"がぎぐげござじずぜぞだぢづでどばびぶべぼガギグゲゴザジズゼゾダヂヅデドバビブベボヴ"},
      {0x309A, U"はひふへほハヒフヘホ", U"ぱぴぷぺぽパピプペポ"}};
  for (const Accent& accent : kAccents) {
    if (const size_t at = accent.bases.find(base); accent.mark == mark && at != std::u32string_view::npos)
      return accent.results[at];
  }
  // A Hangul syllable is numbered by its first consonant, its vowel and its last consonant.
  constexpr char32_t kSyllables = 0xAC00, kVowels = 21, kEndings = 28;
  if (base - 0x1100 < 19 && mark - 0x1161 < kVowels)
    return kSyllables + ((base - 0x1100) * kVowels + mark - 0x1161) * kEndings;
  const bool is_open_syllable = base - kSyllables < 19 * kVowels * kEndings && (base - kSyllables) % kEndings == 0;
  return is_open_syllable && mark - 0x11A8 < kEndings - 1 ? base + mark - 0x11A7 : 0;
}

bool is_wide(char32_t c) { return (c >= 0x3000 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60); }

}  // namespace

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::optional<std::string> decode_text(ByteView file) {
  const std::string_view raw = as_text(file);
  // Without a BOM, UTF-16 shows in the zero half of its first characters, which are ASCII in all that we read.
  const auto zeros_at = [&](size_t half) {
    return file.size() >= 8 && file[half] == 0 && file[half + 2] == 0 && file[half + 4] == 0 && file[half + 6] == 0;
  };
  const bool little = raw.starts_with("\xFF\xFE") || zeros_at(1);
  const bool big = raw.starts_with("\xFE\xFF") || zeros_at(0);
  const std::optional<std::string> text = little || big ? from_utf16(file, big) : from_bytes(raw);
  if (!text) return std::nullopt;
  return replace_all(replace_all(replace_all(*text, "\uFEFF", ""), "\r\n", "\n"), "\r", "\n");
}

bool is_shift_jis(ByteView file) {
  if (is_utf8(as_text(file))) return false;
  bool has_kana = false;
  for (size_t at = 0; at < file.size(); ++at) {
    const uint8_t lead = file[at];
    if (lead < 0x80 || (lead >= 0xA1 && lead <= 0xDF)) continue;
    ++at;
    if (at == file.size() || file[at] < 0x40 || lead == 0x80 || lead == 0xA0 || lead > 0xFC) return false;
    has_kana = has_kana || lead == 0x82 || lead == 0x83;
  }
  return has_kana && std::ranges::none_of(file, [](uint8_t byte) { return is_binary(byte); });
}

std::string composed(std::string_view text) {
  std::string result;
  for (Rune base = {0, 0}; !text.empty();) {
    const Rune next = first_rune(text);
    const std::string_view bytes = text.substr(0, std::max<size_t>(next.length, 1));
    text.remove_prefix(bytes.size());
    const char32_t both = next.value >= 0x300 && next.length != 0 ? combined(base.value, next.value) : 0;
    const size_t start = result.size() - (both != 0 ? base.length : 0);
    result.resize(start);
    both != 0 ? append_utf8(result, both) : static_cast<void>(result.append(bytes));
    base = {both != 0 ? both : next.value, result.size() - start};
  }
  return result;
}

size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](uint8_t byte) { return (byte & 0xC0) != 0x80; });
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const Rune rune = first_rune(text);
    const std::string_view bytes = text.substr(0, std::max<size_t>(rune.length, 1));
    const bool reorders =
        (rune.value >= 0x202A && rune.value <= 0x202E) || (rune.value >= 0x2066 && rune.value <= 0x2069);
    const bool control = rune.value < 0x20 || (rune.value >= 0x7F && rune.value < 0xA0);
    if (rune.length == 0 || control || reorders || (rune.value | 1) == 0xFFFF) {
      for (const uint8_t byte : bytes) safe += "\\x" + hex_digits(byte, 2);
    } else {
      safe += bytes;
    }
    text.remove_prefix(bytes.size());
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  constexpr size_t kLongest = 40;
  return "\"" + printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "...\"" : "\"");
}

size_t columns_of(std::string_view text) {
  size_t used = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const Rune rune = first_rune(rest);
    used += is_wide(rune.value) ? 2 : 1;
    rest.remove_prefix(std::max<size_t>(rune.length, 1));
  }
  return used;
}

std::string counted(size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string range_text(int64_t lowest, int64_t highest) {
  return std::to_string(lowest) + (lowest < 0 ? " to " : "-") + std::to_string(highest);
}

}  // namespace badegg::inline text
