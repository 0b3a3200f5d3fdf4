#include "tools/containers/samples.h"

#include "tools/containers/compression.h"
#include "tools/containers/container.h"
#include "tools/containers/run_lengths.h"
#include "tools/text/hex.h"

namespace badegg {

constexpr std::string_view kDesmumeAdvice =
    "|<--Snip above here to create a raw sav by excluding this DeSmuME savedata footer:";

Bytes newly_wrapped(Wrapper wrapper, ByteView image, bool variant) {
  Bytes file;
  const auto add = [&](std::string_view text, size_t size) {
    append(file, as_bytes(text));
    file.resize(file.size() + size - text.size());
  };
  switch (wrapper) {
    case Wrapper::gzip: return gzip(image);
    case Wrapper::hex_text: return to_bytes(as_bytes(to_hex(image)));
    case Wrapper::desmume:
      append(file, image);
      add(kDesmumeAdvice, kDesmumeFooter - kDesmumeMark.size());
      // The bytes used and present, the chip's type, the width of its addresses, and its size.
      for (size_t at = file.size() - 24;
           const size_t word : {image.size(), image.size(), size_t{6}, size_t{3}, image.size()}) {
        store32(file, std::exchange(at, at + 4), word);
      }
      add(kDesmumeMark, kDesmumeMark.size());
      return file;
    case Wrapper::switch_online:
      add(std::string(kSwitchOnline.signature) + sha1_of({}) + "\x0B", 0x34);
      add("HEAD-v100.0", 11);  // A version as long as a real one, since readers tell the header by the file's size.
      add(variant ? "\x01" : "", variant ? 33 : 1);
      add(sha1_of(image), 40);
      break;
    case Wrapper::action_replay:
      add(variant ? kActionReplayMark : "", variant ? kLongActionReplayHeader : kShortActionReplayHeader);
      if (variant) break;
      store16(file, 0xA1, image.size() / 256);
      file[0xA3] = 0xC0;
      break;
    case Wrapper::nocash:
      add(kNocash.signature, 0x40);
      add(variant ? "SRAM\x01" : "SRAM", variant ? 16 : 12);
      store32(file, file.size() - 4, image.size());
      if (!variant) break;
      append(file, pack_runs(image));
      store32(file, 0x48, file.size() - 0x50);
      return file;
    default: throw std::logic_error("no sample of this container is made");
  }
  append(file, image);
  return file;
}

}  // namespace badegg
