#include "tools/text/unicode.h"

#include "codec/game/text.h"

namespace badegg::inline text {
namespace {

struct Rune {
  char32_t value;
  size_t length;  ///< 0 if the text does not begin with valid UTF-8.
};

Rune first_rune(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t length = std::countl_one(lead);
  if (length == 0) return {lead, 1};
  if (length == 1 || length > 4 || length > text.size()) return {0, 0};
  char32_t value = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {0, 0};
    value = value << 6 | (text[i] & 0x3F);
  }
  const bool overlong = value < (length == 2 ? 0x80U : length == 3 ? 0x800U : 0x10000U);
  return {value, overlong || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000) ? 0 : length};
}

void append_rune(std::string& text, char32_t value) {
  const int trailing = value < 0x80 ? 0 : value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  text += static_cast<char>((trailing == 0 ? 0 : 0xFF80 >> trailing) | value >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (value >> (6 * i) & 0x3F));
}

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
    append_rune(text, value);
  }
  return text;
}

/// UTF-8, or failing that Windows-1252 if nearly all of it is ASCII.
std::optional<std::string> from_bytes(std::string_view file) {
  while (file.ends_with('\x1A')) file.remove_suffix(1);  // The end-of-file mark of DOS.
  if (std::ranges::any_of(file, [](uint8_t byte) { return is_binary(byte); })) return std::nullopt;
  std::string_view rest = file;
  while (!rest.empty() && first_rune(rest).length != 0) rest.remove_prefix(first_rune(rest).length);
  if (rest.empty()) return std::string(file);

  const size_t unusual = std::ranges::count_if(file, [](uint8_t byte) { return byte >= 0x80 && byte != 0xA0; });
  if (unusual > file.size() / 16) return std::nullopt;
  std::string text;
  for (const uint8_t byte : file) append_rune(text, byte == 0x92 ? U'’' : byte == 0x96 ? U'–' : byte);
  return text;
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
