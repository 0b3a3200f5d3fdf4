#include "tools/formats/wrappers.h"

#include <sha1.h>

#include "codec/save/formats.h"
#include "tools/formats/compression.h"
#include "tools/text/hex.h"
#include "tools/text/input_limits.h"

namespace badegg::inline formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kSwitchOnlineMark = "SRAM\x03\0\0\0"sv;
constexpr std::string_view kDesmumeAdvice =
    "|<--Snip above here to create a raw sav by excluding this DeSmuME savedata footer:";
constexpr std::string_view kDesmumeMark = "|-DESMUME SAVE-|";
constexpr std::string_view kActionReplayMark = "ARDS000000000001";
constexpr std::string_view kNocashMark = "NocashGbaBackupMediaSavDataFile\x1A";
constexpr size_t kActionReplayHeader = 500, kOldActionReplayHeader = 0xA4;
constexpr size_t kSha1Digits = 40;
constexpr size_t kDesmumeFooter = 122;
constexpr size_t kNocashMethodAt = 0x44, kNocashSizeAt = 0x48, kNocashDataAt = 0x4C, kNocashRunsAt = 0x50;

std::string sha1_of(ByteView bytes) {
  std::array<char, SHA1_DIGEST_STRING_LENGTH> digits{};
  return SHA1Data(bytes.data(), bytes.size(), digits.data());
}

void require(bool enough, const char* wrapper) {
  if (!enough) throw BrokenSave(std::string("this ") + wrapper + " save is cut short");
}

ByteView inside_switch_online(ByteView file) {
  const size_t clock_flag_at = 0x34 + size_t{load32(file, 0x30)};
  require(clock_flag_at < file.size(), "Switch Online");
  const size_t image_at = clock_flag_at + (file[clock_flag_at] != 0 ? 33 : 1) + kSha1Digits;
  require(image_at <= file.size(), "Switch Online");
  return file.subspan(image_at);
}

bool is_packed_nocash(ByteView file) { return load32(file, kNocashMethodAt) != 0; }

/// Also says where the runs end.
std::pair<Bytes, size_t> unpack_runs(ByteView file) {
  Bytes image;
  size_t at = kNocashRunsAt;
  const auto take = [&](size_t count) {
    require(at + count <= file.size(), "No$GBA");
    return file.subspan(std::exchange(at, at + count), count);
  };
  for (uint8_t lead = take(1)[0]; lead != 0; lead = take(1)[0]) {
    if (lead < 0x80) {
      append(image, take(lead));
    } else {
      const uint8_t value = take(1)[0];
      image.resize(image.size() + (lead == 0x80 ? load16(take(2), 0) : lead - 0x80), value);
    }
    require_within_limit(image.size(), "what the input unpacks to is");
  }
  if (image.size() != load32(file, kNocashDataAt))
    throw BrokenSave("this No$GBA save does not unpack to its stated size");
  return {image, at};
}

Bytes pack_runs(ByteView image) {
  const auto run_at = [&](size_t at, size_t most) {
    size_t length = 1;
    while (length < most && at + length < image.size() && image[at + length] == image[at]) ++length;
    return length;
  };
  Bytes runs;
  for (size_t at = 0, length = 0; at < image.size(); at += length) {
    length = run_at(at, 0xFFFF);
    if (length >= 0x80) {
      append(runs, Bytes{0x80, image[at], static_cast<uint8_t>(length), static_cast<uint8_t>(length >> 8)});
    } else if (length >= 3) {
      append(runs, Bytes{static_cast<uint8_t>(0x80 + length), image[at]});
    } else {
      while (length < 0x7F && at + length < image.size() && run_at(at + length, 3) < 3) ++length;
      runs.push_back(length);
      append(runs, image.subspan(at, length));
    }
  }
  runs.push_back(0);
  return runs;
}

Bytes inside_nocash(ByteView file) {
  require(file.size() > kNocashRunsAt, "No$GBA");
  if (as_text(file.subspan(0x40, 4)) != "SRAM" || load32(file, kNocashMethodAt) > 1) {
    throw Refusal("this No$GBA file is packed by an unknown method");
  }
  if (is_packed_nocash(file)) return unpack_runs(file).first;
  return to_bytes(
      file.subspan(kNocashDataAt, std::min<size_t>(load32(file, kNocashSizeAt), file.size() - kNocashDataAt)));
}

Bytes repack_nocash(ByteView old, ByteView image) {
  const size_t old_end = unpack_runs(old).second;
  Bytes file = to_bytes(old.first(kNocashRunsAt));
  append(file, pack_runs(image));
  store32(file, kNocashSizeAt, load32(old, kNocashSizeAt) + file.size() - old_end);  // The packed size.
  append(file, old.subspan(old_end));
  return file;
}

Bytes wrap(const Unwrapped::Layer& layer, ByteView image) {
  Bytes file = layer.outside;
  switch (layer.wrapper) {
    case Wrapper::gzip: return gzip_like(file, image);
    case Wrapper::hex_text:
      throw Refusal("this save is hex text, whose layout could not be kept; make it binary first");
    case Wrapper::desmume: paste(file, 0, image); break;
    case Wrapper::action_replay: paste(file, file.size() - image.size(), image); break;
    case Wrapper::switch_online:
      paste(file, file.size() - image.size(), image);
      paste(file, file.size() - image.size() - kSha1Digits, as_bytes(sha1_of(image)));
      break;
    case Wrapper::nocash:
      if (is_packed_nocash(file)) return repack_nocash(file, image);
      paste(file, kNocashDataAt, image);
      break;
  }
  return file;
}

}  // namespace

std::string_view wrapper_key(Wrapper wrapper) {
  constexpr std::array<std::string_view, 6> kKeys = {"gzip",    "hex_text",      "switch_online",
                                                     "desmume", "action_replay", "nocash"};
  return kKeys[static_cast<size_t>(wrapper)];
}

void peel_container(Unwrapped& file) {
  const ByteView bytes = file.image;
  const std::string_view text = as_text(bytes);
  if (text.starts_with(kSwitchOnlineMark) && bytes.size() > 0x34) {
    const ByteView image = inside_switch_online(bytes);
    if (text.substr(bytes.size() - image.size() - kSha1Digits, kSha1Digits) != sha1_of(image)) {
      file.findings.push_back({"wrong-sha1", "The SHA-1 in the Switch Online header is not that of the save.", false});
    }
    file.peel(Wrapper::switch_online, to_bytes(image));
  } else if (text.ends_with(kDesmumeMark) && bytes.size() >= kDesmumeFooter) {
    file.peel(Wrapper::desmume, to_bytes(bytes.first(bytes.size() - kDesmumeFooter)));
  } else if (text.starts_with(kActionReplayMark)) {
    require(bytes.size() > kActionReplayHeader, "Action Replay");
    file.peel(Wrapper::action_replay, to_bytes(bytes.subspan(kActionReplayHeader)));
  } else if (bytes.size() == 0x800A4 && !load_gen4(bytes, {})) {
    file.peel(Wrapper::action_replay, to_bytes(bytes.subspan(kOldActionReplayHeader)));
  } else if (text.starts_with(kNocashMark)) {
    file.peel(Wrapper::nocash, inside_nocash(bytes));
  }
}

Bytes rewrap(const Unwrapped& file, Bytes image) {
  if (image == file.image && !file.layers.empty()) return file.layers.front().outside;
  for (size_t layer = file.layers.size(); layer-- > 0;) image = wrap(file.layers[layer], image);
  return image;
}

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
      add(std::string(kSwitchOnlineMark) + sha1_of({}) + "\x0B", 0x34);
      add("HEAD-v100.0", 11);  // A version as long as a real one, since readers tell the header by the file's size.
      add(variant ? "\x01" : "", variant ? 33 : 1);
      add(sha1_of(image), kSha1Digits);
      break;
    case Wrapper::action_replay:
      add(variant ? kActionReplayMark : "", variant ? kActionReplayHeader : kOldActionReplayHeader);
      if (variant) break;
      store16(file, 0xA1, image.size() / 256);
      file[0xA3] = 0xC0;
      break;
    case Wrapper::nocash:
      add(kNocashMark, 0x40);
      add(variant ? "SRAM\x01" : "SRAM", variant ? 16 : 12);
      store32(file, file.size() - 4, image.size());
      if (!variant) break;
      append(file, pack_runs(image));
      store32(file, kNocashSizeAt, file.size() - kNocashRunsAt);
      return file;
  }
  append(file, image);
  return file;
}

}  // namespace badegg::inline formats
