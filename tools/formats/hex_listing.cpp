#include <optional>

#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg::inline formats {
namespace {

struct Row {
  uint64_t address;
  std::string_view data;
  std::string_view characters;  ///< The column that shows the same bytes as ASCII.
  bool holds_values;            ///< As opposed to bytes in the order of memory.
};

bool is_ignored(std::string_view line) {
  for (const char* prefix : {"#", "//", "(gdb)", "(lldb)", "$ ", "> ", "```"}) {
    if (line.starts_with(prefix)) return true;
  }
  return line.empty();
}

/// The ASCII column follows a bar, or two spaces. It is no longer than the row has bytes, unlike more hex would be.
void split_off_characters(Row& row) {
  const std::string_view all = row.data;
  size_t digits = 0;
  for (size_t at = 0; at < all.size(); ++at) {
    const std::string_view rest = all.substr(at);
    if (all[at] == '|' || (rest.starts_with("  ") && rest.size() - 2 <= digits / 2)) {
      row.data = all.substr(0, at);
      row.characters = trimmed(rest);
      return;
    }
    digits += is_hex(rest.substr(0, 1)) ? 1 : 0;
  }
}

std::optional<Row> parse_row(std::string_view line) {
  const bool prefixed = remove_hex_prefix(line);
  const std::string_view digits = line.substr(0, line.find_first_of(": \t"));
  if (!is_hex(digits) || digits.size() > 16) return std::nullopt;
  std::string_view rest = line.substr(digits.size());
  if (rest.starts_with(" <") && rest.find(">:") != std::string_view::npos) rest.remove_prefix(rest.find(">:") + 1);

  const bool colon = (prefixed || digits.size() >= 4) && (rest.starts_with(": ") || rest.starts_with(":\t"));
  const bool canonical = !prefixed && digits.size() == 8 && rest.size() >= 4 && rest.starts_with("  ") &&
                         is_hex(rest.substr(2, 2)) && (rest.size() == 4 || rest[4] == ' ');
  const bool plain_hexdump = !prefixed && digits.size() == 7 && rest.starts_with(' ');
  if (!colon && !canonical && !plain_hexdump) return std::nullopt;
  Row row = {parse_number("0x" + std::string(digits)).value_or(0), trimmed(rest.substr(1)), "",
             prefixed || plain_hexdump};
  if (canonical) {
    row.data = row.data.substr(0, row.data.find('|'));
  } else {
    split_off_characters(row);
  }
  constexpr uint64_t kConsoleRam = 0x02000000;
  row.holds_values = row.holds_values || (row.address >= kConsoleRam && row.characters.empty());
  return row;
}

Bytes bytes_of(const Row& row, bool as_values, size_t line) {
  Bytes bytes;
  std::string_view data = row.data;
  for (std::string_view word; !(word = take_word(data, " \t,")).empty();) {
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

}  // namespace

bool is_listing(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (!is_ignored(line)) return parse_row(line).has_value();
  }
  return false;
}

HexRuns read_listing(std::string_view text) {
  const bool swapped = has_swapped_words(text);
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
    std::optional<Row> row = parse_row(content);
    if (!row && is_hex(content) && content.size() <= 8)
      row = {parse_number("0x" + std::string(content)).value_or(0), "", "", false};
    if (!row) refuse_line(line, in_quotes(content) + " is not a row of the listing");
    if (repeating && !last_row.empty() && row->address > next_address) {
      require_within_limit(std::min<uint64_t>(row->address - next_address, SIZE_MAX / 2) + hex.bytes.size(),
                           "the listing is");
      for (size_t i = (row->address - next_address) / last_row.size(); i > 0; --i, next_address += last_row.size())
        append(hex.bytes, last_row);
    }
    repeating = false;
    // hexdump pads an odd last byte to a word, and ends with the true length.
    if (row->data.empty() && row->address + 1 == next_address && last_row.size() > 1) {
      hex.bytes.pop_back();
      last_row.clear();
    }
    if (row->data.empty()) continue;
    if (!hex.runs.empty() && row->address > next_address && row->address - next_address == last_row.size()) {
      refuse_line(line, "a row is missing before this one");
    }
    if (hex.runs.empty() || row->address != next_address) hex.begin_run(line, true);
    last_row = bytes_of(*row, row->holds_values || swapped, line);
    append(hex.bytes, last_row);
    next_address = row->address + last_row.size();
  }
  if (repeating) throw Refusal("the listing ends with * and no address, so its length is unknown");
  return hex;
}

}  // namespace badegg::inline formats
