#pragma once

#include <optional>

#include "codec/base/bytes.h"
#include "codec/game/game.h"
#include "tools/formats/json.h"

/// The kind of vector that loads a save. docs/vectors.md says how its images are made.
namespace badegg::vectors {

/// The first 16 hex digits of a SHA-256.
std::string digest_of(ByteView bytes);

/// The case's base with its patches. Nothing if the base is a real file and `real_files`, their folder, is empty.
std::optional<Bytes> save_vector_image(const Json& vector, Game game, const std::string& real_files);

/// What the codec says of that image, under the keys of a vector.
Json save_vector_answers(const Bytes& image, Game game);

}  // namespace badegg::vectors
