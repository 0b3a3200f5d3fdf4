#include <cctype>
#include <charconv>
#include <optional>

#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kLongestRow = 512;  ///< In digits, of one with a column of text.

struct Row {
  std::string_view address;
  std::string_view data;
  std::string_view characters;   ///< The column that shows the same bytes as text.
  bool holds_values = false;     ///< As opposed to bytes in the order of memory.
  bool is_unmistakable = false;  ///< Else it could be a line of bare words, and only the next row tells.
};

/// Comments, prompts, and the headings of HxD, Format-Hex and certutil.
bool is_ignored(std::string_view line) {
  const auto begins_with = [&](std::string_view prefix) {
    return std::ranges::equal(line.substr(0, prefix.size()), prefix, {}, [](uint8_t c) { return std::tolower(c); });
  };
  constexpr std::string_view kPrefixes[] = {"#",      "//",    "(gdb)",  "(lldb)", "$ ",       "> ",  "```",
                                            "offset", "path:", "label:", "------", "certutil", "ps ", "00 01 02 03 04"};
  return line.empty() || std::ranges::any_of(kPrefixes, begins_with) || (line.size() <= 13 && line.ends_with("  ..."));
}

/// The column of text follows a bar, an angle, or two spaces; in PowerShell 7, one. It is no longer than the row has
/// bytes, unlike more hex would be.
void split_off_characters(Row& row) {
  const std::string_view all = row.data;
  size_t digits = 0, left = characters_in(all);
  for (size_t at = 0; at < all.size() && digits <= kLongestRow; ++at, --left) {
    const std::string_view rest = all.substr(at);
    const bool is_ninth_byte =
        digits == 16 && rest.size() <= 7 && is_hex(rest.substr(std::min<size_t>(2, rest.size()), 2));
    const bool ends_powershell_row = row.address.size() == 16 && at == 47 && digits == 32 && left <= 17;
    if (all[at] == '|' || all[at] == '>' || ends_powershell_row ||
        (rest.starts_with("  ") && left - 2 <= digits / 2 && !is_ninth_byte)) {
      row.data = trimmed(all.substr(0, at));
      row.characters = trimmed(rest);
      return;
    }
    digits += is_hex(rest.substr(0, 1)) ? 1 : 0;
  }
}

uint64_t number_in_radix(std::string_view digits, int radix) {
  uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, radix);
  return number;
}

std::optional<Row> parse_row(std::string_view line) {
  const bool prefixed = remove_hex_prefix(line);
  const std::string_view digits = line.substr(0, line.find_first_of(": \t"));
  if (!is_hex(digits) || digits.size() > 16 || (!prefixed && digits.size() < 4)) return std::nullopt;
  std::string_view rest = line.substr(digits.size());
  if (rest.starts_with(" <") && rest.find(">:") != std::string_view::npos) rest.remove_prefix(rest.find(">:") + 1);
  const bool colon = rest.starts_with(": ") || rest.starts_with(":\t");
  if (!colon && (prefixed || rest.starts_with(':'))) return std::nullopt;
  const bool canonical = digits.size() == 8 && rest.size() >= 4 && rest.starts_with("  ") &&
                         is_hex(rest.substr(2, 2)) && (rest.size() == 4 || rest[4] == ' ');
  const bool from_od = !colon && (digits.size() == 6 || digits.size() == 7);  // Or from plain hexdump.
  Row row = {digits, trimmed(rest.substr(colon ? 1 : 0)), "", prefixed || from_od};
  row.is_unmistakable = !row.data.empty() && (colon || canonical || digits.size() == 7);
  split_off_characters(row);
  constexpr uint64_t kConsoleRam = 0x02000000;
  row.holds_values = row.holds_values || (number_in_radix(digits, 16) >= kConsoleRam && row.characters.empty());
  return row;
}

/// od writes octal unless told otherwise: three digits for a byte, and six for two.
bool is_octal(const Row& row, std::string_view word) {
  return row.address.size() == 7 && (word.size() == 3 || word.size() == 6) &&
         word.find_first_not_of("01234567") == std::string_view::npos;
}

Bytes bytes_of(const Row& row, bool as_values, size_t line) {
  Bytes bytes;
  std::string_view data = row.data;
  for (std::string_view word; !(word = take_word(data, " \t,")).empty();) {
    if (is_octal(row, word)) {
      append_value(bytes, number_in_radix(word, 8), word.size() / 3, line);
      continue;
    }
    remove_hex_prefix(word);
    const size_t start = bytes.size();
    append_in_order(bytes, word, line);
    if (as_values && word.size() <= 16) std::ranges::reverse(ByteSpan(bytes).subspan(start));
  }
  return bytes;
}

bool shows_as(ByteView bytes, std::string_view characters) {
  std::string shown;
  for (const uint8_t byte : bytes) shown += byte >= 0x20 && byte < 0x7F ? static_cast<char>(byte) : '.';
  return trimmed(shown) == characters;
}

/// `xxd -e` looks like `xxd -g4`, but its words are values. Only the ASCII column tells.
bool has_swapped_words(std::string_view text) {
  for (size_t line = 1; !text.empty(); ++line) {
    const std::optional<Row> row = parse_row(trimmed(take_line(text)));
    if (!row || row->characters.empty()) continue;
    const bool in_order = shows_as(bytes_of(*row, false, line), row->characters);
    if (in_order != shows_as(bytes_of(*row, true, line), row->characters)) return !in_order;
  }
  return false;
}

/// Offsets are octal in od and may be decimal in an editor. This is the radix in which most of the first rows follow on
/// from the one before, if any do.
std::optional<int> radix_of(std::string_view text) {
  constexpr std::array kRadixes = {16, 8, 10};
  std::array<int, kRadixes.size()> votes{};
  std::optional<Row> last;
  for (size_t line = 1; line <= 64 && !text.empty(); ++line) {
    const std::string_view content = trimmed(take_line(text));
    if (is_ignored(content)) continue;
    const std::optional<Row> row = parse_row(content);
    const size_t digits = last ? std::ranges::count_if(last->data, [](uint8_t c) { return std::isxdigit(c) != 0; }) : 0;
    for (size_t i = 0; row && last && i < kRadixes.size(); ++i) {
      const uint64_t step = number_in_radix(row->address, kRadixes[i]) - number_in_radix(last->address, kRadixes[i]);
      const bool in_octal = is_octal(*last, last->data.substr(0, last->data.find(' ')));
      votes[i] += step >= 8 && std::has_single_bit(step) && digits == (in_octal ? 3 : 2) * step ? 1 : 0;
    }
    last = row;
  }
  const auto best = std::ranges::max_element(votes);
  return *best != 0 ? std::optional(kRadixes[best - votes.begin()]) : std::nullopt;
}

}  // namespace

bool is_listing(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    if (is_ignored(line)) continue;
    const std::optional<Row> row = parse_row(line);
    return row && (row->is_unmistakable || radix_of(text));
  }
  return false;
}

HexRuns read_listing(std::string_view text) {
  const bool swapped = has_swapped_words(text);
  const int radix = radix_of(text).value_or(16);
  HexRuns hex;
  Bytes last_row;
  uint64_t next_address = 0;
  bool repeating = false;
  for (size_t line = 1; !text.empty(); ++line) {
    const std::string_view content = trimmed(take_line(text));
    if (is_ignored(content)) continue;
    if (content == "*") {
      repeating = true;
      continue;
    }
    const std::optional<Row> row = parse_row(content);
    if (!row) refuse_line(line, in_quotes(content) + " is not a row of the listing");
    const uint64_t address = number_in_radix(row->address, radix);
    if (repeating && !last_row.empty() && address > next_address) {
      require_within_limit(std::min<uint64_t>(address - next_address, SIZE_MAX / 2) + hex.bytes.size(),
                           "the listing is");
      for (size_t i = (address - next_address) / last_row.size(); i > 0; --i, next_address += last_row.size())
        append(hex.bytes, last_row);
    }
    repeating = false;
    // hexdump pads an odd last byte to a word, and ends with the true length.
    if (row->data.empty() && address + 1 == next_address && last_row.size() > 1) {
      hex.bytes.pop_back();
      last_row.clear();
    }
    if (row->data.empty()) continue;
    if (!hex.runs.empty() && address > next_address && address - next_address == last_row.size()) {
      refuse_line(line, "a row is missing before this one");
    }
    if (hex.runs.empty() || address != next_address) hex.begin_run(line, true);
    last_row = bytes_of(*row, row->holds_values || swapped, line);
    append(hex.bytes, last_row);
    next_address = address + last_row.size();
  }
  if (repeating) throw Refusal("the listing ends with * and no address, so its length is unknown");
  return hex;
}

}  // namespace badegg
