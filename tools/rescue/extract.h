#pragma once

#include "tools/formats/input.h"

/// Getting the Pokémon out of any input, even one from which no save can be rebuilt.
namespace badegg {

struct Extracted {
  enum class State : uint8_t { sound, mended, damaged };
  AnyStored record;
  std::string source{};  ///< "box:3:12 of slot A", "offset 0x454EC", or nothing.
  State state = State::sound;
  bool is_released = false;  ///< Only an older save has it, and nothing suggests that the last one did.
  bool is_double = false;    ///< It seems to be another of them, as that was at another time.
};

/// Every Pokémon that can be read, once, as it was last. A damaged one comes as its likeliest original, if it has one.
/// A state's save adds those that its memory lacks.
std::vector<Extracted> extract_from_file(const std::string& name, const Bytes& file, InputOptions options,
                                         std::vector<std::string>& warnings);

/// "289-Slaking-751F1BCB.pk3", in ASCII, and in the folder "released" or "doubles" if it is one. A `number` above 1
/// tells apart those that would share a name.
std::string file_name_of(const Extracted& extracted, size_t number);

}  // namespace badegg
