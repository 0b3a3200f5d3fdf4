#include <cctype>

#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

constexpr uint8_t kNoDigit = 64;

/// Of the usual alphabet, and of the one for URLs.
uint8_t base64_digit(char c) {
  if (c >= 'A' && c <= 'Z') return c - 'A';
  if (c >= 'a' && c <= 'z') return c - 'a' + 26;
  if (c >= '0' && c <= '9') return c - '0' + 52;
  return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : kNoDigit;
}

/// Without quotes or a data URL's head. Empty for a comment, a fence, and the lines that certutil puts around it.
std::string_view base64_part(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with("-----") || line.starts_with('#') || line.starts_with("```")) return "";
  if (line.starts_with("data:")) line.remove_prefix(line.find(',') + 1);
  return line.size() >= 2 && line.front() == '"' && line.back() == '"' ? line.substr(1, line.size() - 2) : line;
}

}  // namespace

bool is_base64(std::string_view text) {
  constexpr size_t kShortest = 40, kFewSlips = 4;
  size_t digits = 0, not_hex = 0;
  bool is_padded = false;
  while (!text.empty()) {
    const std::string_view line = base64_part(take_line(text));
    const std::string_view body = line.substr(0, line.find_last_not_of('=') + 1);
    digits += body.size();
    is_padded = is_padded || body.size() != line.size();
    if (is_hex(body)) continue;
    if (std::ranges::count(body, kNoDigit, base64_digit) != 0) return false;
    not_hex += std::ranges::count_if(body, [](uint8_t c) { return std::isxdigit(c) == 0 && c != '-' && c != 'x'; });
  }
  return digits >= kShortest && (is_padded || not_hex > kFewSlips);
}

HexRuns read_base64(std::string_view text, const std::function<bool(size_t)>& is_record_size) {
  HexRuns hex;
  uint32_t bits = 0, count = 0;
  bool after_gap = true;
  for (size_t line = 1; !text.empty(); ++line) {
    const std::string_view row = base64_part(take_line(text));
    if (!row.empty()) hex.begin_run(line, after_gap);
    for (const char c : row.substr(0, row.find('='))) {
      bits = bits << 6 | base64_digit(c);
      count += 6;
      if (count >= 8) hex.bytes.push_back(bits >> (count -= 8));
    }
    // A line may break anywhere. The bits that are left over go only with padding, or with a whole record.
    const size_t size = row.empty() ? 0 : hex.bytes.size() - hex.runs.back().start;
    after_gap = row.empty() || row.ends_with('=');
    if (row.ends_with('=') || (size >= 80 && is_record_size(size))) count = 0;
  }
  return hex;
}

}  // namespace badegg
