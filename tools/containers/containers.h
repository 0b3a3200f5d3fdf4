#pragma once

#include <utility>

#include "codec/save/save.h"
#include "tools/containers/memory.h"
#include "tools/text/finding.h"

/// What emulators and devices put around a save or a console's memory. Clock trailers and padding need no unwrapping:
/// they stay in the image, where the codec leaves them alone.
namespace badegg {

/// In the order in which they are tried.
enum class Wrapper : uint8_t {
  desmume,
  gzip,
  rzip,
  rastate,
  switch_online,
  action_replay,
  nocash,
  sharkport,
  gameshark_sp,
  retron5,
  desmume_state,
  melonds_state,
  mgba_state,
  vba_state,
  gambatte_state,
  bess_state,
  hex_text,
  unknown,  ///< Whatever lies around a save that was found by its checksums.
  shifted,  ///< The same, where that is only a few bytes too many or too few.
};

std::string_view wrapper_key(Wrapper wrapper);

/// "DeSmuME save state".
std::string_view wrapper_title(Wrapper wrapper);

/// Whether it packs or spells out any file, and so says nothing of what is inside.
bool is_for_any_file(Wrapper wrapper);

/// What a save state holds. The two need not agree: the save is the cartridge as it was at the last in-game save.
struct State {
  MemoryMap memory;
  std::optional<Bytes> save{};  ///< Empty if there is none, and nothing if its place is not known.
  std::string title{};          ///< The cartridge's, where a refusal can name it.
};

struct Unwrapped {
  struct Layer {
    Wrapper wrapper;
    Bytes outside;  ///< Empty for a state that needed no unpacking.
  };

  Bytes image;
  std::vector<Layer> layers{};  ///< Outermost first.
  std::vector<Finding> findings{};
  std::optional<State> state{};  ///< The last layer is then the emulator's.
  size_t unpacked = 0;           ///< Bytes, out of all layers together.

  void peel(Wrapper wrapper, Bytes inside);
};

inline constexpr size_t kMostLayers = 8;

/// Takes off the outermost container. False if there is none. One that has a known signature and does not parse is
/// refused by name, and `file` is then as it was.
bool peel_container(Unwrapped& file);

/// The same for a container that is not known, around a whole save.
bool peel_unknown_container(Unwrapped& file);

/// Whether the file begins with the signature of a container, and that is too long to be a record's PID.
bool has_long_signature(ByteView file);

/// The file again, around a new image of the same size. Refuses if a container cannot take it.
Bytes rewrap(const Unwrapped& file, Bytes image);

}  // namespace badegg
