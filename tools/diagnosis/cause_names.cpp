#include "tools/diagnosis/causes.h"

namespace badegg {

const CauseName& name_of(Cause cause) {
  static constexpr CauseName kNames[] = {
      {"flag-only", "The Bad Egg flag is set, but the data match their checksum."},
      {"flipped-bit", "One bit has flipped, as from a worn cartridge, a cheat code or the Pomeg glitch."},
      {"two-flipped-bits", "Two bits have flipped, as from a worn cartridge or a bad connection."},
      {"stale-checksum", "The data were edited without a new checksum, as by a cheat code or a hex editor."},
      {"plain-as-stored", "A tool wrote a plain record (.pk3 or .pk4) where the game expects an encrypted one."},
      {"encrypted-twice", "A tool encrypted a record that was encrypted already."},
      {"block-order", "The four blocks are in the wrong order for this PID, so fields are read as other fields."},
      {"id-changed", "The PID or the OT ID was changed without re-encrypting the record to match."},
      {"zero-filled", "Zeros were written over the record, or over part of it, where the game expects encrypted data."},
      {"caught-open", "The record was copied from memory while the game had it decrypted."},
      {"open-flags",
       "Its open flags (byte 4) are set, so the game takes the bytes as they lie and checks nothing. Glitches carry "
       "code that way."},
      {"sealed-damage", "The game flagged the record, and its checksum was recomputed later, over the damage."},
      {"party-part", "The party part (level, HP and stats) decrypts to noise."},
      {"overwritten", "The data are noise under every known cause: something else was written over the record."}};
  return kNames[static_cast<size_t>(cause)];
}

}  // namespace badegg
