#pragma once

#include "tools/containers/memory.h"
#include "tools/recovery/hacks.h"
#include "tools/text/refusal.h"

/// Files that are no save and no record as they stand, but may once have been. None may pass as sound or as foreign.
namespace badegg {

/// Sound as far as we know, and not ours to judge or to change.
class RomHack : public Refusal {
 public:
  using Refusal::Refusal;
};

/// "the save of a ROM hack (CFRU): its ...".
std::string hack_text(const Hack& hack);

/// Going by the extension alone.
bool is_named_as_record(std::string_view name);
bool is_named_as_save(std::string_view name);

/// These throw BrokenSave with the cause, or return.
void refuse_stuck_bit(ByteView image);
void refuse_wiped(ByteView image, std::string_view name);
void refuse_displaced_save(ByteView image);
void refuse_cut_record(ByteView bytes);

/// Why the records that were found in a file may be the remains of something else than memory.
std::optional<Finding> doubt_about(const Dump& dump, ByteView bytes, std::string_view name);

}  // namespace badegg
