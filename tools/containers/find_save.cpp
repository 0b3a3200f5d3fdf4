#include "tools/containers/find_save.h"

#include <cstring>
#include <set>

#include "codec/game/error.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"

namespace badegg {
namespace {

constexpr ptrdiff_t kMostMissing = 0x200;
constexpr size_t kMostHits = 1 << 12, kMostLoads = 24;

/// The fixed bytes that one kind of save has, and where.
struct Shape {
  size_t size;
  std::vector<std::pair<size_t, Bytes>> marks;
  /// A console's memory can hold one copy of a save, so it takes marks of both, or one copy beside an erased one.
  size_t fewest_marks;
};

Bytes word(uint32_t value) { return to_bytes({reinterpret_cast<const uint8_t*>(&value), 4}); }

std::vector<Shape> all_shapes() {
  std::vector<Shape> shapes;
  for (const Gen2Layout& layout : gen2_layouts()) {
    Shape& shape = shapes.emplace_back(Shape{layout.chip_size, {}, 3});
    for (const Gen2Place* place : {&layout.primary, &layout.backup})
      shape.marks.insert(shape.marks.end(),
                         {{place->marker, {kGen2Markers[0]}}, {place->checksum + 2, {kGen2Markers[1]}}});
  }
  for (const size_t size : {0x20000, 0x10000}) {
    Shape& shape = shapes.emplace_back(Shape{size, {}, kSections});
    for (size_t at = kSignatureAt; at < std::min(size, 2 * kSlotSize); at += kSectorSize)
      shape.marks.emplace_back(at, word(kSignature));
  }
  for (const Game game : {Game::dp, Game::platinum, Game::hgss}) {
    for (const uint32_t magic : {kMagic, kKoreanMagic}) {
      Shape& shape = shapes.emplace_back(Shape{kGen4ChipSize, {}, 3});
      for (size_t i = 0; i < 4; ++i) {
        const Extent block = gen4_layout(game).block(i % 2, i / 2);
        shape.marks.emplace_back(block.chip_at + block.size - 8, word(magic));
      }
    }
  }
  for (const Game game : {Game::bw, Game::b2w2}) {
    const Gen5Layout& layout = gen5_layout(game);
    shapes.push_back({kGen4ChipSize,
                      {{layout.footer + 8, word(kGen5Magic)}, {layout.copy_size + layout.footer + 8, word(kGen5Magic)}},
                      2});
  }
  return shapes;
}

/// An erased word counts for half, since a first save leaves the other copy so.
size_t half_marks_at(ByteView file, const Shape& shape, ptrdiff_t offset) {
  size_t halves = 0;
  for (const auto& [at, mark] : shape.marks) {
    const ptrdiff_t place = offset + static_cast<ptrdiff_t>(at);
    if (place < 0 || place + std::ssize(mark) > std::ssize(file)) continue;
    const ByteView found = file.subspan(place, mark.size());
    halves += same_bytes(found, mark) ? 2 : mark.size() > 1 && filled_with(found, 0xFF) ? 1 : 0;
  }
  return halves;
}

struct Whereabouts {
  const Shape* shape;
  ptrdiff_t offset;
  size_t half_marks;
};

void add_places(ByteView file, const Shape& shape, std::vector<Whereabouts>& places) {
  const std::string_view text = as_text(file), first = as_text(shape.marks[0].second);
  const size_t at_the_start = half_marks_at(file, shape, 0);
  // At most a trailer follows a chip.
  const bool is_a_chip =
      file.size() - std::bit_floor(file.size()) < kSectorSize && at_the_start >= 2 * shape.fewest_marks;
  std::set<ptrdiff_t> seen;
  for (size_t hit = text.find(first); hit != std::string_view::npos && seen.size() < kMostHits;
       hit = text.find(first, hit + 1)) {
    for (const auto& [at, mark] : shape.marks) {
      const ptrdiff_t offset = static_cast<ptrdiff_t>(hit) - static_cast<ptrdiff_t>(at);
      if (as_text(mark) != first || offset < -kMostMissing) continue;
      // A save that is damaged in both copies can seem whole across them, a few sectors in.
      if (offset % static_cast<ptrdiff_t>(kSectorSize) == 0 && (is_a_chip || offset + shape.size > file.size()))
        continue;
      const size_t halves = half_marks_at(file, shape, offset);
      if (halves >= 2 * shape.fewest_marks && halves > at_the_start && seen.insert(offset).second)
        places.push_back({&shape, offset, halves});
    }
  }
}

Bytes image_at(ByteView file, const Whereabouts& place) {
  Bytes image(std::max<ptrdiff_t>(-place.offset, 0), 0xFF);
  const ByteView rest = file.subspan(std::max<ptrdiff_t>(place.offset, 0));
  append(image, rest.first(std::min(rest.size(), place.shape->size - image.size())));
  const size_t whole =
      place.shape->size > image.size() + kMostMissing ? std::bit_ceil(image.size()) : place.shape->size;
  if (whole - image.size() <= kMostMissing) image.resize(whole, 0xFF);
  return image;
}

/// Nothing if the game would not load it.
std::optional<size_t> faults_in(ByteView image) {
  try {
    const std::optional<Save> save = load_save(image);
    if (save && save->loads && !save->extents.empty())
      return std::ranges::count_if(save->symptoms, &Symptom::is_damage);
  } catch (const BadInput&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

std::optional<FoundSave> find_save(ByteView file) {
  static const std::vector<Shape> shapes = all_shapes();
  std::vector<Whereabouts> places;
  for (const Shape& shape : shapes) {
    if (file.size() + kMostMissing >= kGen2Size) add_places(file, shape, places);
  }
  std::ranges::sort(places, {}, [](const Whereabouts& place) {
    return std::tuple(-static_cast<ptrdiff_t>(place.half_marks), place.shape, place.offset);
  });
  std::optional<FoundSave> best;
  size_t fewest = SIZE_MAX;
  for (const Whereabouts& place : std::span(places).first(std::min(places.size(), kMostLoads))) {
    Bytes image = image_at(file, place);
    // Generation II's marks fit several layouts, and only Japanese Crystal has the longer chip.
    const std::optional<size_t> faults = faults_in(image);
    if (faults && *faults < fewest) best = FoundSave{place.offset, std::move(image)};
    fewest = std::min(fewest, faults.value_or(SIZE_MAX));
  }
  return best;
}

}  // namespace badegg
