#include "tools/formats/hex_runs.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr std::string_view kSeparators = " \t\f,;:-\"'[]`";

/// Blanks out #, // and /* */ comments, keeping the lines where they are.
std::string without_comments(std::string_view text) {
  std::string code(text);
  for (size_t at = std::min(text.find('/'), text.find('#')); at < code.size(); ++at) {
    const std::string_view rest = text.substr(at);
    const bool block = rest.starts_with("/*");
    if (!block && !rest.starts_with("//") && !rest.starts_with('#')) continue;
    const size_t close = block ? rest.find("*/", 2) : rest.find('\n');
    const size_t end = close == std::string_view::npos ? code.size() : at + close + (block ? 2 : 0);
    for (; at < end; ++at) code[at] = code[at] == '\n' ? '\n' : ' ';
    --at;
  }
  return code;
}

size_t value_size(size_t digits) { return digits <= 2 ? 1 : digits <= 4 ? 2 : 4; }

/// Up to eight digits after 0x are a number, so a wider one than a byte is little-endian in memory.
void append_word(Bytes& bytes, std::string_view word, size_t line) {
  std::string_view digits = word;
  if (remove_hex_prefix(digits) && digits.size() <= 8 && is_hex(digits)) {
    append_value(bytes, parse_number(word).value_or(0), value_size(digits.size()), line);
  } else {
    append_in_order(bytes, digits, line);
  }
}

/// The size of an array's elements: as declared, else that of its widest hex number.
size_t element_size(std::string_view declaration, std::string_view elements) {
  for (std::string_view word; !(word = take_word(declaration, " \t\n<>,:")).empty();) {
    if (word == "uint32_t" || word == "u32") return 4;
    if (word == "uint16_t" || word == "u16" || word == "short") return 2;
    if (word == "uint8_t" || word == "u8" || word == "char" || word == "byte") return 1;
  }
  size_t size = 1;
  for (std::string_view word; !(word = take_word(elements, " \t\n,uUlL")).empty();) {
    if (remove_hex_prefix(word)) size = std::max(size, value_size(word.size()));
  }
  return size;
}

void append_elements(Bytes& bytes, std::string_view declaration, std::string_view elements, size_t line) {
  const size_t size = element_size(declaration, elements);
  const bool bare_hex = elements.find_first_of("xX") == std::string_view::npos &&
                        elements.find_first_of("abcdefABCDEF") != std::string_view::npos;
  for (; !elements.empty(); ++line) {
    std::string_view row = take_line(elements);
    for (std::string_view word; !(word = take_word(row, " \t,")).empty();) {
      if (bare_hex) {
        append_in_order(bytes, word, line);
        continue;
      }
      const std::optional<uint64_t> value = parse_number(word.substr(0, word.find_last_not_of("uUlL") + 1));
      if (!value) refuse_line(line, in_quotes(word) + " is not a number");
      append_value(bytes, *value, size, line);
    }
  }
}

}  // namespace

HexRuns read_lines(std::string_view text) {
  const std::string code = replace_all(without_comments(text), "\\x", " ");
  HexRuns hex;
  std::optional<size_t> word_size;
  bool after_gap = true;
  size_t line = 1;
  for (std::string_view rest = code; !rest.empty(); ++line) {
    std::string_view row = take_line(rest);
    if (row.find_first_not_of(kSeparators) == std::string_view::npos) {
      after_gap = true;
      continue;
    }
    hex.begin_run(line, after_gap);
    after_gap = false;
    for (std::string_view word; !(word = take_word(row, kSeparators)).empty();) {
      if (word == "*")
        refuse_line(line, "* stands for repeated rows, and nothing says how many; give od or hexdump -v");
      append_word(hex.bytes, word, line);
      const size_t size = is_hex(word) && (word.size() == 4 || word.size() == 8) ? word.size() / 2 : 0;
      word_size = word_size.value_or(size) == size ? size : 0;
    }
  }
  hex.bare_word_size = word_size.value_or(0);
  return hex;
}

HexRuns read_c_arrays(std::string_view text) {
  const std::string code = replace_all(without_comments(text), "(byte)", "");
  const std::string_view source = code;
  HexRuns hex;
  size_t line = 1;
  size_t from = 0;
  for (size_t open = source.find('{'); open != std::string_view::npos; open = source.find('{', from)) {
    size_t close = source.find_first_of("{}", open + 1);
    for (; close != std::string_view::npos && source[close] == '{'; close = source.find_first_of("{}", open + 1))
      open = close;
    const std::string_view declaration = source.substr(from, open - from);
    line += lines_in(declaration);
    if (close == std::string_view::npos) refuse_line(line, "this array has no closing brace");
    const std::string_view elements = source.substr(open + 1, close - open - 1);
    hex.begin_run(line, true);
    append_elements(hex.bytes, declaration, elements, line);
    line += lines_in(elements);
    from = close + 1;
  }
  return hex.runs.empty() ? read_lines(text) : hex;
}

}  // namespace badegg
