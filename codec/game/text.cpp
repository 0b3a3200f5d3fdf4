#include "codec/game/text.h"

#include <bit>
#include <charconv>

#include "codec/game/error.h"

namespace badegg {
namespace {

constexpr std::string_view kEscape = "\\x";

/// Not a control, a format character, half of a pair, private, or the backslash of an escape.
bool is_character(char32_t code) {
  constexpr std::pair<char32_t, char32_t> kNone[] = {
      {0, 0x1F},        {'\\', '\\'},     {0x7F, 0x9F},     {0xAD, 0xAD},     {0x200B, 0x200F},  {0x2028, 0x202E},
      {0x2060, 0x206F}, {0xD800, 0xF8FF}, {0xFDD0, 0xFDEF}, {0xFEFF, 0xFEFF}, {0xFFF0, 0x10FFFF}};
  return std::ranges::none_of(kNone, [&](const auto& range) { return code >= range.first && code <= range.second; });
}

}  // namespace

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

void append_utf8(std::string& text, char32_t value) {
  const int trailing = value < 0x80 ? 0 : value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  text += static_cast<char>((trailing == 0 ? 0 : 0xFF80 >> trailing) | value >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (value >> (6 * i) & 0x3F));
}

std::string in_capitals(std::string_view name) {
  std::string capitals(name);
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return capitals;
}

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
    if (!glyph(code).empty()) {
      text.append(glyph(code));
    } else if (is_unicode_ && is_character(code)) {
      append_utf8(text, code);
    } else {
      text.append(kEscape).append(hex_digits(code, 2 * code_size_));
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
  const Rune rune = first_rune(text);
  if (is_unicode_ && rune.length != 0 && is_character(rune.value))
    return {static_cast<uint16_t>(rune.value), rune.length};
  reject({.code = Reason::no_such_glyph,
          .text = std::string(text.substr(0, std::max<size_t>(rune.length, 1))),
          .other = std::string(name_)});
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

}  // namespace badegg
