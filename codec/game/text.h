#pragma once

#include <array>
#include <string>
#include <unordered_map>

#include "codec/base/bytes.h"

namespace badegg {

/// A game's character set, to and from UTF-8. A code without a glyph is written `\x0A`, or `\x01E3` if codes are wide.
class Charset {
 public:
  Charset(std::string_view name, size_t code_size, uint16_t terminator)
      : name_(name), code_size_(code_size), terminator_(terminator) {}

  /// A later glyph for the same code replaces the earlier one. In a set of bytes, a code above 0xFF is a pair of them.
  void assign(uint16_t code, std::string_view glyph);

  /// Makes each other code of a wide set stand for that Unicode character, if it is one.
  void fill_with_unicode() { is_unicode_ = true; }

  /// Lets `encode` take another spelling of a glyph.
  void alias(std::string_view spelling, std::string_view glyph);

  std::string_view name() const { return name_; }
  size_t code_size() const { return code_size_; }
  uint16_t terminator() const { return terminator_; }

  /// Every glyph that has been assigned.
  const std::vector<std::string_view>& glyphs() const { return assigned_; }

  /// The text up to the terminator or the end of the field.
  std::string decode(ByteView field) const;

  /// A field of `size` bytes: the text, a terminator if there is room, then zeros. Refuses what does not fit.
  Bytes encode(std::string_view text, size_t size, size_t most_characters) const;

 private:
  struct Character {
    uint16_t code;
    size_t length;  ///< Of its spelling.
  };

  std::string_view glyph(uint16_t code) const { return code < glyphs_.size() ? glyphs_[code] : std::string_view(); }
  Character first_character(std::string_view text) const;
  void append_code(Bytes& bytes, uint16_t code) const;

  std::string_view name_;
  size_t code_size_;
  uint16_t terminator_;
  std::vector<std::string_view> glyphs_;  ///< By code.
  std::vector<std::string_view> assigned_;
  std::unordered_map<std::string_view, uint16_t> codes_;
  size_t longest_spelling_ = 0;
  bool is_unicode_ = false;
};

inline constexpr std::array<std::string_view, 5> kGen2CharsetNames = {"english", "french_german", "italian_spanish",
                                                                      "japanese", "korean"};

const Charset& gen2_charset(std::string_view name);  ///< Refuses an unknown name.
const Charset& gen3_charset(uint32_t language);
const Charset& gen4_charset();
const Charset& gen5_charset();

void append_utf8(std::string& text, char32_t value);

struct Rune {
  char32_t value;
  size_t length;  ///< 0 if the text does not begin with valid UTF-8.
};

Rune first_rune(std::string_view text);

/// As the games before Generation V write a species.
std::string in_capitals(std::string_view name);

/// The parts between the separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

/// "box_names" and 2 give "box_names.2".
std::string numbered(std::string_view group, size_t index);

/// `value` as so many upper-case hex digits.
std::string hex_digits(uint32_t value, size_t digits);

}  // namespace badegg
