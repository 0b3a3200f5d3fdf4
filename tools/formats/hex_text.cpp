#include "tools/formats/hex_text.h"

#include <bitset>

#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kSmallestEncryptedRecord = 80;

/// Word processors and web pages turn spaces and dashes into look-alikes.
std::string with_plain_separators(std::string_view original) {
  std::string text(original);
  for (const char* space : {"\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"}) text = replace_all(text, space, " ");
  for (const char* dash : {"\u2010", "\u2011", "\u2013", "\u2014", "\u2212"}) text = replace_all(text, dash, "-");
  for (const char* quote : {"\u201C", "\u201D"}) text = replace_all(text, quote, "\"");
  return replace_all(text, "\u200B", "");
}

struct HexPart {
  ByteView bytes;
  size_t line;
};

/// Cuts the bytes at every run, or only at those after a gap.
std::vector<HexPart> parts_of(const HexRuns& hex, bool only_at_gaps) {
  std::vector<HexPart> parts;
  size_t end = hex.bytes.size();
  for (auto run = hex.runs.rbegin(); run != hex.runs.rend(); ++run) {
    if (only_at_gaps && !run->after_gap) continue;
    parts.push_back({ByteView(hex.bytes).subspan(run->start, end - run->start), run->line});
    end = run->start;
  }
  std::ranges::reverse(parts);
  return parts;
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string_view take_word(std::string_view& text, std::string_view separators) {
  std::bitset<256> set;  // The library's own search goes through the separators again for each character.
  for (const uint8_t separator : separators) set[separator] = true;
  const auto separates = [&](uint8_t c) -> bool { return set[c]; };
  text = {std::ranges::find_if_not(text, separates), text.end()};
  const std::string_view word(text.begin(), std::ranges::find_if(text, separates));
  text.remove_prefix(word.size());
  return word;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

bool remove_hex_prefix(std::string_view& word) {
  const bool prefixed = word.starts_with("0x") || word.starts_with("0X");
  if (prefixed) word.remove_prefix(2);
  return prefixed;
}

void refuse_line(size_t line, const std::string& cause) {
  throw Refusal("line " + std::to_string(line) + ": " + cause);
}

void append_in_order(Bytes& bytes, std::string_view digits, size_t line) {
  if (const std::optional<Bytes> more = from_hex(digits); more && !more->empty()) {
    append(bytes, *more);
    return;
  }
  if (is_hex(digits)) refuse_line(line, in_quotes(digits) + " has an odd number of hex digits");
  const size_t good = std::min(digits.size(), digits.find_first_not_of("0123456789abcdefABCDEF"));
  refuse_line(line, in_quotes(digits.substr(good > 16 ? good : 0)) + " is not hex");
}

void append_value(Bytes& bytes, uint64_t value, size_t size, size_t line) {
  if (value >> (8 * size) != 0) refuse_line(line, std::to_string(value) + " does not fit " + counted(size, "byte"));
  for (size_t i = 0; i < size; ++i) bytes.push_back(value >> (8 * i) & 0xFF);
}

HexText parse_hex_text(std::string_view original, const std::function<bool(size_t)>& is_record_size) {
  const std::string text = with_plain_separators(original);
  const bool base64 = is_base64(text);
  const HexRuns hex = base64             ? read_base64(text, is_record_size)
                      : is_listing(text) ? read_listing(text)
                                         : read_c_arrays(text);
  if (hex.bytes.empty()) throw Refusal("the text holds no hex");

  const auto is_record = [&](const HexPart& part) { return is_record_size(part.bytes.size()); };
  for (const bool only_at_gaps : {false, true}) {
    const std::vector<HexPart> parts = parts_of(hex, only_at_gaps);
    // 32 bytes a line is also a way to wrap something larger.
    const bool wrapped = parts.size() > 1 && parts[0].bytes.size() < kSmallestEncryptedRecord &&
                         (is_record_size(hex.bytes.size()) || hex.bytes.size() >= 0x8000);
    if (wrapped || !std::ranges::all_of(parts, is_record)) continue;
    require_at_most(kMaxRecords, parts.size(), "records");
    std::vector<Bytes> records;
    records.reserve(parts.size());
    for (const HexPart& part : parts) records.push_back(to_bytes(part.bytes));
    return {records, hex.bare_word_size};
  }
  for (const bool only_at_gaps : {false, true}) {
    const std::vector<HexPart> parts = parts_of(hex, only_at_gaps);
    const auto is_whole = [&](const HexPart& part) {
      return part.bytes.size() >= kSmallestEncryptedRecord && is_record(part);
    };
    if (is_record_size(hex.bytes.size()) || std::ranges::none_of(parts, is_whole)) continue;
    const HexPart& odd = *std::ranges::find_if_not(parts, is_whole);
    refuse_line(odd.line, counted(odd.bytes.size(), "byte") + " are no record, unlike the others");
  }
  constexpr size_t kLargestRecordFile = 1000;
  if (base64 && hex.bytes.size() < kLargestRecordFile && !is_record_size(hex.bytes.size()))
    throw Refusal("this looks like base64, but its " + counted(hex.bytes.size(), "byte") + " are no record");
  return {{hex.bytes}, hex.bare_word_size};
}

}  // namespace badegg
