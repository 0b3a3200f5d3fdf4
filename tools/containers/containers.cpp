#include "tools/containers/containers.h"

#include "codec/save/formats.h"
#include "tools/containers/container.h"
#include "tools/containers/find_save.h"
#include "tools/containers/foreign.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// Text is read a level up, where it is known what a record is.
const Container kHexText = {.key = "hex_text",
                            .title = "text",
                            .signature = "",
                            .recognises = [](ByteView /*file*/) { return false; },
                            .open = nullptr,
                            .obstacle = "has a layout that could not be kept"};

const Container kUnknown = {.key = "unknown",
                            .title = "file of an unknown program",
                            .signature = "",
                            .recognises = kHexText.recognises,
                            .open = nullptr};

const Container kShifted = {
    .key = "shifted",
    .title = "shifted save",
    .signature = "",
    .recognises = kHexText.recognises,
    .open = nullptr,
    .refill = [](Bytes file, ByteView image) { return file.assign(image.begin(), image.end()), file; },
    .packs = true};

/// In the order of `Wrapper`.
constexpr std::array kContainers = {&kDesmumeSave,  &kGzip,         &kRzip,      &kRastate,     &kSwitchOnline,
                                    &kActionReplay, &kNocash,       &kSharkPort, &kGameSharkSp, &kRetron5,
                                    &kDesmumeState, &kMelonDsState, &kMgbaState, &kVbaState,    &kGambatteState,
                                    &kBessState,    &kHexText,      &kUnknown,   &kShifted};

const Container& row_of(Wrapper wrapper) { return *kContainers[static_cast<size_t>(wrapper)]; }

bool recognises(const Container& container, ByteView file) {
  return container.recognises != nullptr ? container.recognises(file) : has_at(file, 0, container.signature);
}

/// A save may begin with any bytes, so its own footers count for more than a signature. Only DeSmuME leaves them where
/// they are.
std::optional<Wrapper> wrapper_of(ByteView file) {
  const auto found = std::ranges::find_if(kContainers, [&](const Container* row) { return recognises(*row, file); });
  if (found == kContainers.end() || (*found != &kDesmumeSave && has_save_footer(file))) return std::nullopt;
  return static_cast<Wrapper>(found - kContainers.begin());
}

}  // namespace

std::string_view wrapper_key(Wrapper wrapper) { return row_of(wrapper).key; }
std::string_view wrapper_title(Wrapper wrapper) { return row_of(wrapper).title; }

bool is_for_any_file(Wrapper wrapper) {
  return wrapper == Wrapper::gzip || wrapper == Wrapper::rzip || wrapper == Wrapper::hex_text;
}

void Unwrapped::peel(Wrapper wrapper, Bytes inside) {
  require_at_most(kMostLayers, layers.size() + 1, "containers inside each other");
  require_within_limit(unpacked + inside.size(), kWhatItUnpacksTo);
  unpacked += inside.size();
  layers.push_back({wrapper, std::exchange(image, std::move(inside))});
}

bool peel_container(Unwrapped& file) {
  const std::optional<Wrapper> wrapper = file.state ? std::nullopt : wrapper_of(file.image);
  if (!wrapper) return false;
  const std::string title(wrapper_title(*wrapper));
  try {
    Contents contents = row_of(*wrapper).open(file.image, kMaxInputBytes - file.unpacked);
    contents.inside ? file.peel(*wrapper, std::move(*contents.inside)) : file.layers.push_back({*wrapper, {}});
    file.state = std::move(contents.state);
    file.findings.insert(file.findings.end(), contents.findings.begin(), contents.findings.end());
  } catch (const BrokenSave& broken) {
    throw BrokenSave("this " + title + " " + broken.what());
  } catch (const Refusal& refusal) {
    // Any kind of file may be gzipped, so one that is too large need not be ours.
    if (wrapper == Wrapper::gzip) throw;
    throw Unreadable("this " + title + " cannot be read: " + refusal.what());
  }
  return true;
}

bool peel_unknown_container(Unwrapped& file) {
  constexpr ptrdiff_t kShortestHeader = 16;
  std::optional<FoundSave> found = find_save(file.image);
  if (!found) return false;
  const ptrdiff_t offset = found->offset;
  const bool is_shifted = offset < kShortestHeader;
  // What else a known kind holds, such as a state's memory or an archive's checksum, must not be passed over.
  if (!is_shifted) refuse_foreign_file(file.image);
  file.findings.push_back(is_shifted ? Finding{"shifted",
                                               "The save lies " + counted(std::abs(offset), "byte") +
                                                   (offset > 0 ? " too late" : " too early") +
                                                   " in the file, so the game does not find it.",
                                               true}
                                     : Finding{"unknown-container",
                                               "The file is of no known kind, but has a whole save at offset 0x" +
                                                   hex_digits(offset, 6) + ". Only that is read.",
                                               false});
  file.peel(is_shifted ? Wrapper::shifted : Wrapper::unknown, std::move(found->image));
  return true;
}

bool has_long_signature(ByteView file) {
  return std::ranges::any_of(kContainers, [&](const Container* row) {
    return row->signature.size() > sizeof(uint32_t) && has_at(file, 0, row->signature);
  });
}

Bytes rewrap(const Unwrapped& file, Bytes image) {
  const bool is_sound = std::ranges::none_of(file.findings, &Finding::is_damage);
  if (image == file.image && is_sound && !file.layers.empty() && !file.state &&
      file.layers.back().wrapper != Wrapper::unknown)
    return file.layers.front().outside;
  bool is_packed = false;
  for (size_t depth = file.layers.size(); depth-- > 0;) {
    const auto& [wrapper, outside] = file.layers[depth];
    const Container& row = row_of(wrapper);
    if (row.refill == nullptr || (is_packed && !is_for_any_file(wrapper))) {
      throw Refusal(
          "this " + std::string(row.title) + " " +
          std::string(row.refill == nullptr ? row.obstacle : "has no room for a packed file of another size") +
          "; badegg unwrap writes its save to a file of its own");
    }
    image = row.refill(outside, image);
    is_packed = row.packs;
  }
  return image;
}

}  // namespace badegg
