#pragma once

#include <utility>

#include "codec/save/save.h"

/// What emulators and cheat devices put around a save. Clock trailers and padding need no unwrapping: they stay in
/// the image, where the codec leaves them alone.
namespace badegg::inline formats {

enum class Wrapper : uint8_t { gzip, hex_text, switch_online, desmume, action_replay, nocash };

std::string_view wrapper_key(Wrapper wrapper);

struct Unwrapped {
  struct Layer {
    Wrapper wrapper;
    Bytes outside;
  };

  Bytes image;
  std::vector<Layer> layers{};  ///< Outermost first.
  std::vector<Finding> findings{};

  void peel(Wrapper wrapper, Bytes inside) { layers.push_back({wrapper, std::exchange(image, std::move(inside))}); }
};

/// Takes off an emulator's or a device's container, if there is one.
void peel_container(Unwrapped& file);

/// The file again, around a new image of the same size. Refuses where a wrapper cannot be kept.
Bytes rewrap(const Unwrapped& file, Bytes image);

/// `image` in a container of our own making, for tests and fixtures. `variant` picks among the wrapper's kinds: a
/// Switch Online header with a clock, the longer Action Replay header, or a packed No$GBA file.
Bytes newly_wrapped(Wrapper wrapper, ByteView image, bool variant = false);

}  // namespace badegg::inline formats
