#include "tools/text/hex.h"

#include <charconv>

namespace badegg {
namespace {

/// -1 for any other character. Random digits would defeat a branch.
int digit_value(uint8_t c) {
  static constexpr auto kValues = [] {
    std::array<int8_t, 256> values{};
    values.fill(-1);
    for (int8_t value = 0; value < 16; ++value)
      values["0123456789abcdef"[value]] = values["0123456789ABCDEF"[value]] = value;
    return values;
  }();
  return kValues[c];
}

/// Each byte takes `width` columns, of which any past its two digits are blank.
std::string spelled(ByteView bytes, const char* digits, size_t width) {
  std::string text(bytes.empty() ? 0 : width * (bytes.size() - 1) + 2, ' ');
  for (char* next = text.data(); const uint8_t& byte : bytes) {
    const size_t at = width * (&byte - bytes.data()), value = byte;
    next[at] = digits[value / 16];
    next[at + 1] = digits[value % 16];
  }
  return text;
}

}  // namespace

std::string to_hex(ByteView bytes) { return spelled(bytes, "0123456789abcdef", 2); }

std::string to_spaced_hex(ByteView bytes) { return spelled(bytes, "0123456789ABCDEF", 3); }

std::optional<Bytes> from_hex(std::string_view text) {
  Bytes bytes;
  bytes.reserve(text.size() / 2);
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ' ') continue;
    if (at + 1 == text.size() || (digit_value(text[at]) | digit_value(text[at + 1])) < 0) return std::nullopt;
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
