#include "corpus/generators/hex_styles.h"

#include "codec/game/text.h"

namespace badegg {
namespace {

std::string lower(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'F' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

/// Little-endian words of `size` bytes, each between `before` and `after`.
std::string words(ByteView bytes, size_t size, std::string_view before, std::string_view after) {
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += size) {
    text += before;
    for (size_t i = size; i-- > 0;) text += hex_digits(bytes[at + i], 2);
    text += after;
  }
  return text;
}

std::string padded(std::string text, size_t width) {
  text.resize(width, ' ');
  return text;
}

std::string characters(ByteView bytes) {
  std::string text;
  for (const uint8_t byte : bytes) text += byte >= 0x20 && byte < 0x7F ? static_cast<char>(byte) : '.';
  return text;
}

template <class Row>
std::string rows(ByteView bytes, Row row) {
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 16)
    text += row(at, bytes.subspan(at, std::min<size_t>(16, bytes.size() - at))) + "\n";
  return text;
}

std::string xxd_row(size_t at, ByteView row) {
  std::string pairs;
  for (size_t i = 0; i < row.size(); ++i) pairs += hex_digits(row[i], 2) + (i % 2 == 1 ? " " : "");
  return lower(hex_digits(at, 8) + ": " + padded(pairs, 41)) + characters(row);
}

std::string hexdump_row(size_t at, ByteView row) {
  return lower(hex_digits(at, 8) + "  " + padded(words(row, 1, "", " "), 49).insert(24, " ")) + "|" + characters(row) +
         "|";
}

std::string in_radix(size_t number, size_t radix, size_t digits) {
  std::string text;
  for (; text.size() < digits; number /= radix) text.insert(0, hex_digits(number % radix, 1));
  return text;
}

std::string base64(ByteView bytes, size_t width) {
  std::string text;
  for (size_t bit = 0; bit < (bytes.size() + 2) / 3 * 24; bit += 6) {
    const auto byte = [&](size_t at) { return at < bytes.size() ? bytes[at] : 0; };
    const size_t digit = (byte(bit / 8) << 8 | byte(bit / 8 + 1)) >> (10 - bit % 8) & 63;
    text += bit < 8 * bytes.size() ? "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[digit] : '=';
    if ((bit / 6 + 1) % width == 0) text += '\n';
  }
  return text;
}

std::string od_listing(Choices& choices, ByteView bytes) {
  const size_t radix = choices.pick({8, 10, 16}), size = choices.pick({1, 2, 4});
  const bool has_characters = choices.one_in(2);
  const auto offset = [&](size_t at) { return lower(in_radix(at, radix, radix == 16 ? 6 : 7)); };
  return rows(bytes,
              [&](size_t at, ByteView row) {
                const std::string values = lower(words(row, size, " ", ""));
                return offset(at) +
                       (has_characters ? padded(values, 32 + 16 / size) + "  >" + characters(row) + "<" : values);
              }) +
         offset(bytes.size()) + "\n";
}

}  // namespace

std::string pasted_in_any_style(Choices& choices, ByteView bytes) {
  const std::string columns = "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F";
  const auto listing = [&](size_t radix, size_t digits, const char* gap, const char* before_characters) {
    return rows(bytes, [&](size_t at, ByteView row) {
      return in_radix(at, radix, digits) + gap + padded(words(row, 1, "", " "), 48) + before_characters +
             characters(row);
    });
  };
  switch (choices.below(8)) {
    case 0: return base64(bytes, choices.pick({76, 1000, 50}));
    case 1: return "-----BEGIN CERTIFICATE-----\n" + base64(bytes, 64) + "\n-----END CERTIFICATE-----\n";
    case 2: return "Offset(h) " + columns + "  Decoded text\n\n" + listing(16, 8, "  ", " ");
    case 3: return "Offset(d) 00 01 02 03 04 05 06 07 08 09 10 11 12 13 14 15\n\n" + listing(10, 8, "  ", " ");
    case 4: return "\n           Path: C:\\mon.ek4\n\n           " + columns + "\n\n" + listing(16, 8, "   ", " ");
    case 5:
      return "\n   Label: /mon.ek4\n\n          Offset Bytes   Ascii\n                 " + columns +
             "\n          ------ ----------- -----\n" + listing(16, 16, " ", "");
    case 6:
      return rows(bytes, [](size_t at, ByteView row) {
        return lower(hex_digits(at, 4) + "\t" + padded(words(row, 1, "", " "), 50).insert(24, " ")) + characters(row);
      });
    default: return od_listing(choices, bytes);
  }
}

std::string hex_listing(Choices& choices, ByteView bytes) { return rows(bytes, choices.pick({xxd_row, hexdump_row})); }

std::string hex_in_any_style(Choices& choices, ByteView bytes) {
  const size_t size = bytes.size() % 4 == 0 ? choices.pick({1, 2, 4}) : 1;
  const char* separator = choices.pick({"", " ", "\t", "\u00A0", "-", ",", ", "});
  const bool prefixed = choices.one_in(2);
  switch (choices.below(7)) {
    case 0: return words(bytes, 1, prefixed && *separator != '\0' ? "0x" : "", separator);
    case 1: return lower(words(bytes, 1, "", separator)) + "\n\n";
    case 2: return rows(bytes, [](size_t /*at*/, ByteView row) { return words(row, 1, "", " "); });
    case 3:
      return "static const uint" + std::to_string(8 * size) + "_t mon[] = {  // exported\n" +
             rows(bytes, [&](size_t /*at*/, ByteView row) { return words(row, size, " 0x", ","); }) + "};\n";
    case 4: return rows(bytes, xxd_row);
    case 5: return rows(bytes, hexdump_row) + lower(hex_digits(bytes.size(), 8)) + "\n";
    default:
      return rows(bytes, [&](size_t at, ByteView row) {
        return "0x" + hex_digits(0x020244EC + at, 8) + ":" + words(row, size, prefixed ? "\t0x" : " ", "");
      });
  }
}

Bytes saved_in_any_way(Choices& choices, std::string_view text) {
  const bool crlf = choices.one_in(2);
  const bool utf16 = choices.one_in(3);
  const bool big_endian = choices.one_in(2);
  Bytes file;
  const auto add = [&](uint16_t unit) {
    const Bytes halves = {static_cast<uint8_t>(unit), static_cast<uint8_t>(unit >> 8)};
    append(file, !utf16 ? Bytes{halves[0]} : big_endian ? Bytes{halves[1], halves[0]} : halves);
  };
  if (utf16) add(0xFEFF);
  if (!utf16 && choices.one_in(2)) file = {0xEF, 0xBB, 0xBF};
  for (const uint8_t byte : text) {
    if (byte == '\n' && crlf) add('\r');
    if (byte != 0xC2 || !utf16) add(byte);
  }
  return file;
}

}  // namespace badegg
