// The part of a salvage that lies outside the slots: the trainer, the story, the bag, the names of the boxes.

#include "codec/game/cipher.h"
#include "codec/game/error.h"
#include "codec/save/formats.h"
#include "tools/lab/salvage.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

constexpr size_t kPage = 32;

/// Erased or zeroed where the donor has data, or hardly a byte the same. Play does neither.
bool is_overwritten(ByteView page, ByteView donor) {
  if (same_bytes(page, donor)) return false;
  size_t differing = 0;
  for (size_t at = 0; at < page.size(); ++at) differing += page[at] != donor[at] ? 1 : 0;
  return differing >= (is_blank(page) ? kPage / 8 : kPage - 2);
}

/// The slots in a part that pass their own checksums. Moving a Pokémon changes every byte of one.
std::vector<bool> in_sound_slots(const Save& save, const Extent& part) {
  std::vector<bool> marks(save.contents.size(), false);
  if (save.generation() == II) return marks;
  for (const SlotRange& range : save.layout->slot_ranges) {
    const Layout& layout = slot_layout(save, range.first);
    if (!part.overlaps({range.at, 0, range.capacity * layout.bytes()})) continue;
    for (size_t index = 0; index < range.capacity; ++index) {
      const Extent slot = bytes_of_slot(save, range, index);
      if (checksum_ok(decrypt(AnyStored::within(layout, save.contents, slot.at))))
        std::fill_n(marks.begin() + slot.at, slot.size, true);
    }
  }
  return marks;
}

/// Takes each such page from the donor, and its neighbours, which have the ends of the damage. Returns whether that
/// changed anything.
bool take_overwritten(Save& save, const Save& donor, const Extent& part) {
  const Bytes before = save.contents;
  const size_t end = part.at + part.size;
  const std::vector<bool> is_sound = in_sound_slots(save, part);
  for (size_t at = part.at; at + kPage <= end; at += kPage) {
    if (is_sound[at] || is_sound[at + kPage - 1]) continue;
    if (!is_overwritten(ByteView(before).subspan(at, kPage), ByteView(donor.contents).subspan(at, kPage))) continue;
    const size_t from = at - std::min(kPage, at - part.at);
    paste(save.contents, from, ByteView(donor.contents).subspan(from, std::min(at + 2 * kPage, end) - from));
  }
  return save.contents != before;
}

/// The first run of bytes from `at` on that the save lacks. It has no size if there is none before `end`.
Extent next_gap(const Save& save, size_t at, size_t end) {
  for (const Extent& extent : save.extents) {
    if (extent.overlaps({at, 0, 1}) && at < end) return next_gap(save, extent.at + extent.size, end);
  }
  for (const Extent& extent : save.extents) end = extent.at > at ? std::min(end, extent.at) : end;
  return {at, 0, end - std::min(at, end)};
}

/// Takes the bytes of `part` that `save` lacks and the donor has. Returns whether there were any.
bool take_missing(Save& save, const Save& donor, const Extent& part) {
  const size_t had = save.extents.size();
  for (const Extent& offer : donor.extents) {
    if (!offer.overlaps(part)) continue;
    const size_t from = std::max(offer.at, part.at), end = std::min(offer.at + offer.size, part.at + part.size);
    for (Extent gap{}; (gap = next_gap(save, from, end)).size != 0;) {
      paste(save.contents, gap.at, ByteView(donor.contents).subspan(gap.at, gap.size));
      save.extents.push_back(gap);
    }
  }
  return save.extents.size() > had;
}

/// A name without its terminator, or a box that does not exist, sends the game past the end of its tables.
void reset_impossible_fields(Save& save, const Save& blank, const Extent& part) {
  for (const AnyField& field : save.layout->data) {
    if (!part.overlaps({field.byte(), 0, field.size()})) continue;
    const ByteView bytes = ByteView(save.contents).subspan(field.byte(), field.size());
    const bool is_impossible = field.type == Type::text ? !is_terminated(bytes, *save.charset)
                                                        : &field == &data_field(*save.layout, "current_box") &&
                                                              get_number(save.contents, field) > field.limit;
    if (is_impossible) paste(save.contents, field.byte(), ByteView(blank.contents).subspan(field.byte(), field.size()));
  }
}

/// What else than Pokémon a part holds.
std::string contents_text(const Save& save, const Part& part) {
  const auto holds = [&](DataName name) { return part.place.overlaps({data_field(*save.layout, name).byte(), 0, 1}); };
  if (save.generation() == V && (holds("trainer.name") || holds("trainer.money")))
    return holds("trainer.name") ? "the trainer" : "the money and the badges";
  if (holds("trainer.name"))
    return save.generation() == III ? "the trainer and the Pokédex" : "the trainer and the story";
  if (holds("trainer.money")) return "the player's place on the map, the money and the bag";
  if (holds("box_names.0")) return "the names of the boxes";
  const bool is_storage = save.generation() == V ? part.place.at < save.layout->slot_ranges[0].at
                                                 : part.place.at >= data_field(*save.layout, "current_box").byte();
  return is_storage ? "" : "progress in the story";
}

void fill_part(Salvage& salvage, const Part& part, const std::vector<Copy>& donors, const Save& blank) {
  Save& save = salvage.copy.save;
  const std::string name = part.name + " of " + save.copy;
  const bool was_there = salvage.copy.has(part);
  bool is_explained = !was_there;
  for (const Copy& donor : donors) {
    const auto twin = std::ranges::find(donor.parts, part.name, &Part::name);
    const bool was_overwritten =
        was_there && twin != donor.parts.end() && donor.holds(*twin) && take_overwritten(save, donor.save, part.place);
    if (!was_overwritten && !take_missing(save, donor.save, part.place)) continue;
    salvage.changes.push_back(name + ": take what is " + (was_there ? "overwritten" : "missing") + " from " +
                              donor.save.copy);
    is_explained = true;
    if (const std::string what = contents_text(save, part); !what.empty())
      salvage.unrecovered.push_back(name + " (" + what + ") is as it was in " + donor.save.copy +
                                    (was_there ? ", in part" : ""));
  }
  if (const std::string what = contents_text(save, part); take_missing(save, blank, part.place) && !what.empty()) {
    const bool is_storage =
        save.generation() == V ? part.place.at == 0 : part.place.at + 4 >= save.layout->slot_ranges[1].at;
    salvage.unrecovered.push_back(name + " (" + what + ") is lost in every copy, and left blank" +
                                  (is_storage ? "" : ": the game loads the save, but it may not be playable"));
  }
  reset_impossible_fields(save, blank, part.place);
  if (!is_explained && part.checksum)
    salvage.unrecovered.push_back(name + " gets a new checksum, over any damage that its Pokémon do not show");
}

}  // namespace

void fill_gaps(Salvage& salvage, const std::vector<Copy>& donors) {
  Copy& copy = salvage.copy;
  const Copy before = copy;
  std::vector<Copy> keyed;
  keyed.reserve(donors.size());
  for (const Copy& donor : donors) keyed.push_back(rekeyed(donor, before));
  const Save blank = rekeyed(blank_copy(copy.save), before).save;
  for (const Part& part : copy.parts) {
    if (!before.holds(part)) fill_part(salvage, part, keyed, blank);
  }
  // Generation II keeps its boxes and options outside any part.
  for (const Copy& donor : keyed) take_missing(copy.save, donor.save, {0, 0, copy.save.contents.size()});
  take_missing(copy.save, blank, {0, 0, copy.save.contents.size()});
  const auto is_unchecked = [&](const Part& part) { return before.has(part) && !part.checksum; };
  if (const size_t count = std::ranges::count_if(copy.parts, is_unchecked); count != 0)
    salvage.unrecovered.push_back(counted(count, "part") + " of " + copy.save.copy +
                                  " had no checksum left, so only the Pokémon there could be checked");
}

void name_trainer(Salvage& salvage) {
  Save& save = salvage.copy.save;
  std::vector<AnyPlain> records;
  for (const LocatedRecord& located : sound_among(records_of(save))) records.push_back(decrypt(located.record));
  if (records.empty()) return;
  const auto tid_of = [](const AnyPlain& record) { return get(record, "tid"); };
  const AnyPlain own =
      std::ranges::max(records, {}, [&](const AnyPlain& r) { return std::ranges::count(records, tid_of(r), tid_of); });
  const auto set_data = [&](DataName name, const Value& value) {
    set_value(save.contents, data_field(*save.layout, name), *save.charset, value);
  };
  for (const DataName name :
       {DataName("play_time.hours"), DataName("play_time.minutes"), DataName("play_time.seconds")})
    set_data(name, 0U);
  set_data("trainer.tid", tid_of(own));
  if (save.generation() != II) {
    set_data("trainer.sid", get(own, "sid"));
    set_data("trainer.gender", get(own, "ot_gender"));
  }
  const AnyField& from = own.layout().at("ot_name");
  paste(save.contents, data_field(*save.layout, "trainer.name").byte(), own.bytes().subspan(from.byte(), from.size()));
  if (save.generation() == III) save.contents[from.size()] = 0xFF;  // A record's name may go without its terminator.
  salvage.changes.push_back("the trainer: " + printable(get_text(own, "ot_name")) + ", ID " +
                            std::to_string(tid_of(own)) + ", who caught most of the Pokémon");
}

}  // namespace badegg::inline lab
