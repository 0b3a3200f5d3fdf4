// The files that `resave`, `put`, `clear` and `edit` write.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/conform/save_requests.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg::conform {
namespace {

void blank(Bytes& bytes, size_t at, size_t size) { std::ranges::fill(ByteSpan(bytes).subspan(at, size), 0); }

/// The loaded contents, without what a writer may lawfully redo: lists, which are compared by record, and bookkeeping.
Bytes lasting_contents(const Save& save) {
  Bytes contents = save.contents;
  if (save.generation() == II) {
    const Gen2Layout& layout = gen2_layout(save.layout->key);
    const auto size_of = [&](const SlotRange& range) {
      return list_size(slot_layout(save, range.first), range.capacity);
    };
    for (const SlotRange& range : save.layout->slot_ranges) {
      if (range.first.area != Area::daycare) blank(contents, range.at, size_of(range) + (range.first.box != 0 ? 2 : 0));
    }
    blank(contents, layout.box_copy, size_of(save.layout->slot_ranges[1]));
    for (const Extent& piece : layout.backup.data) blank(contents, piece.chip_at, piece.size);
    for (const size_t at : {layout.primary.checksum, layout.backup.checksum}) blank(contents, at, 2);
    return contents;
  }
  for (const SlotRange& range : save.layout->slot_ranges) {
    blank(contents, range.at, range.capacity * slot_layout(save, range.first).bytes());
  }
  if (save.generation() == IV) {
    const Gen4Layout& layout = gen4_layout(save.layout->game);
    for (const Extent& block : layout.blocks)
      blank(contents, block.at + block.size - layout.footer_size, layout.footer_size);
    if (save.layout->game == Game::hgss) blank(contents, kGen4Storage + 0x12004, 4);
  }
  return contents;
}

/// The image without its copies of the save: the Hall of Fame, a clock, padding.
Bytes surroundings(const Input& input) {
  Bytes image = input.file.image;
  const Save& save = *input.save;
  if (save.generation() == V) {
    blank(image, 0, std::min(image.size(), 2 * gen5_layout(save.layout->game).copy_size));
    return image;
  }
  if (save.generation() != IV) {
    blank(image, 0, std::min(image.size(), save.generation() == II ? save.chip.present : 28 * 0x1000));
    return image;
  }
  for (const Extent& block : gen4_layout(save.layout->game).blocks) {
    for (const size_t at : {block.chip_at, block.chip_at + save.chip.size / 2}) {
      if (at + block.size <= image.size()) blank(image, at, block.size);
    }
  }
  return image;
}

/// Each cause is a part of the file here, and gets the request's verb in front later.
void compare_slot(Judgement& judgement, const SlotId& where, const std::optional<AnyStored>& wanted,
                  const std::optional<AnyStored>& got) {
  const auto hex = [](const std::optional<AnyStored>& r) { return r ? to_hex(r->bytes()) : "no record"; };
  Mismatch fault = {"records", to_string(where), hex(wanted), hex(got), {}, "The slot does not hold what it should."};
  if (!wanted || !got || wanted->bytes().size() != got->bytes().size()) return judgement.add(fault);
  const Facts right(decrypt(*wanted)), wrong(decrypt(*got));
  if (right.record.get("species") == 0) fault.diagnosis = "An empty slot must be the game's own blank record.";
  if (same_bytes(right.record.bytes(), got->bytes())) fault.diagnosis = "The record was written back decrypted.";
  if (wrong.record == sealed(right.record)) {
    fault = {
        fault.cause, fault.key + ".checksum_ok", "0", "1", {}, "Some editors mend a Bad Egg whenever they write it."};
    fault.is_choice = true;
    fault.field = "checksum_ok";
  }
  for (const Key& key : keys_of(wanted->layout()).all()) {
    if (key.field == nullptr || key.value(right) == key.value(wrong)) continue;
    if (!key.is_number() && !key.is_text()) fault.diagnosis = "The bytes after a name's terminator are lost.";
    fault = {fault.cause, fault.key + "." + key.name, *key.value(right), *key.value(wrong), {}, fault.diagnosis};
    break;
  }
  judgement.add(fault);
}

void compare_records(Judgement& judgement, const Save& wanted, const Save& got) {
  for (const SlotRange& range : wanted.layout->slot_ranges) {
    for (size_t index = 0; index < range.capacity; ++index) {
      const SlotId where = slot_in(range, index);
      const std::optional<AnyStored> right = record_at(wanted, where), written = record_at(got, where);
      if (right == written) continue;
      compare_slot(judgement, where, right, written);
      if (!judgement.mismatches.back().is_choice) return;
    }
  }
}

void compare_contents(Judgement& judgement, const Save& wanted, const Save& got) {
  const Bytes right = lasting_contents(wanted), written = lasting_contents(got);
  const size_t at = std::ranges::mismatch(right, written).in1 - right.begin();
  if (at == right.size() || at == written.size()) return;
  Mismatch fault = {"bytes",
                    "byte:0x" + hex_digits(wanted.chip_offset(at).value_or(at), 5),
                    std::to_string(right[at]),
                    std::to_string(written[at]),
                    {},
                    "A byte that nothing edited has changed."};
  for (const AnyField& field : wanted.layout->data) {
    if (at - field.byte() < field.size()) fault.key = field.name;
  }
  judgement.add(fault);
}

void compare_surroundings(Judgement& judgement, const Input& wanted, const Input& got) {
  const Bytes right = surroundings(wanted), written = surroundings(got);
  for (size_t at = 0; right != written && at < right.size(); ++at) {
    at = std::mismatch(right.begin() + at, right.end(), written.begin() + at).first - right.begin();
    if (at == right.size()) return;
    const size_t sector = at / kSectorSize;
    const bool is_idle_sum = wanted.generation == III && (sector + 1) * kSectorSize <= right.size() &&
                             at % kSectorSize / 2 == kIdAt / 2 && !sector_of(right, sector).is_signed();
    judgement.add({.cause = "surroundings",
                   .key = "byte:0x" + hex_digits(at, 5),
                   .expected = std::to_string(right[at]),
                   .got = std::to_string(written[at]),
                   .diagnosis = is_idle_sum
                                    ? "A checksum was written into a sector that is not in use, which the game ignores."
                                    : "A byte outside the save has changed.",
                   .field = is_idle_sum ? "unused-sector" : "",
                   .is_choice = is_idle_sum});
    if (!is_idle_sum) return;
  }
}

/// A Generation II backup is left alone or made anew. Its checksum holds wherever its pieces are put.
void compare_backup(Judgement& judgement, const Input& before, const Input& got) {
  const std::vector<Extent>& pieces = gen2_layout(before.save->layout->key).backup.data;
  const auto differing = [&](ByteView image, size_t Extent::* at) {
    return std::ranges::find_if(pieces, [&](const Extent& piece) {
      return !same_bytes(ByteView(got.file.image).subspan(piece.chip_at, piece.size),
                         image.subspan(piece.*at, piece.size));
    });
  };
  const auto wrong = differing(got.save->contents, &Extent::at);
  if (wrong == pieces.end() || differing(before.file.image, &Extent::chip_at) == pieces.end()) return;
  judgement.add({"backup",
                 "byte:0x" + hex_digits(wrong->chip_at, 5),
                 "a copy of 0x" + hex_digits(wrong->at, 4),
                 "other bytes",
                 {},
                 "A piece of the backup is not where the game looks for it."});
}

/// Takes over from `got` what the request leaves free: the bytes of an emptied slot, and those after a new name.
void allow_for(const Request& request, Save& wanted, const Save& got, Judgement& judgement) {
  const auto adopt = [&](size_t at, size_t size) {
    paste(wanted.contents, at, ByteView(got.contents).subspan(at, size));
  };
  if (request.verb == Verb::clear && wanted.generation() != II) {
    const SlotId where = parse_slot_id(request.key);
    const std::optional<AnyStored> left = record_at(got, where);
    const Stretch slot = bytes_of_slot(wanted, where);
    if (left && inspect(*left).verdict == Verdict::empty && !is_zero_filled(*left)) adopt(slot.at, slot.size);
  }
  if (request.verb != Verb::edit) return;
  const AnyField& field = *std::ranges::find(wanted.layout->data, request.key, &AnyField::name);
  const std::string value = value_in(got.contents, field, *wanted.charset);
  judgement.keys.push_back(field.name);
  adopt(field.byte(), field.size());
  if (field.type == Type::text ? same_glyphs(request.value, value)
                               : parse_integer(value) == parse_integer(request.value))
    return;
  judgement.add(
      {family_of(field.name), request.key, request.value, value, {}, "The new value did not reach the field."});
}

void compare_saves(Judgement& judgement, const Request& request, const Input& before, const Input& got) {
  for (const Finding& finding : got.findings) {
    const bool was_there = std::ranges::count(before.findings, finding.cause, &Finding::cause) != 0;
    // A backup that differs is a fault of its own.
    if (was_there || finding.cause == "copies-differ" || (!finding.is_damage && finding.cause != "wrong-sha1"))
      continue;
    judgement.add({"damage", "save", "sound", finding.cause, {}, finding.text, false, finding.cause});
  }
  if (got.save->layout != before.save->layout || !got.save->loads ||
      got.file.image.size() != before.file.image.size()) {
    return judgement.add({"damage", "save", std::string(before.save->layout->key),
                          got.save->loads ? std::string(got.save->layout->key) : "unloadable"});
  }
  Save wanted = request.edits_a_save() ? edited_save(*before.save, request) : *before.save;
  allow_for(request, wanted, *got.save, judgement);
  compare_records(judgement, wanted, *got.save);
  compare_contents(judgement, wanted, *got.save);
  if (wanted.generation() == II) compare_backup(judgement, before, got);
  compare_surroundings(judgement, before, got);
}

/// A fault of the writer shows under every verb, and in every part that is compared after the one that it spoils. What
/// lies inside the save may also have been loaded wrongly.
void name_causes(Judgement& judgement, Verb verb) {
  std::vector<std::string> parts;
  for (Mismatch& mismatch : judgement.mismatches) {
    const std::string part = mismatch.cause;
    parts.push_back(part);
    mismatch.cause = std::string(verb_key(verb)) + "-" + part;
    if (verb == Verb::put && part == "bytes") {
      mismatch.is_choice = true;
      mismatch.diagnosis += " Many editors also mark the Pokédex.";
    }
    if (part != "size" && part != "surroundings") mismatch.follows_from = {"game", "save-copy", "resave-damage"};
    for (const std::string& earlier : parts) {
      for (const Verb other : {Verb::resave, Verb::put, Verb::clear, Verb::edit}) {
        if (other < verb || earlier != part || part == "damage")
          mismatch.follows_from.push_back(std::string(verb_key(other)) + "-" + earlier);
      }
    }
  }
}

}  // namespace

Judgement judge_written(const Request& request, ByteView file, ByteView written) {
  Judgement judgement = {true};
  if (!request.edits_a_save() && same_bytes(written, file)) return judgement;
  const Input before = opened_save(file);
  const bool may_repack = !before.file.layers.empty() && before.file.layers[0].wrapper == Wrapper::nocash;
  try {
    if (written.empty()) {
      judgement.add({"damage", "save", "a file", "none", {}, "The second path was not written."});
    } else if (written.size() != file.size() && !may_repack) {
      judgement.add({"size",
                     "size",
                     std::to_string(file.size()),
                     std::to_string(written.size()),
                     {},
                     "The file must keep its size, with any clock, padding or container."});
    } else {
      compare_saves(judgement, request, before, opened_save(written));
    }
  } catch (const BadInput& refusal) {
    judgement.add({"damage", "save", "a save", cause_of(refusal), {}, "What was written is no save."});
  }
  name_causes(judgement, request.verb);
  return judgement;
}

}  // namespace badegg::conform
