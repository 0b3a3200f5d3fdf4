#include "tools/text/refusal.h"

namespace badegg {
namespace {

std::string words_for(const CodecError& error) {
  const std::string field(error.field), value = std::to_string(error.value), limit = std::to_string(error.limit);
  const std::string in_field = field.empty() ? "" : field + ": ";
  const std::string &text = error.text, &other = error.other;
  if (const Errc* code = std::get_if<Errc>(&error.code)) {  // The tools read hex and checksums themselves.
    if (*code == Errc::wrong_size) return "this record has " + limit + " bytes, not " + value;
    return field + (*code == Errc::too_large ? " must be 0-" + limit + ", not " + value : " must be a number");
  }
  switch (std::get<Reason>(error.code)) {
    case Reason::no_such_field: return "this record has no field \"" + text + "\"";
    case Reason::not_text: return field + " must be text";
    case Reason::no_base_stats: return "species " + value + " has no base stats to compute a party part from";
    case Reason::no_setter: return "the game has no ordinary write for " + field + "; flip its bits instead";
    case Reason::never_open: return "only Generations IV and V open and close records";
    case Reason::half_open: return "the record has one of its two open flags, and the game would garble it";
    case Reason::no_addition: return "the game never adds to " + field + "; write it instead";
    case Reason::past_the_record: return "that goes past the record's " + limit + " bytes";
    case Reason::unknown_pp:
      return "move " + value + " takes its PP from past the game's table; give them with --glitch-pp " + value + "=PP";
    case Reason::not_in_this_game: return field + " is no step of " + text + "; it is one of --game " + other;
    case Reason::not_in_this_language:
      return text + " is not known for that game in this language; --charset english takes it for an English one";
    case Reason::bad_escape: return in_field + "an escape is \\x and " + limit + " hex digits";
    case Reason::terminator_in_name: return in_field + "the terminator cannot be part of a name";
    case Reason::no_such_glyph: return in_field + "the " + other + " character set has no \"" + text + "\"";
    case Reason::name_too_long: return in_field + "longer than the " + limit + " characters that fit";
    case Reason::unknown_charset: return "charset must be english, french_german, italian_spanish, japanese or korean";
    case Reason::unknown_game: return "game must be gs, crystal, rs, emerald, frlg, dp, platinum, hgss, bw or b2w2";
    case Reason::unknown_gen2_layout: return "layout must be gs, crystal, gs_japanese, crystal_japanese or gs_korean";
    case Reason::unknown_layout: return "there is no layout \"" + text + "\"";
    case Reason::bad_slot_id:
      return "\"" + text + "\" is not a slot such as party:1, box:3:12 or daycare:1, counted from 1";
    case Reason::foreign_generation: return "this is a Generation " + text + " save; badegg reads Generations II-V";
    case Reason::other_generation: return "this is a Generation " + text + " save, not one of Generation " + other;
    case Reason::ambiguous_layout:
      return "this Generation II save fits the layouts " + text + " and " + other + " equally; name one with --layout";
    case Reason::charset_mismatch: return "the " + text + " character set does not go with the layout " + other;
    case Reason::other_copy_blank: return "the other copy is blank";
    case Reason::unloadable: return "the game would not load this save, so it is not edited; try badegg repair";
    case Reason::edit_past_the_end: return "the file is cut short before bytes that this edit must change";
    case Reason::edit_in_missing_part: return "the part of the save that this edit changes is missing from the file";
    case Reason::no_such_slot: return "this save has no " + text;
    case Reason::record_mismatch: return "a record of another generation or region does not fit " + text;
    case Reason::species_ends_list: return "species 255 would end the list at " + text;
    case Reason::would_move_mail: return "this edit would move " + text + ", which holds mail; take the mail first";
    case Reason::egg_in_wrong_slot: return "daycare:3 holds the egg, and the other two hold none";
    case Reason::too_many_items: return field + " holds at most " + limit + " entries";
    case Reason::bad_item: return in_field + "an item must be 1-254, and its quantity 1-99";
  }
  return "";
}

}  // namespace

std::string cause_of(const std::exception& error) {
  const auto* rejection = dynamic_cast<const Rejection*>(&error);
  return rejection != nullptr ? words_for(rejection->error) : error.what();
}

}  // namespace badegg
