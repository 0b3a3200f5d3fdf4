#pragma once

#include <functional>
#include <string>

#include "codec/base/bytes.h"
#include "tools/text/input_limits.h"

/// The styles of hex text. Each is read into runs of bytes, before anything is known about records.
namespace badegg {

struct HexRuns {
  /// A line, a C array, or the rows of a listing whose addresses follow on.
  struct Run {
    uint32_t start;
    uint32_t line;
    bool after_gap;  ///< A blank line or the like came before it.
  };

  Bytes bytes;
  std::vector<Run> runs;
  size_t bare_word_size = 0;

  void begin_run(size_t line, bool after_gap) {
    require_at_most(kMaxHexLines, runs.size() + 1, "lines of hex");
    runs.push_back({static_cast<uint32_t>(bytes.size()), static_cast<uint32_t>(line), after_gap});
  }
};

/// The rows of a hex dump, a hex editor or a debugger, each led by its address.
bool is_listing(std::string_view text);
HexRuns read_listing(std::string_view text);

/// Lines of bare hex, or what lies between the braces of C arrays.
HexRuns read_lines(std::string_view text);
HexRuns read_c_arrays(std::string_view text);

/// Whether it is base64, and not hex with a slip in it.
bool is_base64(std::string_view text);
HexRuns read_base64(std::string_view text, const std::function<bool(size_t)>& is_record_size);

/// Takes the first line off `text`.
std::string_view take_line(std::string_view& text);

/// Takes the first word off `text`, skipping any of `separators`. Empty at the end.
std::string_view take_word(std::string_view& text, std::string_view separators);

std::string_view trimmed(std::string_view text);
bool remove_hex_prefix(std::string_view& word);
[[noreturn]] void refuse_line(size_t line, const std::string& cause);

/// Appends hex digits in the order written, or as a little-endian value of `size` bytes.
void append_in_order(Bytes& bytes, std::string_view digits, size_t line);
void append_value(Bytes& bytes, uint64_t value, size_t size, size_t line);

}  // namespace badegg
