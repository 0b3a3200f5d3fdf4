#include "tools/formats/input_text.h"

#include <fmt/format.h>

#include "tools/text/unicode.h"

namespace badegg {

std::string describe(const Input& input) {
  std::string text = fmt::format("Generation {} ", roman(input.generation));
  if (input.hack) return text.append(kind_key(input.kind)) + " of a ROM hack";
  if (input.kind != Kind::record) {
    return text.append(kind_key(input.kind)) + (input.game ? fmt::format(" of {}", game_title(*input.game)) : "") +
           (input.file.state ? fmt::format(", from its {}", wrapper_title(input.file.layers.back().wrapper)) : "");
  }
  if (input.loose_records.size() > 1) return counted(input.loose_records.size(), "record");
  text += input.loose_records[0].record.layout().is_party() ? "party record" : "box record";
  return input.generation == II ? text : fmt::format("{}, {}", text, form_key(input.forms[0]));
}

std::string place_of(const LocatedRecord& located) {
  if (!located.offset) return located.where ? to_string(*located.where) : "";
  return fmt::format("0x{:X}{}", *located.offset, located.where ? " (" + to_string(*located.where) + ")" : "");
}

std::string caveat_about(const Input& input) {
  if (input.hack) return "badegg knows only the retail games, and leaves it alone.";
  if (input.kind == Kind::dump && !input.has_slots)
    return "The records that were found are sound. No game's addresses fit, so a damaged one cannot be found.";
  return input.generation == II ? "Nothing is found wrong; in Generation II a Pokémon has no checksum." : "";
}

}  // namespace badegg
