#pragma once

#include "corpus/generators/choices.h"

/// Saves that no game wrote, for finding what a loader trusts. Every checksum that the file still has is right.
namespace badegg {

struct Lie {
  std::string_view name;
  void (*tell)(Choices& choices, Bytes& image);
};

std::span<const Lie> lies();

/// An ordinary save of that layout, with that one lie.
Bytes hostile_save(Choices& choices, std::string_view layout_key, const Lie& lie);

}  // namespace badegg
