#include "properties/tools/container_files.h"

#include <zlib.h>

namespace badegg {
namespace {

using namespace std::string_view_literals;

/// Parts that follow each other. A number takes four bytes.
class Parts {
 public:
  template <class... Part>
  explicit Parts(const Part&... parts) {
    bytes.reserve((room_for(parts) + ...));
    (add(parts), ...);
  }

  static size_t room_for(const auto& part) {
    if constexpr (requires { part.size(); }) return part.size();
    return 32;
  }

  void add(ByteView part) { bytes.insert(bytes.end(), part.begin(), part.end()); }
  void add(std::string_view text) { add(as_bytes(text)); }
  void add(size_t number) {
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(number >> shift);
  }

  Bytes bytes;
};

template <class... Part>
Bytes row_of(const Part&... parts) {
  return std::move(Parts(parts...).bytes);
}

Bytes filled_to(size_t size, ByteView start) {
  Bytes bytes = to_bytes(start);
  bytes.resize(size);
  return bytes;
}

Bytes squeezed(ByteView contents, int level = 1) {
  uLongf size = compressBound(contents.size());
  Bytes packed(size);
  compress2(packed.data(), &size, contents.data(), contents.size(), level);
  packed.resize(size);
  return packed;
}

Bytes with_length(ByteView bytes) { return row_of(bytes.size(), bytes); }
size_t big_endian(size_t number) { return __builtin_bswap32(number); }
bool is_game_boy(const Machine& machine) { return machine.code.empty(); }

}  // namespace

size_t past_zeros(ByteView file, size_t at) {
  constexpr size_t kStride = 4096;
  while (at + kStride <= file.size() && filled_with(file.subspan(at, kStride), 0)) at += kStride;
  return std::min(as_text(file).find_first_not_of('\0', at), file.size());
}

Bytes desmume_state(Choices& choices, const Machine& machine) {
  const auto variable = [](std::string_view name, ByteView data) { return row_of(name, 1U, with_length(data)); };
  Bytes body = row_of(1U, with_length(Bytes(9)), 4U,
                      with_length(row_of(variable("ITCM", Bytes(16)), variable("WRAM", machine.ram))), 61U,
                      with_length(row_of(Bytes(28), with_length(machine.save))));
  if (!choices.one_in(3)) append(body, row_of(130U, with_length(variable("GINF", row_of(Bytes(12), machine.code)))));
  append(body, row_of(0xFFFFFFFFU));
  const Bytes head = row_of("DeSmuME SState\0\0"sv, 12U, 91300U);
  if (choices.one_in(16)) return row_of(head, body.size(), with_length(squeezed(body)));
  return row_of(head, 32 + body.size(), 0xFFFFFFFFU, body, Bytes(choices.below(100)));
}

Bytes melonds_state(Choices& choices, const Machine& machine) {
  const auto section = [](std::string_view name, ByteView data) {
    return row_of(name, 16 + data.size(), Bytes(8), data);
  };
  const bool has_large_ram = choices.one_in(16);
  const size_t major = has_large_ram ? choices.between(9, 14) : choices.between(4, 9);
  const size_t before_save = major == 14 ? 23 : major >= 9 ? 12 : major == 8 ? 8 : 0;
  const Bytes body =
      row_of(section("NDSG", row_of(Bytes(has_large_ram ? 4 : 0), machine.ram, Bytes(has_large_ram ? 0xC00040 : 64))),
             section("ARM9", Bytes(5)), section("NDCS", row_of(Bytes(before_save), with_length(machine.save))));
  return row_of("MELN", major, 16 + body.size(), 0U, body);
}

Bytes mgba_picture(ByteView state, ByteView save) {
  const auto chunk = [](std::string_view name, ByteView data) {
    return row_of(big_endian(data.size()), name, data, 0U);
  };
  return row_of("\x89PNG\r\n\x1A\n", chunk("IHDR", Bytes(13)), chunk("gbAs", squeezed(state)),
                chunk("gbAx", row_of(3U, 5U, squeezed(Bytes(5)))),
                chunk("gbAx", row_of(2U, save.size(), squeezed(save))), chunk("IEND", {}));
}

Bytes mgba_state(Choices& choices, const Machine& machine) {
  Bytes state = filled_to(is_game_boy(machine) ? 0x11800 : 0x61000,
                          row_of(is_game_boy(machine) ? 0x00400003U : 0x0100000BU, Bytes(12),
                                 filled_to(12, as_bytes(machine.title)), machine.code));
  paste(state, is_game_boy(machine) ? 0x4400 : 0x21000, machine.ram);
  if (!is_game_boy(machine)) paste(state, 0x19000, machine.fast_ram);
  if (choices.one_in(8)) return mgba_picture(state, machine.save);
  const size_t extras = state.size() + 48;
  return row_of(state, 3U, 4U, extras, 0U, 2U, machine.save.size(), extras + 4, 0U, Bytes(16), Bytes(4), machine.save);
}

Bytes vba_state(Choices& choices, const Machine& machine) {
  if (is_game_boy(machine)) {
    const Bytes head = row_of(12U, machine.title);
    return row_of(filled_to(choices.pick({0x8378, 0x8378, 0x9000}), head), with_length(machine.save), Bytes(0x4000),
                  machine.ram, 0x12345678U);
  }
  // The last stands for a version whose places are not known.
  const auto [fast_ram, picture] = choices.pick<std::pair<size_t, size_t>>(
      {{0x1DF, 156168}, {0x1DF, 153600}, {0x1FF, 156168}, {0x1FF, 153600}, {0x1DB, 163840}, {0x1E5, 0}});
  const size_t flash = fast_ram + 0x6AE35 + picture;
  Bytes state = filled_to(flash + 0x20100, row_of(10U, filled_to(12, as_bytes(machine.title)), machine.code));
  paste(state, fast_ram, machine.fast_ram);
  paste(state, fast_ram + 0x8400, machine.ram);
  paste(state, flash - 8, row_of(machine.save.size(), 0U, machine.save));
  return state;
}

Bytes gambatte_state(Choices& choices, const Machine& machine) {
  const auto entry = [](std::string_view name, ByteView data) { return row_of(name, big_endian(data.size()), data); };
  return row_of("\0\1\0\0\0"sv, entry("cc", choices.bytes(4)), entry("sram", machine.save), entry("wram", machine.ram));
}

Bytes bess_state(Choices& choices, const Machine& machine) {
  const char* const signature = choices.pick({"EMAS", "BGB1.0"});
  const Bytes own = row_of(signature, Bytes(choices.below(50)));
  const size_t save_at = own.size() + machine.ram.size();
  const Bytes core =
      row_of(Bytes(0x98), machine.ram.size(), own.size(), Bytes(8), machine.save.size(), save_at, Bytes(0x20));
  return row_of(own, machine.ram, machine.save, "NAME", with_length(as_bytes("SameBoy")), "CORE", with_length(core),
                "END ", 0U, save_at + machine.save.size(), "BESS");
}

Bytes rastate_file(ByteView state) {
  return row_of("RASTATE\1", "RPLY", 3U, Bytes(8), "MEM ", with_length(state), Bytes(-state.size() % 8), "END ", 0U);
}

Bytes rzip_file(ByteView contents, size_t chunk_size) {
  Bytes file = row_of("#RZIPv\1#", chunk_size, contents.size(), 0U);
  for (size_t at = 0; at < contents.size(); at += chunk_size)
    append(file, with_length(squeezed(contents.subspan(at, std::min(chunk_size, contents.size() - at)), 6)));
  return file;
}

Bytes sharkport_file(ByteView save) {
  const Bytes payload = row_of(filled_to(28, as_bytes("POKEMON EMERBPEE")), save);
  int64_t sum = 0;
  for (const uint8_t byte : payload)
    sum = (sum + (byte < 128 ? byte : byte - 256) * (int64_t{1} << sum % 24)) & 0xFFFFFFFF;
  const auto text = [](std::string_view words) { return with_length(as_bytes(words)); };
  return row_of(text("SharkPortSave"), 0x000F0000U, text("POKEMON EMER"), text("1/1/2005"), text(""),
                with_length(payload), static_cast<size_t>(sum));
}

Bytes gameshark_sp_file(ByteView save) {
  return row_of(filled_to(0x42C, row_of("ADVSAVEG", 0U, filled_to(16, as_bytes("POKEMON EMER")), 6U)), 0x12345678U,
                save);
}

Bytes retron5_file(ByteView save, bool is_packed) {
  const Bytes data = is_packed ? squeezed(save, 6) : to_bytes(save);
  return row_of("RTN5", is_packed ? 0x10001U : 1U, save.size(), data.size(), 24U, crc32(0, save.data(), save.size()),
                data);
}

Bytes short_duc_file(ByteView save) { return row_of(Bytes(0xA0), save.size() | 0xC0000000U, save); }

}  // namespace badegg
