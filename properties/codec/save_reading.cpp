#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/audit.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"

namespace badegg {
namespace {

const Bytes* chip_of(const PatchedSave& save) {
  static Bytes scratch;
  return chip_of(save.file(), save.chip.size(), save.generation, scratch);
}

void loads_what_the_game_loads(const PatchedSave& save) {
  const Bytes* chip = chip_of(save);
  chip != nullptr ? require_loaded_alike(save.key, save.file(), *chip) : skip();
}

void detects_as_specified(const PatchedSave& patched) {
  const Generation generation = patched.generation;
  const Bytes* chip = chip_of(patched);
  const std::optional<std::string> key = chip != nullptr ? oracle::detect(number_of(generation), *chip) : std::nullopt;
  if (!key) return skip();
  const std::optional<Save> save = load_save(patched.file(), {.generation = generation});
  require_equal(save ? save->layout->key : "no save", *key, "the layout");
  if (generation == III && save->loads) {
    require((save->charset == &gen3_charset(1)) == (save->contents[6] == 0 && save->contents[7] == 0),
            "the language is misjudged");
  }
}

void any_bytes_are_read_or_refused(const PatchedSave& patched) {
  for (const bool other_copy : {false, true}) {
    std::optional<Save> save;
    if (refuses([&] { save = load_save(patched.file(), {.other_copy = other_copy}); }) || !save) continue;
    require((save->grounds.kind == Grounds::asked_for) == other_copy, "the wrong grounds are given for the copy");
    require(!other_copy || !save->loads || save->generation() == III, "the other copy claims to be loaded");
  }
}

void the_bulk_audit_equals_the_plain_one(const PatchedSave& patched) {
  std::optional<Save> save;
  if (refuses([&] { save = load_save(patched.file()); }) || !save) return skip();
  const Audit fast = audit(*save), slow = audit(records_of(*save));
  require_equal(fast.records, slow.records, "records");
  require(std::ranges::equal(fast.bad_eggs, slow.bad_eggs, {}, &LocatedRecord::where, &LocatedRecord::where),
          "the Bad Eggs differ");
}

/// An unedited save is never written at all, so this is what takes a damaged one through the writers and back.
void an_edit_can_be_undone(const PatchedSave& patched) {
  const SaveOptions options = as_layout(patched.key);
  std::optional<Save> first;
  if (refuses([&] { first = load_save(patched.file(), options); }) || !first || !first->loads) return skip();
  const SlotId where = {Area::box, 2, 1};
  const std::optional<AnyStored> tenant = record_at(*first, where);
  const AnyField& hours = field_for(*first->layout, "play_time.hours");
  const auto write = [&](const Bytes& file, const Save& loaded, uint32_t time, const std::optional<AnyStored>& record) {
    Save edited = loaded;
    write_bits(edited.contents, hours, time);
    apply_edits(edited, {{where, record}});
    return write_save(file, loaded, edited);
  };
  Choices choices = Choices::seeded(1);
  const AnyStored guest = encrypt(ordinary_record(choices, slot_layout(*first, where)));
  const uint32_t played = get_number(first->contents, hours);
  Bytes file;
  if (refuses([&] { file = write(patched.file(), *first, played ^ 1, guest); })) return skip();
  const Save second = load_save(file, options).value();
  require(second.loads && record_at(second, where) == guest && get_number(second.contents, hours) == (played ^ 1),
          "the edit does not load");
  // A list that is broken is mended by any edit, and one entry cannot hold what ends the list.
  if (!has_sound_count(*first, first->layout->slot_ranges[2]) ||
      refuses([&] { file = write(file, second, played, tenant); }))
    return skip();
  const Save third = load_save(file, options).value();
  require(third.loads && std::ranges::equal(records_of(third), records_of(*first), {}, &LocatedRecord::record,
                                            &LocatedRecord::record),
          "the records differ after an edit and its undoing");
  require_equal(get_number(third.contents, hours), played, "the hours");
}

template <Generation kGeneration>
Family family(std::string_view name, std::string_view summary) {
  const auto law = [](std::string_view law_name, unsigned turns, void (*body)(const PatchedSave&)) {
    return Law{std::string(law_name), [body](Choices& input) { body(take_patched_save(input, kGeneration)); }, turns};
  };
  return {
      .name = name,
      .summary = summary,
      .shape = Shape::save,
      .max_size = 304,
      .cases = 200,
      .draw = [](Choices& choices) { return draw_patched_save(choices, kGeneration); },
      .takes_turns = true,
      .patch = [](Bytes& input, size_t most, Choices& choices) { patch_further(input, kGeneration, most, choices); },
      .laws = {law("oracle", 72, loads_what_the_game_loads), law("detection", 72, detects_as_specified),
               law("any-bytes", 16, any_bytes_are_read_or_refused),
               law("audit", 6, the_bulk_audit_equals_the_plain_one), law("undo", 4, an_edit_can_be_undone)}};
}

const Registration kSaves[] = {Registration(family<II>("gen2-save", "Generation II saves, sound and damaged")),
                               Registration(family<III>("gen3-save", "Generation III saves, sound and damaged")),
                               Registration(family<IV>("gen4-save", "Generation IV saves, sound and damaged")),
                               Registration(family<V>("gen5-save", "Generation V saves, sound and damaged"))};

}  // namespace
}  // namespace badegg
