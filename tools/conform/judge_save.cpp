// Answers to `open` and `resave`.

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen4_layouts.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/formats/input.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

Input opened(ByteView file, bool other_copy = false) {
  InputOptions options;
  options.other_copy = other_copy;
  Input input = detect("", to_bytes(file), options);
  if (!input.save) throw Refusal("this is no save");
  return input;
}

/// False for a key that the save lacks.
bool judge_datum(Judgement& judgement, const Save& save, const Pair& pair) {
  const std::string got = percent_decoded(pair.value);
  const std::string key(pair.key);
  if (key == "game" || key == "generation") {
    const std::string expected(key == "game" ? game_key(save.layout->game)
                                             : std::to_string(number_of(save.generation())));
    if (got != expected) judgement.add({"game", key, expected, got, {}, "The save was taken for another game's."});
    return true;
  }
  const auto field = std::ranges::find(save.layout->data, key, &AnyField::name);
  if (field == save.layout->data.end() || field->type == Type::bit_set) return false;
  const std::string expected = value_in(save.contents, *field, *save.charset);
  const bool is_text = field->type == Type::text;
  if (is_text ? is_settled(expected) && !same_glyphs(expected, got) : parse_integer(got) != parse_integer(expected)) {
    judgement.add({family_of(key), key, expected, got, {"game", "save-copy"}, "", !is_text});
  }
  return true;
}

/// A fault that single records show too is theirs. Any other lies in finding the records.
void judge_slot(Judgement& judgement, const Save& save, const std::string& where, std::span<const Pair> pairs) {
  std::optional<AnyStored> record;
  try {
    record = record_at(save, parse_slot_id(where));
  } catch (const BadInput&) {
    judgement.unknown_keys.push_back(where);
    return;
  }
  if (!record) {
    const auto species = std::ranges::find(pairs, "species", &Pair::key);
    if (species == pairs.end() || species->value == "0") return;
    judgement.add({"save-records",
                   where + ".species",
                   "0",
                   std::string(species->value),
                   {"game", "save-copy"},
                   "This slot lies past the end of its list."});
    return;
  }
  Judgement slot = judge_values(decrypt(*record), pairs, Verb::read, record->bytes());
  judgement.judged |= slot.judged;
  for (Mismatch& mismatch : slot.mismatches) {
    const bool is_name = mismatch.cause == "nickname" || mismatch.cause == "ot_name";
    mismatch.follows_from.insert(mismatch.follows_from.end(), {mismatch.cause, "game", "save-copy"});
    if (is_name) mismatch.follows_from.emplace_back("save-records");
    mismatch.cause = is_name ? "save-names" : "save-records";
    mismatch.key = where + "." + mismatch.key;
    mismatch.is_one_field = false;
    judgement.mismatches.push_back(std::move(mismatch));
  }
}

Judgement judge_against(const Save& save, const Answer& answer) {
  Judgement judgement;
  std::map<std::string, std::vector<Pair>> slots;
  for (const Pair& pair : answer.pairs) {
    const size_t dot = pair.key.find('.');
    if (dot != std::string_view::npos && pair.key.find(':') < dot) {
      slots[std::string(pair.key.substr(0, dot))].push_back({pair.key.substr(dot + 1), pair.value});
    } else if (judge_datum(judgement, save, pair)) {
      judgement.judged = true;
    } else {
      judgement.unknown_keys.emplace_back(pair.key);
    }
  }
  for (const auto& [where, pairs] : slots) judge_slot(judgement, save, where, pairs);
  return judgement;
}

bool fits_other_copy(ByteView file, const Answer& answer, const Judgement& judgement) {
  try {
    const Judgement other = judge_against(*opened(file, true).save, answer);
    const Mismatch& first = judgement.mismatches[0];
    return other.mismatches.empty() || (first.is_one_field && other.find(first.cause) == nullptr);
  } catch (const BadInput&) {
    return false;  // There is no other copy.
  }
}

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
  const SlotRange& party = save.layout->slot_ranges[0];
  blank(contents, party.at, party.capacity * slot_layout(save, party.first).bytes());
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

/// What lies inside the save may have changed because it was loaded wrongly. Its size and surroundings cannot.
Mismatch resave_fault(const char* cause, std::string key, std::string expected, std::string got, std::string why) {
  const bool inside = std::string_view(cause) != "resave-size" && std::string_view(cause) != "resave-surroundings";
  Mismatch fault = {cause, std::move(key), std::move(expected), std::move(got), {}, std::move(why)};
  if (inside) fault.follows_from = {"game", "save-copy", "resave-damage"};
  return fault;
}

std::optional<Mismatch> changed_record(const Save& before, const Save& after) {
  for (const SlotRange& range : before.layout->slot_ranges) {
    for (SlotId where = range.first; where.slot < range.first.slot + range.capacity; ++where.slot) {
      const std::optional<AnyStored> was = record_at(before, where);
      const std::optional<AnyStored> is = record_at(after, where);
      if (was == is) continue;
      const auto hex = [](const std::optional<AnyStored>& r) { return r ? to_hex(r->bytes()) : "no record"; };
      Mismatch fault = resave_fault("resave-records", to_string(where), hex(was), hex(is), "An unedited slot changed.");
      if (!was || !is || was->bytes().size() != is->bytes().size()) return fault;
      if (get(decrypt(*was), "species") == 0) fault.diagnosis = "An empty slot must stay the game's own blank record.";
      if (same_bytes(decrypt(*was).bytes(), is->bytes())) fault.diagnosis = "The record was written back decrypted.";
      const auto key = std::ranges::find_if(keys_of(was->layout()).all(), [&](const Key& k) {
        return k.field != nullptr && k.value(Facts(decrypt(*was))) != k.value(Facts(decrypt(*is)));
      });
      if (key == keys_of(was->layout()).all().end()) return fault;
      if (!key->is_number() && !key->is_text()) fault.diagnosis = "The bytes after a name's terminator are lost.";
      return resave_fault("resave-records", fault.key + "." + key->name, *key->value(Facts(decrypt(*was))),
                          *key->value(Facts(decrypt(*is))), fault.diagnosis);
    }
  }
  return std::nullopt;
}

/// `save` is given when the bytes are its contents.
std::optional<Mismatch> changed_byte(const Bytes& before, const Bytes& after, const Save* save) {
  const size_t at = std::ranges::mismatch(before, after).in1 - before.begin();
  if (at == before.size() || at == after.size()) return std::nullopt;
  std::string key = "byte:0x" + hex_digits(at, 5);
  if (save != nullptr) {
    for (const Extent& e : save->extents) {
      if (at - e.at < e.size) key = "byte:0x" + hex_digits(e.chip_at + at - e.at, 5);
    }
    for (const AnyField& field : save->layout->data) {
      if (at - field.byte() < field.size()) key = field.name;
    }
  }
  return resave_fault(save != nullptr ? "resave-bytes" : "resave-surroundings", key, std::to_string(before[at]),
                      std::to_string(after[at]), "A byte that nothing edited has changed.");
}

std::optional<Mismatch> first_change(const Input& before, const Input& after) {
  const auto had = [&](const Finding& finding) {
    return std::ranges::count(before.findings, finding.cause, &Finding::cause) != 0;
  };
  for (const Finding& finding : after.findings) {
    if (had(finding) || (!finding.is_damage && finding.cause != "wrong-sha1")) continue;
    return resave_fault("resave-damage", "save", "sound", finding.cause, finding.text);
  }
  if (after.save->layout != before.save->layout || !after.save->loads) {
    return resave_fault("resave-damage", "save", std::string(before.save->layout->key),
                        after.save->loads ? std::string(after.save->layout->key) : "unloadable", "");
  }
  std::optional<Mismatch> change = changed_record(*before.save, *after.save);
  if (!change) change = changed_byte(lasting_contents(*before.save), lasting_contents(*after.save), &*before.save);
  return change ? change : changed_byte(surroundings(before), surroundings(after), nullptr);
}

}  // namespace

Judgement judge_open(ByteView file, const Answer& answer) {
  Judgement judgement = judge_against(*opened(file).save, answer);
  if (judgement.mismatches.empty() || judgement.find("game") != nullptr) return judgement;
  if (fits_other_copy(file, answer, judgement)) {
    const Mismatch& first = judgement.mismatches[0];
    const Save save = *opened(file).save;
    const std::string why = "The answer fits the other copy. The game loads " + save.copy + ": " + save.reason + ".";
    judgement.mismatches = {{"save-copy", first.key, first.expected, first.got, {}, why}};
  }
  return judgement;
}

Judgement judge_resave(ByteView file, const std::string& written_path) {
  const Input before = opened(file);
  std::optional<Mismatch> fault;
  try {
    const Bytes written = read_file(written_path);
    if (same_bytes(written, file)) return {true};
    const bool may_repack = !before.file.layers.empty() && before.file.layers[0].wrapper == Wrapper::nocash;
    fault = written.size() == file.size() || may_repack
                ? first_change(before, opened(written))
                : resave_fault("resave-size", "size", std::to_string(file.size()), std::to_string(written.size()),
                               "The file must keep its size, with any clock, padding or container.");
  } catch (const Unreadable&) {
    fault = resave_fault("resave-damage", "save", "a file", "none", "The second path was not written.");
  } catch (const BadInput& refusal) {
    fault = resave_fault("resave-damage", "save", "a save", cause_of(refusal), "What was written is no save.");
  }
  return fault ? Judgement{true, {*fault}} : Judgement{true};
}

}  // namespace badegg::conform
