#include "tools/text/hex.h"

#include <charconv>

#include "codec/game/text.h"

namespace badegg {
namespace {

int digit_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int lower = c | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

}  // namespace

std::string to_hex(ByteView bytes) {
  std::string text;
  text.reserve(2 * bytes.size());
  for (const uint8_t byte : bytes) {
    text += "0123456789abcdef"[byte / 16];
    text += "0123456789abcdef"[byte % 16];
  }
  return text;
}

std::string to_spaced_hex(ByteView bytes) {
  std::string text;
  for (const uint8_t byte : bytes) text.append(text.empty() ? "" : " ").append(hex_digits(byte, 2));
  return text;
}

std::optional<Bytes> from_hex(std::string_view text) {
  Bytes bytes;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ' ') continue;
    if (at + 1 == text.size() || !is_hex(text.substr(at, 2))) return std::nullopt;
    bytes.push_back(16 * digit_value(text[at]) + digit_value(text[at + 1]));
    ++at;
  }
  return bytes;
}

bool is_hex(std::string_view digits) {
  return !digits.empty() && std::ranges::all_of(digits, [](char c) { return digit_value(c) >= 0; });
}

std::optional<uint64_t> parse_number(std::string_view text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, hex ? 16 : 10);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace badegg
