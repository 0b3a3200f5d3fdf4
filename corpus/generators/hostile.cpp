#include "corpus/generators/hostile.h"

#include <map>

#include "codec/game/cipher.h"
#include "codec/save/data_name.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"
#include "codec/save/slots.h"
#include "corpus/generators/records.h"
#include "corpus/generators/saves.h"

namespace badegg {
namespace {

/// Just past the limit, as far past it as the field goes, or between.
uint32_t too_large(Choices& choices, uint32_t limit, uint32_t most) {
  return choices.pick({limit + 1, most, choices.between(limit + 1, most)});
}

void overstate(Choices& choices, Save& save, const AnyField& field, uint32_t limit) {
  write_bits(save.contents, field, too_large(choices, limit, field.mask()));
}

void cut_short(Choices& choices, Bytes& image) {
  const size_t anywhere = choices.below(image.size());
  image.resize(choices.pick({anywhere, anywhere / 0x1000 * 0x1000, anywhere % 64, image.size() - 1, image.size() / 2}));
}

void overstate_party(Choices& choices, Save& save) { overstate(choices, save, *save.layout->slot_ranges[0].count, 6); }

void overstate_current_box(Choices& choices, Save& save) {
  const auto box_of = [](const SlotRange& range) { return range.first.box; };
  const unsigned boxes = std::ranges::max(save.layout->slot_ranges, {}, box_of).first.box;
  overstate(choices, save, data_field(*save.layout, "current_box"), boxes - 1);
}

/// Of the other lists. Those of Generation II lose their end marks too.
void overstate_lists(Choices& choices, Save& save) {
  for (const SlotRange& range : std::span(save.layout->slot_ranges).subspan(1)) {
    if (!range.count || range.capacity >= range.count->mask()) continue;
    overstate(choices, save, *range.count, range.capacity);
    if (save.generation() == II)
      std::ranges::fill(ByteSpan(save.contents).subspan(range.at + 1, range.capacity + 1), 1);
  }
  for (const ItemList& list : save.layout->item_lists) {
    std::ranges::fill(ByteSpan(save.contents).subspan(list.at, 2 + list.capacity * (list.has_quantities ? 2 : 1)), 1);
    save.contents[list.at] = too_large(choices, list.capacity, 0xFF);
  }
}

void overstate_numbers(Choices& choices, Save& save) {
  for (const AnyField& field : save.layout->data) {
    if (field.type == Type::text || field.type == Type::bit_set || field.name == "current_box") continue;
    if (choices.one_in(2)) overstate(choices, save, field, std::min(field.limit, field.mask() - 1));
  }
}

/// Writes past every check of ours, piece by piece.
void change_records(Save& save, const std::function<void(AnyPlain&)>& change) {
  for (const SlotRange& range : save.layout->slot_ranges) {
    const Slots slots = uncleared_slots_on(save, range);
    for (size_t index = 0; index < slots.size(); ++index) {
      if (!slots[index]) continue;
      AnyPlain record = decrypt(*slots[index]);
      change(record);
      const AnyStored stored = encrypt(sealed(record));
      for (const Piece& piece : pieces_of(save, range, index))
        paste(save.contents, piece.at, stored.bytes().subspan(piece.in_record, piece.size));
    }
  }
}

void overstate_ids(Choices& choices, Save& save) {
  change_records(save, [&](AnyPlain& record) {
    for (const AnyField& field : record.layout().fields()) {
      if (field.type == Type::text || field.type == Type::computed || in_group(field, "flags")) continue;
      if (choices.one_in(2)) write_bits(record.bytes(), field, too_large(choices, field.mask() / 2, field.mask()));
    }
  });
}

void run_names_on(Choices& choices, Save& save) {
  const auto fill = [code = choices.pick<uint8_t>({0x01, 0xBB, 0xFE})](ByteSpan bytes, const auto& fields) {
    for (const AnyField& field : fields) {
      if (field.type == Type::text) std::ranges::fill(bytes.subspan(field.byte(), field.size()), code);
    }
  };
  fill(save.contents, save.layout->data);
  change_records(save, [&](AnyPlain& record) { fill(record.bytes(), record.layout().fields()); });
}

void scatter_noise(Choices& choices, Save& save) {
  for (const Extent& extent : save.extents) {
    const size_t at = choices.below(extent.size);
    choices.fill(ByteSpan(save.contents).subspan(extent.at + at, choices.below(extent.size - at)));
  }
}

/// What says which part a sector or a block is, and how long, lies outside its checksum.
void falsify_footer(Choices& choices, Bytes& image) {
  const Save save = load_save(image).value();
  const Extent& part = choices.pick(save.extents);
  const uint32_t word = choices.pick({0U, 14U, 0x8000U, 0x7FFFFFFFU, UINT32_MAX, choices.below(14)});
  if (save.generation() == III) store16(image, part.chip_at / kSectorSize * kSectorSize + kIdAt, word);
  if (save.generation() == IV) store32(image, part.chip_at + part.size - 12, word);
  if (save.generation() == V) store32(image, gen5_layout(save.layout->game).footer + 4, word);
}

template <void (*kChange)(Choices&, Save&)>
void in_contents(Choices& choices, Bytes& image) {
  edit_save(image, [&](Save& save) { kChange(choices, save); });
}

constexpr Lie kLies[] = {
    {"cut-short", cut_short},
    {"too-long", [](Choices& choices, Bytes& image) { image.resize(image.size() + choices.between(1, 0x20000)); }},
    {"blank", [](Choices& choices, Bytes& image) { std::ranges::fill(image, choices.one_in(4) ? 0 : 0xFF); }},
    {"party-count", in_contents<overstate_party>},
    {"current-box", in_contents<overstate_current_box>},
    {"list-counts", in_contents<overstate_lists>},
    {"numbers", in_contents<overstate_numbers>},
    {"ids", in_contents<overstate_ids>},
    {"endless-names", in_contents<run_names_on>},
    {"footer", falsify_footer},
    {"noise", in_contents<scatter_noise>}};

}  // namespace

std::span<const Lie> lies() { return kLies; }

Bytes hostile_save(Choices& choices, std::string_view layout_key, const Lie& lie) {
  thread_local std::map<std::string, Bytes, std::less<>> ordinary;
  auto base = ordinary.find(layout_key);
  if (Choices fixed = Choices::seeded(0); base == ordinary.end())
    base = ordinary.emplace(layout_key, ordinary_save(fixed, layout_key)).first;
  Bytes image = base->second;
  lie.tell(choices, image);
  return image;
}

}  // namespace badegg
