#pragma once

#include <string>

#include "codec/base/generation.h"
#include "corpus/generators/choices.h"

/// The input of a save's fuzz target. A whole save is too large to mutate well or to commit, so it is a sound save of
/// our own making with a list of patches: a byte for the layout, three for the file's size, then five for each patch.
namespace badegg {

struct PatchedSave {
  std::string key;
  Generation generation;
  Bytes chip;                      ///< Patched.
  std::optional<Bytes> resized{};  ///< The same cut short, doubled or with a trailer.

  const Bytes& file() const { return resized ? *resized : chip; }
};

inline constexpr size_t kPatchesAt = 4, kPatchSize = 5;

/// Of any generation, or of one.
const std::string& pick_layout(Choices& input, std::optional<Generation> only = {});

/// An ordinary save with noise where nothing is read, the same for each call.
const Bytes& sound_save(const std::string& key);

/// Good until the next call, which takes the patches out again: a fresh copy would cost more than most laws.
const PatchedSave& take_patched_save(Choices& input, std::optional<Generation> only);

/// Mostly appends a patch that is aimed at a footer, a count, a field or a record, or that erases a part. Often it then
/// appends those that make every checksum and CRC right again.
void patch_further(Bytes& input, std::optional<Generation> only, size_t max_size, Choices& choices);

Bytes draw_patched_save(Choices& choices, std::optional<Generation> only);

}  // namespace badegg
