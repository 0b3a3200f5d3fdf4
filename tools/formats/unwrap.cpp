#include "tools/formats/unwrap.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/containers/compression.h"
#include "tools/formats/hex_runs.h"
#include "tools/formats/hex_text.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// Any bytes can be a record, even ones that read as text or begin like a container, so the user's word goes first.
bool is_said_to_be_record(ByteView file, const InputOptions& options) {
  return is_record_file_size(file.size()) && (options.asked_generation() || options.form);
}

/// A record may begin like a container. It is then one only if it opens without a fault, or its signature is long.
bool peel_unless_record(Unwrapped& file, const InputOptions& options) {
  if (is_said_to_be_record(file.image, options) && !as_text(file.image).starts_with(kGzipMark)) return false;
  if (!is_record_file_size(file.image.size()) || (has_long_signature(file.image) && !adds_up_as_record(file.image)))
    return peel_container(file);
  try {
    Unwrapped opened = file;
    if (!peel_container(opened) || opened.findings.size() != file.findings.size()) return false;
    file = std::move(opened);
    return true;
  } catch (const BadInput&) {
    return false;
  }
}

/// A good checksum counts most, then sensible fields.
int doubt_about_order(ByteView record) {
  const Layout& layout = *layout_of_size(record.size());
  const int violations = std::min(count_violations(decrypt(AnyStored::from(layout, record))),
                                  count_violations(AnyPlain::from(layout, record)));
  return violations + (adds_up_as_record(record) ? 0 : 100);
}

/// Bare words may be bytes in order, as from `xxd -g4`, or little-endian values, as from `od`.
void settle_byte_order(Opened& opened, size_t word_size) {
  const std::string words = std::to_string(8 * word_size) + "-bit words";
  for (Bytes& item : opened.items) {
    const Layout* layout = layout_of_size(item.size());
    if (layout == nullptr || !is_encrypted(layout->generation())) continue;
    Bytes swapped = item;
    for (size_t at = 0; at < item.size(); at += word_size)
      std::ranges::reverse(ByteSpan(swapped).subspan(at, word_size));
    const bool are_values = adds_up_as_record(swapped) && doubt_about_order(swapped) < doubt_about_order(item);
    if (are_values) item = swapped;
    if (!opened.file.findings.empty() || (!are_values && adds_up_as_record(item))) continue;
    opened.file.findings.push_back(
        {"byte-order",
         are_values ? "The " + words + " were read as little-endian values, since only that byte order gives a record."
                    : "The checksum fails in either byte order, so the " + words +
                          " were read as written. If they are little-endian values, write each with 0x.",
         false});
  }
}

/// Text in another encoding is mostly ASCII too, and an erased chip is not.
bool is_meant_as_text(std::string_view text) {
  const auto is_ascii = [](uint8_t byte) { return byte < 0x80; };
  return is_text(text) ||
         (std::ranges::none_of(text, is_binary) && 2 * std::ranges::count_if(text, is_ascii) > std::ssize(text));
}

/// False if the image is not text. A listing's column of text is in any encoding, and is not read.
bool read_text(Opened& opened, const InputOptions& options) {
  const bool could_be_record = is_said_to_be_record(opened.file.image, options);
  const ByteView file = opened.file.image;
  const std::string head = as_utf8(file.first(std::min<size_t>(file.size(), 512)));
  if (std::ranges::any_of(head, is_binary) && !is_listing(head)) return false;  // Most files are, and some are large.
  const std::string text = as_utf8(file);
  const bool has_rows = is_listing(text);
  if (!has_rows && !is_meant_as_text(text)) return false;
  try {
    if (!has_rows) require_text(text);
    const std::string_view start = trimmed(text);
    if (start.starts_with('{') && trimmed(start.substr(1)).starts_with('"'))
      throw Refusal("this is JSON, which encode and build read");
    HexText hex = parse_hex_text(text, is_record_file_size);
    const size_t size = hex.items[0].size();
    if (could_be_record && (size < 80 || !is_record_file_size(size)) && options.asked_generation() != II) return false;
    opened.items = std::move(hex.items);
    if (hex.bare_word_size != 0) settle_byte_order(opened, hex.bare_word_size);
    return true;
  } catch (const BadInput&) {
    if (could_be_record) return false;
    throw;
  }
}

}  // namespace

Opened unwrap(Bytes bytes, const InputOptions& options) {
  require_within_limit(bytes.size());
  Opened opened = {{std::move(bytes)}};
  for (bool may_be_text = true;; may_be_text = false) {
    while (peel_unless_record(opened.file, options)) continue;
    if (!may_be_text || opened.file.state || opened.file.image.empty() || !read_text(opened, options)) return opened;
    if (opened.items.size() > 1 || is_record_file_size(opened.items[0].size())) return opened;
    opened.file.peel(Wrapper::hex_text, std::move(opened.items[0]));
    opened.items.clear();
  }
}

Bytes unwrapped_as_far_as_it_goes(Bytes bytes) {
  Unwrapped file = {std::move(bytes)};
  try {
    while (peel_container(file)) continue;
  } catch (const BadInput&) {
    return std::move(file.image);
  }
  return std::move(file.image);
}

bool has_embedded_save(const Unwrapped& file) {
  if (!file.state || !file.state->save) return false;
  const ByteView save = *file.state->save;
  return !is_blank(save.first(std::bit_floor(save.size())));  // A clock trailer is never blank.
}

void enter_embedded_save(Unwrapped& file) {
  if (!has_embedded_save(file)) {
    throw Refusal("this " + std::string(wrapper_title(file.layers.back().wrapper)) +
                  (file.state.value().save ? " holds no save: it is blank or missing"
                                           : " is of a version in which badegg cannot find the save"));
  }
  file.image = *file.state->save;
}

}  // namespace badegg
