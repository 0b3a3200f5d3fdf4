// An edited save goes back into every container that it came out of, however they are nested.

#include "properties/codec/patched_save.h"
#include "properties/law.h"
#include "properties/tools/container_files.h"
#include "tools/containers/compression.h"
#include "tools/containers/samples.h"
#include "tools/formats/unwrap.h"

namespace badegg {
namespace {

/// What an edit does to a container, as docs/containers.md has it.
enum class Edit : uint8_t { refused, keeps_size, packs, packs_any_file };

struct Shell {
  const char* name;
  Bytes (*wrap)(ByteView inside);
  Edit edit;
};

template <Wrapper kWrapper>
Bytes wrapped_in(ByteView inside) {
  return newly_wrapped(kWrapper, inside, true);
}

constexpr Shell kShells[] = {
    {"gzip", [](ByteView inside) { return gzip(inside); }, Edit::packs_any_file},
    {"RZIP", [](ByteView inside) { return rzip_file(inside); }, Edit::packs_any_file},
    {"DeSmuME", wrapped_in<Wrapper::desmume>, Edit::keeps_size},
    {"Action Replay", wrapped_in<Wrapper::action_replay>, Edit::keeps_size},
    {"Switch Online", wrapped_in<Wrapper::switch_online>, Edit::keeps_size},
    {"SharkPort", sharkport_file, Edit::keeps_size},
    {"GameShark SP", gameshark_sp_file, Edit::refused},
    {"Retron5", [](ByteView inside) { return retron5_file(inside, false); }, Edit::packs},
    {"packed Retron5", [](ByteView inside) { return retron5_file(inside, true); }, Edit::packs},
    {"No$GBA", wrapped_in<Wrapper::nocash>, Edit::packs}};

void an_edit_comes_back_out(Choices& input) {
  const Bytes& image = sound_save(input.pick({"crystal", "crystal", "emerald"}));
  Bytes file = image;
  bool takes_edits = true, is_packed = false;
  for (size_t depth = input.between(1, 3); depth > 0; --depth) {
    const Shell& shell = kShells[input.below(std::size(kShells))];
    note(shell.name);
    file = shell.wrap(file);
    takes_edits = takes_edits && shell.edit != Edit::refused && (shell.edit == Edit::packs_any_file || !is_packed);
    is_packed = shell.edit >= Edit::packs;
  }
  Unwrapped opened;
  if (refuses([&] { opened = unwrap(file).file; }) || opened.image != image) return skip();  // No device nests these.
  Bytes edited = image;
  input.fill(ByteSpan(edited).subspan(0x3000, input.pick({1, 8, 0x400})));
  Choices::seeded(input.byte()).fill(ByteSpan(edited).subspan(0x5000, input.pick({0, 0x2000})));  // It packs worse.
  if (edited == image) return require_same(rewrap(opened, edited), file, "a file that was not edited");
  if (refuses([&] { file = rewrap(opened, edited); })) return require(!takes_edits, "the edit is refused");
  const Unwrapped again = unwrap(file).file;
  require_same(again.image, edited, "the image");
  require(std::ranges::equal(again.layers, opened.layers, {}, &Unwrapped::Layer::wrapper, &Unwrapped::Layer::wrapper),
          "the containers have changed");
  require(again.findings.empty(), "a container's own digest is stale");
}

const Registration kRewrap({.name = "rewrap",
                            .summary = "Edits to a save in nested containers",
                            .max_size = 32,
                            .cases = 150,
                            .laws = {{"edit-comes-back", an_edit_comes_back_out}}});

}  // namespace
}  // namespace badegg
