#include "tools/lab/faults.h"

#include "tools/formats/step_text.h"
#include "tools/lab/goal.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

constexpr uint16_t kPomegPidBit = 30, kPomegOtIdBit = 62;

PatchGroup group_of(std::vector<Patch> patches, Stage stage = Stage::start) {
  return {stage,
          [patches = std::move(patches)](const auto& take) { std::ignore = std::ranges::all_of(patches, take); }};
}

/// A flip in the data fails the checksum, unless the other flip is in the header or in the same column of the data.
bool could_cancel(const Frame& frame, size_t first, size_t second) {
  if (first < 8 * frame.data_at || first >= 8 * frame.box_size()) return true;
  return second < 8 * frame.box_size() && first % 16 == second % 16;
}

PatchGroup pairs_of_flips(const Layout& layout, bool stays_sound) {
  return {Stage::start, [&layout, stays_sound](const auto& take) {
            const Frame frame = frame_of(layout.generation());
            const auto bits = static_cast<uint16_t>(8 * layout.bytes());
            for (uint16_t first = 0; first < bits; ++first) {
              for (uint16_t second = first + 1; second < bits; ++second) {
                if ((!stays_sound || could_cancel(frame, first, second)) && !take(Patch{{first, second}, 2})) return;
              }
            }
          }};
}

/// By stage, and then by how many words they take.
std::vector<PatchGroup> letters(const Setting& setting, Stage latest, const std::bitset<Gen4::party_size>& matters) {
  const auto at = static_cast<uint16_t>(mail_offset(setting));
  uint16_t useful = 0;
  for (size_t word = 0, byte = at; word < kMailWords; ++word, byte += 2) {
    if (byte < kKeyBytes || byte >= frame_of(III).data_at || matters[byte] || matters[byte + 1]) useful |= 1U << word;
  }
  std::vector<PatchGroup> groups;
  for (Stage stage = Stage::start; stage <= latest; stage = Stage(static_cast<int>(stage) + 1)) {
    for (int count = 1; count <= std::popcount(useful); ++count) {
      std::vector<Patch> patches;
      for (uint16_t words = 1; words <= useful; ++words) {
        if ((words & ~useful) == 0 && std::popcount(words) == count)
          patches.push_back(
              {.at = at, .size = 2 * kMailWords, .words = words, .vocabulary = &vocabulary(setting.game, stage)});
      }
      groups.push_back(group_of(patches, stage));
    }
  }
  return groups;
}

}  // namespace

uint8_t Patch::flips_in(size_t byte) const {
  uint8_t mask = 0;
  for (const size_t bit : std::span(bits).first(flips)) mask |= bit / 8 == byte ? 1 << bit % 8 : 0;
  return mask;
}

bool Patch::touches(size_t byte) const { return writes(byte) || flips_in(byte) != 0; }

AnyStored Patch::flipped(AnyStored record) const {
  for (const size_t bit : std::span(bits).first(flips)) flip_bit(record.bytes(), bit);
  return record;
}

std::vector<Step> Patch::steps(const AnyStored& after) const {
  std::vector<Step> all;
  for (const size_t bit : std::span(bits).first(flips)) all.push_back({Action::flip, bit});
  if (size == 0) return all;
  if (words == 0) return {{.action = Action::bytes, .at = at, .bytes = to_bytes(after.bytes().subspan(at, size))}};
  Step& mail = all.emplace_back(Step{Action::mail});
  for (size_t word = 0; word < kMailWords; ++word) {
    if (writes(at + 2 * word)) mail.letter[word] = load16(after.bytes(), at + 2 * word);
  }
  return all;
}

std::optional<Fault> Fault::parse(std::string_view text, const Layout& layout) {
  const std::vector<std::string_view> parts = split(text, ':');
  if (parts.size() == 3 && parts[0] == "write" && text.find('=') == std::string_view::npos) {
    const auto at = static_cast<uint16_t>(parse_up_to(layout.bytes() - 1, parts[1], "the fault's offset"));
    const auto size = static_cast<uint16_t>(parse_up_to(layout.bytes() - at, parts[2], "the fault's length"));
    if (size == 0) throw Refusal("a fault that writes no bytes is --fault none");
    return Fault{Kind::write, at, size};
  }
  const auto key = std::ranges::find(kKeys, text);
  if (key == kKeys.end()) return std::nullopt;
  const Fault fault = {Kind(key - kKeys.begin())};
  if (layout.generation() != III && (fault.is_pomeg() || fault.kind == Kind::mail))
    throw Refusal("the fault " + std::string(text) +
                  " belongs to Generation III; IV and V have flip1, flip2 and write");
  return fault;
}

std::vector<PatchGroup> Fault::patches(const Layout& layout, const Setting& setting, Stage latest,
                                       const std::bitset<Gen4::party_size>& matters, bool stays_sound) const {
  switch (kind) {
    case Kind::none: return {group_of({Patch()})};
    case Kind::both_ids:
      return {group_of({{{kPomegPidBit, kPomegOtIdBit}, 2}, {{kPomegPidBit, kPomegOtIdBit}, 2, true}})};
    case Kind::pid: return {group_of({{{kPomegPidBit}, 1}})};
    case Kind::ot_id: return {group_of({{{kPomegOtIdBit}, 1}})};
    case Kind::mail: return letters(setting, latest, matters);
    case Kind::flip2: return {pairs_of_flips(layout, stays_sound)};
    case Kind::write:
      return {group_of(std::vector<Patch>(at + size <= layout.bytes() ? 1 : 0, {.at = at, .size = size}))};
    case Kind::flip1: break;
  }
  std::vector<Patch> single(8 * layout.bytes());
  for (uint16_t bit = 0; Patch & patch : single) patch = {{bit++}, 1};
  return {group_of(single)};
}

std::string_view mail_slot(Game game) { return game == Game::emerald ? "box:2:27" : "box:3:1"; }

}  // namespace badegg
