// The containers that hold a file and can take it back: those of compressors, emulators' saves and cheat devices.

#include <sha1.h>

#include "tools/containers/compression.h"
#include "tools/containers/container.h"
#include "tools/containers/run_lengths.h"
#include "tools/text/input_limits.h"

namespace badegg {
namespace {

using namespace std::string_view_literals;

Contents holding(ByteView image) { return {to_bytes(image)}; }

Bytes with_image_first(Bytes file, ByteView image) {
  paste(file, 0, image);
  return file;
}

Bytes with_image_last(Bytes file, ByteView image) {
  paste(file, file.size() - image.size(), image);
  return file;
}

void append_word(Bytes& bytes, uint32_t word) {
  bytes.resize(bytes.size() + 4);
  store32(bytes, bytes.size() - 4, word);
}

// RetroArch's RZIP.

constexpr size_t kRzipVersionAt = 6, kRzipChunkSizeAt = 8, kRzipSizeAt = 12, kRzipHeader = 20;

Contents open_rzip(ByteView file, size_t room) {
  ByteView rest = stated_rest(file, kRzipHeader);
  if (file[kRzipVersionAt] == 2)
    throw Refusal("it is packed with Zstandard. Save it again with compression turned off");
  if (file[kRzipVersionAt] != 1) throw Refusal("its version is not known");
  const auto size = load<uint64_t>(&file[kRzipSizeAt]);
  const uint64_t chunk_size = load32(file, kRzipChunkSizeAt);
  require_room(size, room);
  if (chunk_size == 0) throw BrokenSave("states that its chunks are empty");
  Contents contents = {Bytes()};
  Bytes& image = *contents.inside;
  while (image.size() < size) {
    const size_t wanted = std::min(chunk_size, size - image.size());
    try {
      const size_t packed = take_word(rest);
      append(image, inflated(rest.first(std::min(packed, rest.size())), room, contents.findings, wanted));
      take(rest, packed);
    } catch (const BrokenSave& broken) {
      if (image.empty()) throw;
      contents.findings = {
          {"damaged-stream", "The file " + std::string(broken.what()) + ". What inflates was read.", true}};
      break;
    }
  }
  return contents;
}

Bytes refill_rzip(Bytes file, ByteView image) {
  const size_t chunk_size = load32(file, kRzipChunkSizeAt);
  file.resize(kRzipHeader);
  store<uint64_t>(&file[kRzipSizeAt], image.size());
  while (!image.empty()) {
    const Bytes chunk = zlib_stream(take(image, std::min(chunk_size, image.size())));
    append_word(file, chunk.size());
    append(file, chunk);
  }
  return file;
}

// Nintendo Switch Online.

constexpr size_t kSha1Digits = 40;

Contents open_switch_online(ByteView file, size_t /*room*/) {
  ByteView rest = stated_rest(file, 0x30);
  take(rest, take_word(rest));  // The emulator's version.
  if (const bool has_clock = take(rest, 1)[0] != 0; has_clock) take(rest, 32);
  const std::string_view digest = as_text(take(rest, kSha1Digits));
  Contents contents = holding(rest);
  if (digest != sha1_of(rest))
    contents.findings = {{"wrong-sha1", "The SHA-1 in the Switch Online header is not that of the save.", false}};
  return contents;
}

Bytes refill_switch_online(Bytes file, ByteView image) {
  paste(file, file.size() - image.size() - kSha1Digits, as_bytes(sha1_of(image)));
  return with_image_last(std::move(file), image);
}

// Action Replay DS.

/// The short form states its size. Files of one size are also found without that.
bool is_action_replay(ByteView file) {
  const bool is_short = file.size() > kShortActionReplayHeader && load32(file, 0) == 0 && file[0xA3] == 0xC0 &&
                        size_t{256} * load16(file, 0xA1) == file.size() - kShortActionReplayHeader;
  return has_at(file, 0, kActionReplayMark) || is_short || file.size() == 0x80000 + kShortActionReplayHeader;
}

Contents open_action_replay(ByteView file, size_t /*room*/) {
  const size_t header = has_at(file, 0, kActionReplayMark) ? kLongActionReplayHeader : kShortActionReplayHeader;
  stated(file, header, 1);
  return holding(file.subspan(header));
}

// No$GBA.

constexpr size_t kNocashMethodAt = 0x44, kNocashSizeAt = 0x48, kNocashDataAt = 0x4C, kNocashRunsAt = 0x50;

Contents open_nocash(ByteView file, size_t room) {
  stated(file, kNocashRunsAt, 1);
  const size_t method = load32(file, kNocashMethodAt);
  if (!has_at(file, 0x40, "SRAM") || method > 1) throw Refusal("it is packed by an unknown method");
  if (method == 0)
    return holding(
        file.subspan(kNocashDataAt, std::min<size_t>(load32(file, kNocashSizeAt), file.size() - kNocashDataAt)));
  ByteView runs = file.subspan(kNocashRunsAt);
  Bytes image = unpack_runs(runs, room);
  if (image.size() != load32(file, kNocashDataAt)) throw BrokenSave("does not unpack to its stated size");
  return {std::move(image)};
}

Bytes refill_nocash(Bytes old, ByteView image) {
  if (load32(old, kNocashMethodAt) == 0) {
    paste(old, kNocashDataAt, image);
    return old;
  }
  ByteView trailer = ByteView(old).subspan(kNocashRunsAt);
  unpack_runs(trailer, kMaxInputBytes);
  Bytes file(old.begin(), old.begin() + kNocashRunsAt);
  append(file, pack_runs(image));
  append(file, trailer);
  store32(file, kNocashSizeAt, load32(old, kNocashSizeAt) + file.size() - old.size());  // The packed size.
  return file;
}

// SharkPort.

constexpr size_t kSharkPortCartridge = 28;

/// A few bytes about the cartridge, then the save.
ByteView sharkport_payload(ByteView rest) {
  take(rest, take_word(rest));
  take_word(rest);
  for (int text = 0; text < 3; ++text) take(rest, take_word(rest));  // Title, date and notes.
  return take(rest, take_word(rest));
}

uint32_t sharkport_sum(ByteView payload) {
  uint32_t sum = 0;
  for (const uint8_t byte : payload) sum += static_cast<uint32_t>(static_cast<int8_t>(byte)) << sum % 24;
  return sum;
}

Contents open_sharkport(ByteView file, size_t /*room*/) {
  const ByteView payload = sharkport_payload(file);
  Contents contents = holding(stated_rest(payload, kSharkPortCartridge));
  if (stated_word(file, payload.end() - file.begin()) != sharkport_sum(payload))
    contents.findings = {{"wrong-sum", "The SharkPort checksum does not fit, but its writers disagree on it.", false}};
  return contents;
}

Bytes refill_sharkport(Bytes file, ByteView image) {
  const ByteView payload = sharkport_payload(file);
  const size_t end = payload.data() + payload.size() - file.data();
  paste(file, end - image.size(), image);
  store32(file, end, sharkport_sum(payload));
  return file;
}

// GameShark SP.

Contents open_gameshark_sp(ByteView file, size_t /*room*/) {
  if (stated_word(file, 0x42C) != 0x12345678) throw BrokenSave("lacks the mark that ends its header");
  return holding(file.subspan(0x430));
}

// Retron5.

constexpr size_t kRetronSizeAt = 8, kRetronPackedSizeAt = 12, kRetronOffsetAt = 16, kRetronCrcAt = 20;

bool is_packed_retron5(ByteView file) { return test_bit(file, 8 * size_t{6}); }

Bytes retron5_data(ByteView file, size_t room, std::vector<Finding>& faults) {
  const ByteView data = stated(file, stated_word(file, kRetronOffsetAt), stated_word(file, kRetronPackedSizeAt));
  if (load16(file, 4) != 1) throw Refusal("its version is not known");
  if (load32(file, kRetronOffsetAt) < kRetronCrcAt + 4) throw BrokenSave("states that its data lie in its header");
  return is_packed_retron5(file) ? inflated(data, room, faults, load32(file, kRetronSizeAt)) : to_bytes(data);
}

Contents open_retron5(ByteView file, size_t room) {
  constexpr size_t kFlash = 0x20000, kEeprom = 0x2000;
  std::vector<Finding> findings;
  Bytes data = retron5_data(file, room, findings);
  if (findings.empty() && crc32_of(data) != load32(file, kRetronCrcAt))
    findings = {{"wrong-crc", "The CRC in the Retron5 header is not that of the save.", true}};
  if (data.size() == kFlash + kEeprom) data.resize(kFlash);
  return {std::move(data), std::nullopt, findings};
}

Bytes refill_retron5(Bytes old, ByteView image) {
  std::vector<Finding> known_already;
  const Bytes data = with_image_first(retron5_data(old, kMaxInputBytes, known_already), image);
  const Bytes packed = is_packed_retron5(old) ? zlib_stream(data) : data;
  const size_t at = load32(old, kRetronOffsetAt);
  Bytes file = to_bytes(ByteView(old).first(at));
  append(file, packed);
  append(file, ByteView(old).subspan(at + load32(old, kRetronPackedSizeAt)));
  store32(file, kRetronPackedSizeAt, packed.size());
  store32(file, kRetronCrcAt, crc32_of(data));
  return file;
}

}  // namespace

std::string sha1_of(ByteView bytes) {
  std::array<char, SHA1_DIGEST_STRING_LENGTH> digits{};
  return SHA1Data(bytes.data(), bytes.size(), digits.data());
}

const Container kDesmumeSave = {
    "desmume",
    "DeSmuME save",
    "",
    [](ByteView file) { return file.size() >= kDesmumeFooter && as_text(file).ends_with(kDesmumeMark); },
    [](ByteView file, size_t /*room*/) { return holding(file.first(file.size() - kDesmumeFooter)); },
    with_image_first};
const Container kGzip = {"gzip",
                         "gzip file",
                         kGzipMark,
                         nullptr,
                         [](ByteView file, size_t room) {
                           Contents contents;
                           contents.inside = gunzip(file, room, contents.findings);
                           return contents;
                         },
                         [](Bytes file, ByteView image) { return gzip_like(file, image); },
                         "",
                         true};
const Container kRzip = {"rzip", "RetroArch RZIP file", "#RZIPv", nullptr, open_rzip, refill_rzip, "", true};
const Container kSwitchOnline = {"switch_online", "Switch Online save", "SRAM\x03\0\0\0"sv,
                                 nullptr,         open_switch_online,   refill_switch_online};
const Container kActionReplay = {"action_replay",  "Action Replay save", kActionReplayMark,
                                 is_action_replay, open_action_replay,   with_image_last};
const Container kNocash = {
    "nocash", "No$GBA save", "NocashGbaBackupMediaSavDataFile\x1A", nullptr, open_nocash, refill_nocash, "", true};
const Container kSharkPort = {"sharkport", "SharkPort save", "\x0D\0\0\0SharkPortSave"sv,
                              nullptr,     open_sharkport,   refill_sharkport};
const Container kGameSharkSp = {"gameshark_sp",
                                "GameShark SP save",
                                "ADVSAVEG",
                                nullptr,
                                open_gameshark_sp,
                                nullptr,
                                "has a checksum whose rule is not known, so an edit could not renew it"};
const Container kRetron5 = {"retron5", "Retron5 save", "RTN5", nullptr, open_retron5, refill_retron5, "", true};

}  // namespace badegg
