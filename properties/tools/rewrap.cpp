// An edited save goes back into every container that it came out of, however they are nested.

#include "properties/codec/patched_save.h"
#include "properties/law.h"
#include "properties/tools/container_files.h"
#include "tools/containers/compression.h"
#include "tools/formats/unwrap.h"

namespace badegg::inline tool_laws {
namespace {

struct Shell {
  const char* name;
  Bytes (*wrap)(ByteView inside);
  bool takes_edits;  ///< As docs/containers.md has it.
  bool packs = false;
};

constexpr Shell kShells[] = {
    {"gzip", [](ByteView inside) { return gzip(inside); }, true, true},
    {"RZIP", [](ByteView inside) { return rzip_file(inside); }, true, true},
    {"DeSmuME", [](ByteView inside) { return newly_wrapped(Wrapper::desmume, inside); }, true},
    {"Action Replay", [](ByteView inside) { return newly_wrapped(Wrapper::action_replay, inside); }, true},
    {"Switch Online", [](ByteView inside) { return newly_wrapped(Wrapper::switch_online, inside); }, true},
    {"SharkPort", sharkport_file, true},
    {"GameShark SP", gameshark_sp_file, false},
    {"Retron5", [](ByteView inside) { return retron5_file(inside, false); }, true},
    {"packed Retron5", [](ByteView inside) { return retron5_file(inside, true); }, false, true},
    {"no$gba", [](ByteView inside) { return newly_wrapped(Wrapper::nocash, inside, true); }, false, true}};

void an_edit_comes_back_out(Choices& input) {
  const Bytes& image = sound_save(input.pick({"crystal", "crystal", "emerald"}));
  Bytes file = image;
  bool takes_edits = true, is_packed = false;
  for (size_t depth = input.between(1, 3); depth > 0; --depth) {
    const Shell& shell = kShells[input.below(std::size(kShells))];
    note(shell.name);
    file = shell.wrap(file);
    // Only what packs any file can take one whose size has changed.
    takes_edits = takes_edits && shell.takes_edits && (shell.packs || !is_packed);
    is_packed = shell.packs;
  }
  Unwrapped opened;
  if (refuses([&] { opened = unwrap(file).file; }) || opened.image != image) return skip();  // No device nests these.
  Bytes edited = image;
  input.fill(ByteSpan(edited).subspan(0x3000, input.pick({1, 8, 0x400})));
  Choices::seeded(input.byte()).fill(ByteSpan(edited).subspan(0x5000, input.pick({0, 0x2000})));  // It packs worse.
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
}  // namespace badegg::inline tool_laws
