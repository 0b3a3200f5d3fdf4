#pragma once

#include <utility>

#include "codec/save/memory.h"
#include "codec/save/save.h"

/// What emulators and devices put around a save or a console's memory. Clock trailers and padding need no unwrapping:
/// they stay in the image, where the codec leaves them alone.
namespace badegg::inline containers {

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
};

std::string_view wrapper_key(Wrapper wrapper);

/// "DeSmuME save state".
std::string_view wrapper_title(Wrapper wrapper);

/// What a save state holds. The two need not agree: the save is the cartridge as it was at the last in-game save.
struct State {
  MemoryMap memory;
  std::optional<Bytes> save{};  ///< Empty if there is none, and nothing if its place is not known.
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

/// Whether the file begins with the signature of a container, and that is too long to be a record's PID.
bool has_long_signature(ByteView file);

/// Why an edited image cannot go back into the file's containers. Empty if it can.
std::string obstacle_to_rewrapping(const Unwrapped& file);

/// The file again, around a new image of the same size. Refuses where there is an obstacle.
Bytes rewrap(const Unwrapped& file, Bytes image);

}  // namespace badegg::inline containers
