#include "tools/vectors/save_vectors.h"

#include <sha2.h>

#include <nlohmann/json.hpp>

#include "codec/bulk/crc.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"
#include "codec/save/slots.h"
#include "tools/text/hex.h"

namespace badegg::vectors {
namespace {

bool is_valid_block(ByteView image, const Gen4Layout& layout, size_t id, size_t half) {
  const size_t at = half * kGen4Half + layout.blocks[id].chip_at, size = layout.blocks[id].size;
  if (image.size() < at + size) return false;
  const ByteView block = image.subspan(at, size);
  return load32(block, size - 12) == size && load32(block, size - 8) == kMagic && block[size - 4] == id &&
         load16(block, size - 2) == crc16(block.first(size - layout.footer_size));
}

/// The codec reads wrecks in which the game sees no save at all.
bool game_finds_a_save(ByteView image, const Save& save) {
  if (save.generation() == II) return !save.shows(Sign::no_markers);
  const size_t places = save.generation() == III ? std::min(2 * kSections, image.size() / kSectorSize) : 4;
  for (size_t i = 0; i < places; ++i) {
    if (save.generation() == III ? sector_of(image, i).is_signed()
                                 : is_valid_block(image, gen4_layout(save.layout->game), i % 2, i / 2))
      return true;
  }
  return false;
}

std::string_view status_of(ByteView image, const Save& save) {
  constexpr std::array kFallbacks = {Sign::failed_primary, Sign::failed_sections, Sign::falls_back,
                                     Sign::borrows_blocks};
  if (save.loads)
    return std::ranges::any_of(kFallbacks, [&](Sign sign) { return save.shows(sign); }) ? "fell_back" : "ok";
  return game_finds_a_save(image, save) ? "corrupt" : "new";
}

/// Where HeartGold takes an invalid storage block for a match, it warns only if it passed over a newer general block.
std::string_view heart_gold_title_status(ByteView image) {
  const Gen4Layout& layout = gen4_layout(Game::hgss);
  const auto counter = [&](size_t half) {
    return load32(image, half * kGen4Half + layout.blocks[0].size - layout.footer_size);
  };
  const size_t newer = is_newer(counter(1), counter(0)) ? 1 : 0;
  return is_valid_block(image, layout, 1, newer) || counter(newer) != 0 ? "fell_back" : "ok";
}

Json loaded_json(const Save& save) {
  const auto value = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  Json loaded = {{"tid", value("trainer.tid")}, {"money", value("trainer.money")}};
  if (save.generation() == II) {
    loaded["copy"] = save.copy.side == 1 ? "backup" : "primary";
  } else if (save.generation() != V) {
    loaded.update({{"day_care_steps", value("day_care.steps.0")}, {"wallpaper", value("wallpapers.0")}});
  }
  if (save.generation() == III) loaded["slot"] = save.copy.side == 0 ? "A" : "B";
  for (const Extent& block : save.generation() == IV ? save.extents : std::vector<Extent>())
    loaded[block.at == 0 ? "general_half" : "storage_half"] = 2 * block.chip_at / save.chip.size;

  std::string lines;
  loaded["slots"] = Json::object();
  for (const LocatedRecord& located : records_of(save)) {
    if (!located.where || located.where->area == Area::daycare) continue;
    const Size size = located.where->area == Area::party ? Party : Box;
    const ByteView stored = located.record.bytes().first(record_layout(save.generation(), size).bytes());
    loaded["slots"][to_string(*located.where)] = to_hex(stored);
    lines += to_string(*located.where) + " " + to_hex(stored) + "\n";
  }
  loaded.update({{"records", std::ranges::count(lines, '\n')}, {"records_digest", digest_of(as_bytes(lines))}});
  return loaded;
}

}  // namespace

std::string digest_of(ByteView bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digits{};
  return {SHA256Data(bytes.data(), bytes.size(), digits.data()), 16};
}

Json save_vector_answers(const Bytes& image, Game game) {
  const Generation generation = generation_of(game);
  const SaveOptions options = {.game = game,
                               .layout = generation == II ? std::optional<std::string>(game_key(game)) : std::nullopt};
  const std::optional<Save> save = load_save(image, options);
  Json answers = {{"image_digest", digest_of(image)}, {"status", save ? status_of(image, *save) : "new"}};
  if (save && save->loads) answers["loaded"] = loaded_json(*save);
  if (save && save->shows(Sign::fails_on_continue)) answers["title_status"] = heart_gold_title_status(image);
  return answers;
}

}  // namespace badegg::vectors
