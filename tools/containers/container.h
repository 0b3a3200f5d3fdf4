#pragma once

#include "tools/containers/containers.h"
#include "tools/text/refusal.h"

/// A row of the table of containers, and what the rows are written with.
namespace badegg {

struct Contents {
  std::optional<Bytes> inside{};  ///< Nothing for a state that is not packed.
  std::optional<State> state{};
  std::vector<Finding> findings{};
};

struct Container {
  std::string_view key, title;
  std::string_view signature;         ///< What the file begins with, where that is enough to tell it.
  bool (*recognises)(ByteView file);  ///< Where it is not.

  /// Inflates at most `room` bytes. A `BrokenSave` from here goes on from "this <title> ".
  Contents (*open)(ByteView file, size_t room);

  /// The file with another image of the same size in it. Without this, `obstacle` goes on from "this <title> ".
  Bytes (*refill)(Bytes file, ByteView image) = nullptr;
  std::string_view obstacle = "cannot be edited";
  bool packs = false;  ///< The file's size then follows its contents, which only `is_for_any_file` can put up with.
};

extern const Container kDesmumeSave, kGzip, kRzip, kSwitchOnline, kActionReplay, kNocash, kSharkPort, kGameSharkSp,
    kRetron5;
extern const Container kRastate, kDesmumeState, kMelonDsState, kMgbaState, kVbaState, kGambatteState, kBessState;

/// Bytes that the file itself says are there.
inline ByteView stated(ByteView file, size_t at, size_t size) {
  if (at > file.size() || size > file.size() - at) throw BrokenSave("is cut short, or states a wrong length");
  return file.subspan(at, size);
}

inline ByteView stated_rest(ByteView file, size_t at) {
  return stated(file, at, file.size() - std::min(at, file.size()));
}
inline size_t stated_word(ByteView file, size_t at) { return load32(stated(file, at, 4), 0); }

/// Takes bytes off the front of `rest`.
inline ByteView take(ByteView& rest, size_t size) {
  const ByteView taken = stated(rest, 0, size);
  rest = rest.subspan(size);
  return taken;
}

inline size_t take_word(ByteView& rest) { return load32(take(rest, 4), 0); }

inline bool has_at(ByteView file, size_t at, std::string_view mark) {
  return at <= file.size() && as_text(file.subspan(at)).starts_with(mark);
}

inline constexpr std::string_view kDesmumeMark = "|-DESMUME SAVE-|";
inline constexpr size_t kDesmumeFooter = 122, kLongActionReplayHeader = 500, kShortActionReplayHeader = 0xA4;
inline constexpr std::string_view kActionReplayMark = "ARDS000000000001";

std::string sha1_of(ByteView bytes);

}  // namespace badegg
