#pragma once

#include "tools/containers/memory.h"
#include "tools/formats/record_file.h"

namespace badegg {

/// One box or all of them, as PKHeX dumps them: every slot in order, with no header. Nothing for any other file.
std::optional<Dump> read_box_dump(ByteView file, std::string_view name, const InputOptions& options);

}  // namespace badegg
