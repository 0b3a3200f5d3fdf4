#include "codec/game/text.h"

#include <charconv>

#include "codec/game/error.h"

namespace badegg::inline game {
namespace {

constexpr std::string_view kEscape = "\\x";

std::string_view first_utf8_character(std::string_view text) {
  size_t length = 1;
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  return text.substr(0, length);
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string numbered(std::string_view group, size_t index) { return std::string(group) + "." + std::to_string(index); }

std::string hex_digits(uint32_t value, size_t digits) {
  std::string text(digits, '0');
  for (size_t i = digits; i-- > 0; value /= 16) text[i] = "0123456789ABCDEF"[value % 16];
  return text;
}

void Charset::assign(uint16_t code, std::string_view glyph) {
  if (glyph.empty() || code == terminator_) return;
  if (code >= glyphs_.size()) glyphs_.resize(code + 1);
  if (const auto old = codes_.find(glyphs_[code]); old != codes_.end() && old->second == code) codes_.erase(old);
  if (!glyphs_[code].empty()) assigned_.erase(std::ranges::find(assigned_, glyphs_[code]));
  assigned_.push_back(glyph);
  glyphs_[code] = glyph;
  codes_[glyph] = code;
  longest_spelling_ = std::max(longest_spelling_, glyph.size());
}

void Charset::alias(std::string_view spelling, std::string_view glyph) {
  const auto found = codes_.find(glyph);
  if (!spelling.empty() && found != codes_.end()) codes_.emplace(spelling, found->second);
}

std::string Charset::decode(ByteView field) const {
  std::string text;
  for (size_t at = 0; at + code_size_ <= field.size(); at += code_size_) {
    uint16_t code = code_size_ == 2 ? load16(field, at) : field[at];
    if (code == terminator_) break;
    if (code_size_ == 1 && code != 0 && at + 1 < field.size() && !glyph(code << 8 | field[at + 1]).empty()) {
      code = code << 8 | field[++at];
    }
    if (glyph(code).empty()) {
      text.append(kEscape).append(hex_digits(code, 2 * code_size_));
    } else {
      text.append(glyph(code));
    }
  }
  return text;
}

Charset::Character Charset::first_character(std::string_view text) const {
  if (text.starts_with(kEscape)) {
    const std::string_view digits = text.substr(kEscape.size(), 2 * code_size_);
    uint16_t code = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    if (end != digits.data() + 2 * code_size_) {
      reject({.code = Reason::bad_escape, .limit = 2 * code_size_});
    }
    if (code == terminator_) reject({Reason::terminator_in_name});
    return {code, kEscape.size() + digits.size()};
  }
  for (size_t length = std::min(longest_spelling_, text.size()); length > 0; --length) {
    if (const auto found = codes_.find(text.substr(0, length)); found != codes_.end()) return {found->second, length};
  }
  reject({.code = Reason::no_such_glyph, .text = std::string(first_utf8_character(text)), .other = std::string(name_)});
}

void Charset::append_code(Bytes& bytes, uint16_t code) const {
  if (code_size_ == 1 && code > 0xFF) bytes.push_back(code >> 8);
  bytes.push_back(code & 0xFF);
  if (code_size_ == 2) bytes.push_back(code >> 8);
}

Bytes Charset::encode(std::string_view text, size_t size, size_t most_characters) const {
  Bytes bytes;
  for (size_t characters = 1; !text.empty(); ++characters) {
    const Character next = first_character(text);
    append_code(bytes, next.code);
    text.remove_prefix(next.length);
    if (characters > most_characters || bytes.size() > size) {
      reject({.code = Reason::name_too_long, .limit = characters - 1});
    }
  }
  append_code(bytes, terminator_);
  bytes.resize(size);
  return bytes;
}

}  // namespace badegg::inline game
