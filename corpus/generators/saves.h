#pragma once

#include <functional>

#include "codec/save/slots.h"
#include "corpus/generators/choices.h"

/// Generators of save images.
namespace badegg {

/// Loads the image, lets `change` edit it, and writes it back as an editor would.
void edit_save(Bytes& image, const std::function<void(Save&)>& change);

/// `few` is a party and some records in the boxes and the day care, the last box slot included.
enum class Crowd : uint8_t { few, full };

/// A sound save that a careful reader takes for a played one. From Generation III on, its older copy holds an earlier
/// state, so that reading the wrong one shows.
Bytes ordinary_save(Choices& choices, std::string_view layout_key, Crowd crowd = Crowd::few);

/// What has become of one part of a save.
enum class Damage : uint8_t { none, flipped, erased, zeroed };

/// Harms the copy that the game would load, or the other one. Generation II is never erased, only flipped.
void damage_copy(Choices& choices, Bytes& image, bool loaded_copy, Damage damage);

/// From Generation III on: gives the first and the second slot, half or copy these counters, which no checksum covers.
/// In Generation III the game keeps the first even and the second odd.
void set_counters(Bytes& image, uint32_t first, uint32_t second);

}  // namespace badegg
