#include "tools/recovery/restock.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "codec/save/formats.h"
#include "tools/recovery/gen3_key.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/textures.h"
#include "tools/recovery/words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// A name without its terminator, or a box that does not exist, sends the game past the end of its tables.
void give_up_impossible_fields(Copy& copy) {
  const Save& save = copy.save;
  for (const AnyField& field : save.layout->data) {
    if (copy.is_sure(stretch_of(field)) || copy.gaps.overlaps(stretch_of(field))) continue;
    const bool is_impossible = field.type == Type::text ? !is_terminated(copy.bytes(stretch_of(field)), *save.charset)
                                                        : &field == &data_field(*save.layout, "current_box") &&
                                                              get_number(save.contents, field) > field.limit;
    if (is_impossible) copy.gaps.add(stretch_of(field));
  }
}

void tell_of_mends(Rebuilt& rebuilt) {
  const Copy& copy = rebuilt.copy;
  for (const Mend& mend : copy.mends) {
    rebuilt.changes.push_back((mend.where ? to_string(*mend.where) : part_text(copy, mend.part)) + ": " + mend.what +
                              (copy.parts[mend.part].is_sure ? ", which a checksum bears out" : ""));
    rebuilt.probability = std::min(rebuilt.probability, mend.probability);
  }
}

/// `blank` is what no copy had.
void tell_of_losses(Rebuilt& rebuilt, const Save& found, const Stretches& blank) {
  const Copy& copy = rebuilt.copy;
  Stretches older = copy.doubtful, changed, blanked;
  for (const Stretch& run : blank) older.remove(run);
  for (const Stretch& run : copy.filled) {
    if (differs(found, copy.save, run.at, run.size) || run.size >= 0x400) changed.add(run);
  }
  for (const Stretch& run : blank) {
    if (changed.overlaps(run)) blanked.add(run);
    changed.remove(run);
  }
  const auto say = [&](const std::string& before, const std::string& what, const std::string& after) {
    if (!what.empty()) rebuilt.unrecovered.push_back(before + what + after);
  };
  say(std::string(kLastSitting) + "at ", slots_text(copy.save, older), ", which may be as in an earlier save");
  say(std::string(kLastSitting) + "in ", contents_text(copy.save, changed), ", which is as in the older copy");
  for (const Stretch& run : copy.filled) older.remove(run);
  say(std::string(kLastSitting) + "in ", contents_text(copy.save, older), ", which may be as in an earlier save");
  if (copy.may_be_torn && (copy.save.generation() == II || older.empty()))
    say(std::string(kLastSitting), "in the boxes", ", if the power failed: nothing shows that the save was finished");
  say("whatever was at ", slots_text(copy.save, blank), ", which every copy has lost");
  say("", contents_text(copy.save, blanked),
      ": lost in every copy, and left blank. The game loads the save, but it may not be playable");
  size_t unchecked = 0;
  Stretches zeroable;
  for (size_t number = 0; number < copy.parts.size(); ++number) {
    const Part& part = copy.parts[number];
    if (part.is_sure || copy.doubtful.contains(part)) continue;
    unchecked += part.checksums.empty() ? 1 : 0;
    if (copy.save.generation() == III && !part.has_only_flips) {
      for (const Stretch& run : blank_runs(copy, part)) zeroable.add(run);
    }
    if (!part.checksums.empty())
      say("", part_text(copy, number), " gets a new checksum, over any damage that its Pokémon do not show");
  }
  if (unchecked != 0)
    say("", counted(unchecked, "part"), " had no checksum left, so only the Pokémon there could be checked");
  say("any Pokémon that was zeroed at ", slots_text(copy.save, zeroable), ", since zeros are also an empty slot");
}

}  // namespace

void restock(Rebuilt& rebuilt, const Copy* older) {
  Copy& copy = rebuilt.copy;
  const Save found = copy.save;
  tell_of_mends(rebuilt);
  give_up_impossible_fields(copy);
  const bool has_lost_money = copy.gaps.overlaps(stretch_of(data_field(*copy.save.layout, "trainer.money")));
  if (has_lost_money ? older != nullptr && has_lost_its_key(*older) : has_lost_its_key(copy))
    rebuilt.unrecovered.emplace_back("the money is a guess, since the key that hides it is lost");
  if (older != nullptr) fill(copy, *older);
  for (const Stretch& run : Stretches(copy.filled)) {  // The older copy may be no better.
    if (older != nullptr && !older->is_sure(run)) give_up_impossible_fields(copy);
  }
  Stretches blank = copy.gaps;
  if (!blank.empty()) fill(copy, blank_copy(copy));
  for (const auto& [range, is_sure] : recount(copy, older != nullptr ? *older : blank_copy(copy))) {
    rebuilt.changes.push_back(list_text(*range) + ": count it again, as " +
                              std::to_string(length_of(copy.save, *range)) +
                              (is_sure ? "" : ", though it may be fewer"));
    if (is_sure) continue;
    rebuilt.guesses_a_length = true;
    rebuilt.probability = std::min(rebuilt.probability, kTossUp);
  }
  for (const Stretch& gap : copy.gaps) blank.add(gap);
  tell_of_losses(rebuilt, found, blank);
  rebuilt.certain = rebuilt.changes.empty() && rebuilt.unrecovered.empty();
}

AnyStored with_its_own_trimmings(const Copy& copy, const Sighting& one, const Sighting* twin) {
  const std::vector<Piece> pieces = pieces_of(copy.save, *one.range, one.index);
  const auto is_filled = [&](const Piece& piece) { return copy.filled.overlaps({piece.at, piece.size}); };
  const auto is_whole_filled = [&](const Piece& piece) { return copy.filled.contains({piece.at, piece.size}); };
  if (std::ranges::none_of(pieces, is_filled) || std::ranges::all_of(pieces, is_whole_filled) ||
      (twin != nullptr && twin->is_whole && twin->where == one.where && twin->record == one.record))
    return one.record;
  AnyPlain plain = decrypt(one.record);
  const size_t box_size = record_layout(plain.generation(), Box).bytes();
  const bool has_lost_its_tail =
      pieces[0].size > box_size && copy.filled.overlaps({pieces[0].at + box_size, pieces[0].size - box_size});
  const bool was_here = twin != nullptr && twin->is_whole && twin->where == one.where &&
                        level_of(decrypt(twin->record)) == level_of(plain);
  if (has_lost_its_tail && !was_here && species_of(plain) != nullptr) plain = withdraw(resized(plain, Box));
  for (size_t piece = 0; const FieldName name : FieldNames{"ot_name", "nickname"}) {
    if (plain.generation() != II || !is_filled(pieces[++piece])) continue;
    const AnyField& field = plain.layout().at(name);
    const bool has_twin = twin != nullptr && twin->is_whole;
    const AnyField& source = has_twin ? twin->record.layout().at(name) : data_field(*copy.save.layout, "trainer.name");
    paste(plain.bytes(), field.byte(),
          (has_twin ? twin->record.bytes() : copy.save.contents).subspan(source.byte(), field.size()));
  }
  return encrypt(plain);
}

void name_the_trainer(Rebuilt& rebuilt) {
  Save& save = rebuilt.copy.save;
  const AnyField& name = data_field(*save.layout, "trainer.name");
  if (!rebuilt.copy.filled.overlaps(stretch_of(name)) ||
      !save.charset->decode(rebuilt.copy.bytes(stretch_of(name))).empty())
    return;
  const std::vector<AnyPlain> records = relatives_among(sightings_in(rebuilt.copy));
  if (records.empty()) return;
  const auto tid_of = [](const AnyPlain& record) { return record.get("tid"); };
  const AnyPlain own =
      std::ranges::max(records, {}, [&](const AnyPlain& r) { return std::ranges::count(records, tid_of(r), tid_of); });
  const auto set_data = [&](DataName key, uint32_t value) {
    const AnyField& field = data_field(*save.layout, key);
    if (rebuilt.copy.filled.overlaps(stretch_of(field))) set_number(save.contents, field, value);
  };
  set_data("trainer.tid", tid_of(own));
  if (save.generation() != II) {
    set_data("trainer.sid", own.get("sid"));
    set_data("trainer.gender", own.get("ot_gender"));
  }
  const AnyField& from = own.layout().at("ot_name");
  paste(save.contents, name.byte(), own.bytes().subspan(from.byte(), from.size()));
  if (save.generation() == III) save.contents[from.size()] = 0xFF;  // A record's name may go without its terminator.
  rebuilt.changes.push_back("the trainer: " + printable(own.get_text("ot_name")) + ", ID " +
                            std::to_string(tid_of(own)) + ", who caught most of the Pokémon");
}

}  // namespace badegg
