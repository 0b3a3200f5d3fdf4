#pragma once

#include <string>

#include "corpus/generators/choices.h"

/// Containers as their specifications lay them out, written with nothing from tools/containers.
namespace badegg {

struct Machine {
  std::string title, code;
  Bytes ram, fast_ram, save;
};

/// The choices pick among a format's versions and forms.
Bytes desmume_state(Choices& choices, const Machine& machine);
Bytes melonds_state(Choices& choices, const Machine& machine);
Bytes mgba_state(Choices& choices, const Machine& machine);
Bytes vba_state(Choices& choices, const Machine& machine);
Bytes gambatte_state(Choices& choices, const Machine& machine);
Bytes bess_state(Choices& choices, const Machine& machine);

Bytes mgba_picture(ByteView state, ByteView save);
Bytes rastate_file(ByteView state);
Bytes rzip_file(ByteView contents, size_t chunk_size = 0x20000);
Bytes sharkport_file(ByteView save);
Bytes gameshark_sp_file(ByteView save);
Bytes retron5_file(ByteView save, bool is_packed);
Bytes short_duc_file(ByteView save);

/// Where the first byte from `at` on lies that is not zero, or else the end.
size_t past_zeros(ByteView file, size_t at);

}  // namespace badegg
