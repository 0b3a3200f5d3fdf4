#pragma once

#include <string>

#include "codec/base/generation.h"
#include "corpus/generators/choices.h"

/// The input of a save's fuzz target. A whole save is too large to mutate well or to commit, so it is a sound save of
/// our own making with a list of patches: a byte for the layout, three for the file's size, then five for each patch.
namespace badegg::inline codec_laws {

struct PatchedSave {
  std::string key;
  Bytes chip;                      ///< Patched.
  std::optional<Bytes> resized{};  ///< The same cut short, doubled or with a trailer.

  const Bytes& file() const { return resized ? *resized : chip; }
};

inline constexpr size_t kPatchesAt = 4, kPatchSize = 5;

std::string pick_layout(Choices& input, Generation generation);

/// A populated save with noise where nothing is read, the same for each call.
const Bytes& sound_save(const std::string& key);

/// Good until the next call, which takes the patches out again: a fresh copy would cost more than most laws.
const PatchedSave& take_patched_save(Choices& input, Generation generation);

/// Appends a patch that is aimed at a footer, a count, a field or a record, or that erases a part.
void add_patch(Bytes& input, Generation generation, Choices& choices);

/// Appends the patches that make every checksum and CRC right again.
void add_seals(Bytes& input, Generation generation);

Bytes draw_patched_save(Choices& choices, Generation generation);

}  // namespace badegg::inline codec_laws
