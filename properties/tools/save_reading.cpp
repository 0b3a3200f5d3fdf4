#include "codec/game/game_access.h"
#include "codec/save/audit.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/money_edit.h"
#include "tools/formats/document.h"

namespace badegg::inline tool_laws {
namespace {

/// What the console would find on the cartridge. Nothing for a Generation II file that is too short to hold a save.
std::optional<Bytes> chip_of(const PatchedSave& save, Generation generation) {
  Bytes chip = save.file;
  if (generation == II) return chip.size() >= 0x8000 ? std::optional(chip) : std::nullopt;
  if (generation == III && chip.size() >= 0x10000 && chip.size() <= 0x10000 + 48) {
    chip.resize(0x10000);
    append(chip, Bytes(chip));
  }
  chip.resize(save.chip.size(), 0xFF);
  return chip;
}

void loads_what_the_game_loads(const PatchedSave& save, Generation generation) {
  if (const std::optional<Bytes> chip = chip_of(save, generation)) require_loaded_alike(save.key, save.file, *chip);
}

void detects_as_specified(const PatchedSave& patched, Generation generation) {
  const std::optional<Bytes> chip = chip_of(patched, generation);
  const std::optional<std::string> key = chip ? oracle::detect(number_of(generation), *chip) : std::nullopt;
  if (!key) return;
  const std::optional<Save> save = load_save(patched.file, {.generation = generation});
  require_equal(save ? save->layout->key : "no save", *key, "the layout");
  if (generation == III && save->loads) {
    require((save->charset == &gen3_charset(1)) == (save->contents[6] == 0 && save->contents[7] == 0),
            "the language is misjudged");
  }
}

void any_bytes_are_read_or_refused(const PatchedSave& patched, Generation /*generation*/) {
  for (const bool other_copy : {false, true}) {
    std::optional<Save> save;
    if (refuses([&] { save = load_save(patched.file, {.other_copy = other_copy}); }) || !save) continue;
    require(!save->copy.empty() && !save->reason.empty(), "the save does not say which copy it is, and why");
    require(!other_copy || !save->loads || save->generation() == III, "the other copy claims to be loaded");
  }
}

void the_bulk_audit_equals_the_plain_one(const PatchedSave& patched, Generation /*generation*/) {
  std::optional<Save> save;
  if (refuses([&] { save = load_save(patched.file); }) || !save) return;
  const Audit fast = audit(*save), slow = audit(records_of(*save));
  require_equal(fast.records, slow.records, "records");
  require(std::ranges::equal(fast.bad_eggs, slow.bad_eggs, {}, &LocatedRecord::where, &LocatedRecord::where),
          "the Bad Eggs differ");
}

void load_then_write_is_the_identity(const PatchedSave& patched, Generation /*generation*/) {
  Input input;
  if (refuses([&] { input = detect("", patched.file); }) || !input.save) return;
  if (audit(*input.save).records > 60) return;  // A blanked box of Bad Eggs adds time and nothing else.
  std::string document;
  write_document(input, [&](std::string_view text) { document += text; });
  require_same(input.file_with(apply_documents(*input.save, document)), patched.file, "the file");
}

void an_edit_is_made_or_refused(const PatchedSave& patched, Generation generation) {
  Input input;
  if (refuses([&] { input = detect("", patched.file, {as_layout(patched.key)}); }) || !input.save) return;
  const std::optional<Bytes> file = with_money_set(
      input, [&](const Bytes& edited) { return chip_of({"", patched.chip, edited}, generation).value(); });
  const bool is_whole =
      patched.file.size() >= patched.chip.size() && (generation != III || input.save->extents.size() == 14);
  require(file || !input.save->loads || !is_whole, "an edit of a whole save was refused");
  if (file) require_equal(file->size(), patched.file.size(), "the file's size");
}

template <Generation kGeneration>
Family family(std::string_view name, std::string_view summary, Shape shape) {
  const auto law = [](std::string_view law_name, void (*body)(const PatchedSave&, Generation)) {
    return Law{law_name, [body](Choices& input) { body(take_patched_save(input, kGeneration), kGeneration); }};
  };
  return {.name = name,
          .summary = summary,
          .shape = shape,
          .max_size = 304,
          .cases = 200,
          .draw = [](Choices& choices) { return draw_patched_save(choices, kGeneration); },
          .laws = {law("oracle", loads_what_the_game_loads), law("detection", detects_as_specified),
                   law("any-bytes", any_bytes_are_read_or_refused), law("audit", the_bulk_audit_equals_the_plain_one),
                   law("identity", load_then_write_is_the_identity), law("edit", an_edit_is_made_or_refused)}};
}

const Registration kSaves[] = {
    Registration(family<II>("gen2-save", "Generation II saves, sound and damaged", Shape::gen2_save)),
    Registration(family<III>("gen3-save", "Generation III saves, sound and damaged", Shape::gen3_save)),
    Registration(family<IV>("gen4-save", "Generation IV saves, sound and damaged", Shape::gen4_save))};

}  // namespace
}  // namespace badegg::inline tool_laws
