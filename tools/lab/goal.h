#pragma once

#include <functional>

#include "codec/game/simulation.h"

/// What a researcher wants of a record, in a form that a search can work backwards from.
namespace badegg {

/// The first bytes of a record, which set the order of its blocks and their key.
inline constexpr size_t kKeyBytes = 8;

/// Some bits of one byte, and their values.
struct Pin {
  uint16_t at;
  uint8_t mask, value;
};

using Pins = std::vector<Pin>;

/// One way to meet a goal. All that is not a matter of single bits is left to `tests`.
struct Target {
  Pins plain, stored;
  std::vector<std::function<bool(const AnyPlain&)>> tests;
  AnyPlain tested;                ///< The bits that those rest on.
  bool tells_pids_apart = false;  ///< Whether they rest on more of the first eight bytes than the key.
  bool is_sound = true;           ///< Whether the checksum has to hold.
  bool is_shiny = false;          ///< In Generation III, so that the halves of the key agree in all but three bits.
};

class Goal {
 public:
  /// "species=Mew", "level=5..50", "species>411", "verdict=empty", "bytes:0x86=1600". Unless they ask for one, a Bad
  /// Egg does not meet them.
  Goal(const Layout& layout, const std::vector<std::string>& wants);

  bool is_met_by(const AnyStored& record) const;

  /// A record meets the goal only if it meets one of these. With steps to follow, they leave out whatever those may
  /// change, and are then only a guide.
  std::vector<Target> targets(const Layout& layout, std::span<const Step> later = {}) const;

  /// The least value that is wanted of a field.
  std::optional<uint32_t> least_of(const AnyField& field) const;

  bool wants_sound() const { return is_sound_; }

 private:
  struct Want {
    std::vector<const AnyField*> rests_on{};  ///< None for stored bytes.
    std::vector<Pins> ways{};
    std::function<bool(const AnyPlain&)> test{};  ///< In place of the ways.
    bool is_of_the_key = false;                   ///< It rests on the PID and the OT ID only through their XOR.

    bool is_met_by(const AnyStored& stored, const AnyPlain& plain) const;
  };

  void add(const Layout& layout, const std::string& text);
  void add_verdict(const Layout& layout, std::string_view verdict);

  std::vector<Want> wants_;
  std::function<bool(const AnyStored&)> fails_ = nullptr;  ///< How it must be unsound, if it must.
  bool is_sound_ = true;
};

}  // namespace badegg
