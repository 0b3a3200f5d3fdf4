// A save, sound or damaged, on its way through a document or a wrapper and back.

#include "codec/save/audit.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "tools/containers/samples.h"
#include "tools/formats/document.h"

namespace badegg {
namespace {

void load_then_write_is_the_identity(Choices& choices) {
  const PatchedSave& patched = take_patched_save(choices, std::nullopt);
  Input input;
  if (refuses([&] { input = detect("", patched.file()); }) || !input.save) return skip();
  if (audit(*input.save).records > 60) return skip();  // A blanked box of Bad Eggs adds time and nothing else.
  std::string document;
  write_document(input, [&](std::string_view text) { document += text; });
  require_same(input.file_with(apply_documents(*input.save, document)), patched.file(), "the file");
}

void an_edit_is_made_or_refused(Choices& choices) {
  const PatchedSave& patched = take_patched_save(choices, std::nullopt);
  Input input;
  if (refuses([&] { input = detect("", patched.file(), {as_layout(patched.key)}); }) || !input.save) return skip();
  Bytes file, scratch;
  if (refuses([&] { file = input.file_with(apply_documents(*input.save, R"({"trainer": {"money": 4321}})")); })) {
    const bool is_whole =
        patched.file().size() >= patched.chip.size() && (patched.generation != III || input.save->extents.size() == 14);
    return require(!input.save->loads || !is_whole, "an edit of a whole save was refused");
  }
  require_equal(file.size(), patched.file().size(), "the file's size");
  require_money_loads(patched.key, *chip_of(file, patched.chip.size(), patched.generation, scratch), 4321);
}

/// Where the specifications put the image in a wrapper that does not pack it.
std::optional<size_t> image_at(Wrapper wrapper, bool variant) {
  if (wrapper == Wrapper::desmume) return 0;
  if (wrapper == Wrapper::switch_online) return 93 + 11 + (variant ? 32 : 0);
  if (wrapper == Wrapper::action_replay) return variant ? 500 : 0xA4;
  return wrapper == Wrapper::nocash && !variant ? std::optional<size_t>(0x4C) : std::nullopt;
}

void a_wrapper_is_kept(Choices& input) {
  const std::string& key = pick_layout(input);
  const Generation generation = generation_numbered(oracle::map_of(key).generation).value();
  const Wrapper wrapper =
      generation >= IV ? input.pick({Wrapper::desmume, Wrapper::action_replay, Wrapper::nocash, Wrapper::gzip})
                       : input.pick({generation == II ? Wrapper::switch_online : Wrapper::nocash, Wrapper::gzip});
  const bool variant = input.one_in(2);
  Bytes image = sound_save(key);
  if (generation < IV) image.resize(image.size() + input.pick({0, 7, 16, 44, 48}), 0x5A);
  const Input bare = detect("", image);
  const Input wrapped = detect("", newly_wrapped(wrapper, image, variant));
  require(wrapped.save && bare.save && wrapped.save->contents == bare.save->contents,
          "the save reads otherwise in its wrapper");
  const Save edited = apply_documents(*bare.save, R"({"trainer": {"money": 4321}})");
  const Bytes expected = bare.file_with(edited);
  const Bytes file = wrapped.file_with(edited);
  require_same(ByteView(expected).subspan(sound_save(key).size()), ByteView(image).subspan(sound_save(key).size()),
               "the trailer");
  require_same(file, newly_wrapped(wrapper, expected, variant), "the edited file");
  if (const std::optional<size_t> at = image_at(wrapper, variant))
    require_same(ByteView(file).subspan(*at, image.size()), expected, "the image");
}

const Registration kSaveFiles({.name = "save-files",
                               .summary = "Saves of every game through documents and wrappers",
                               .shape = Shape::save,
                               .max_size = 304,
                               .cases = 300,
                               .draw = [](Choices& choices) { return draw_patched_save(choices, std::nullopt); },
                               .takes_turns = true,
                               .patch = [](Bytes& input, size_t most,
                                           Choices& choices) { patch_further(input, std::nullopt, most, choices); },
                               .laws = {{"identity", load_then_write_is_the_identity},
                                        {"edit", an_edit_is_made_or_refused, 4},
                                        {"wrapper", a_wrapper_is_kept}}});

}  // namespace
}  // namespace badegg
