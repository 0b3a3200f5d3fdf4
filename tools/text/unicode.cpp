#include "tools/text/unicode.h"

#include <utf8.h>
#include <utf8proc.h>

#include <memory>

#include "codec/game/text.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

/// Nothing if it is not UTF-16 after all.
std::optional<std::string> from_utf16(ByteView file) {
  std::u16string units(file.size() / 2, 0);
  const size_t high = file[0] == 0xFE ? 0 : 1;
  for (size_t i = 0; i < units.size(); ++i) units[i] = file[2 * i + high] << 8 | file[2 * i + 1 - high];
  try {
    return file.size() % 2 == 0 ? std::optional(utf8::utf16to8(units)) : std::nullopt;
  } catch (const utf8::exception&) {
    return std::nullopt;
  }
}

constexpr size_t kBlock = 64;

/// Most blocks of a text are, and a compiler checks this with vectors.
bool is_plain_ascii(const char* block) {
  uint8_t is_odd = 0;
  for (size_t i = 0; i < kBlock; ++i) is_odd |= (static_cast<uint8_t>(block[i] - ' ') > '~' - ' ') & (block[i] != '\n');
  return is_odd == 0;
}

/// The offset of the first control character, or byte that is not UTF-8, or else the size.
size_t first_stray_in(std::string_view text) {
  for (size_t at = 0, end = 0; at < text.size(); at = end) {
    end = std::min(at + kBlock, text.size());
    if (end - at == kBlock && is_plain_ascii(&text[at])) continue;
    while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;
    const char* stray = std::find_if(&text[at], utf8::find_invalid(&text[at], text.data() + end), is_binary);
    if (stray != text.data() + end) return stray - text.data();
  }
  return text.size();
}

}  // namespace

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

bool is_utf16(ByteView file) { return as_text(file).starts_with("\xFF\xFE") || as_text(file).starts_with("\xFE\xFF"); }

std::string as_utf8(ByteView file) {
  std::string_view raw = as_text(file);
  const std::optional<std::string> wide = is_utf16(file) ? from_utf16(file) : std::nullopt;
  while (raw.ends_with('\x1A')) raw.remove_suffix(1);  // The end-of-file mark of DOS.
  return replace_all(replace_all(replace_all(wide ? std::string_view(*wide) : raw, "\uFEFF", ""), "\r\n", "\n"), "\r",
                     "\n");
}

bool is_text(std::string_view text) { return first_stray_in(text) == text.size(); }

bool is_binary(char byte) {
  return (static_cast<uint8_t>(byte) < 0x20 && byte != '\t' && byte != '\n' && byte != '\f') || byte == 0x7F;
}

size_t lines_in(std::string_view text) {
  size_t lines = 0;
  for (size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos; ++at) ++lines;
  return lines;
}

void require_text(std::string_view text, size_t first_line) {
  const auto stray = text.begin() + static_cast<ptrdiff_t>(first_stray_in(text));
  if (stray == text.end()) return;
  const std::string byte = "\\x" + hex_digits(static_cast<uint8_t>(*stray), 2);
  const std::string cause =
      !is_binary(*stray) ? "the byte " + byte + " is not UTF-8; save the text as UTF-8"
      : *stray == '\x1B'
          ? "the text holds colour codes; save it without them"
          : "the text holds the control character " + byte +
                (*stray == '\0' ? ", as binary files and UTF-16 without a BOM do; save it as UTF-8" : "");
  throw Refusal("line " + std::to_string(first_line + lines_in({text.begin(), stray})) + ": " + cause);
}

std::string decode_text(ByteView file) {
  std::string text = as_utf8(file);
  require_text(text);
  return text;
}

std::string composed(std::string_view text) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(as_bytes(text).data(), std::ssize(text), &result,
                                             static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  const std::string_view normal = size >= 0 ? as_text({result, static_cast<size_t>(size)}) : text;
  // The normal form also swaps characters for look-alikes, which Generation V tells apart.
  return std::string(characters_in(normal) < characters_in(text) ? normal : text);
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
    used += rune.length != 0 ? utf8proc_charwidth(static_cast<utf8proc_int32_t>(rune.value)) : 1;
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

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (!part.empty()) text.append(text.empty() ? "" : separator).append(part);
  }
  return text;
}

}  // namespace badegg
