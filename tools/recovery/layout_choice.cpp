#include "tools/recovery/layout_choice.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_layouts.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/prices.h"

namespace badegg {
namespace {

/// Null in Generation III, whose survey can tell.
const Charset* charset_for(const SaveLayout& layout, const SaveOptions& options) {
  const Generation generation = generation_of(layout.game);
  if (generation == III) return options.charset ? &gen3_charset(options.charset == "japanese" ? 1 : 2) : nullptr;
  if (generation != II) return generation == IV ? &gen4_charset() : &gen5_charset();
  const Charset& own = gen2_charset(gen2_layout(layout.key).charset);
  const Charset& asked = options.charset ? gen2_charset(*options.charset) : own;
  return gen2_name_size(asked) == gen2_name_size(own) ? &asked : &own;
}

Survey survey_as(const SaveLayout& layout, ByteView image, const SaveOptions& options) {
  const Save like = {&layout, charset_for(layout, options), format_of(layout).chip_of(image, layout)};
  Bytes scratch;
  return format_of(layout).survey(whole_chip(image, like.chip, scratch), like);
}

double slot_bits(const AnyStored& record) {
  if (is_blank(record.bytes().first(16))) return 0;
  const AnyPlain plain = decrypt(record);
  if (record.generation() == II)
    return looks_played(plain) && plain.get("species") == plain.get("list_species") ? price::kPokemon : 0;
  if (!checksum_ok(plain)) return 0;
  if (plain.get("species") == 0) return record.generation() >= IV ? price::kEmptySlot : 0;
  return is_legible(plain) ? price::kPokemon : 0;
}

double name_bits(const Save& save, const AnyField& field) {
  const ByteView name = ByteView(save.contents).subspan(field.byte(), field.size());
  if (name[0] == 0 || name[0] == 0xFF || !is_terminated(name, *save.charset)) return 0;
  const std::string text = save.charset->decode(name);
  return !text.empty() && text.find("\\x") == std::string::npos ? price::kName : 0;
}

/// Bits by which the bytes speak for this layout, against being any other file. Games of one generation may have the
/// same boxes, so more of those must not decide between them.
double evidence_in(const Survey& survey) {
  double bits = survey.marks - survey.misfit, boxes = 0;
  // Every copy counts, since layouts may differ on which sectors make up the two newest.
  for (const Copy* seen : survey.copies()) {
    const Copy& copy = *seen;
    const Save& save = copy.save;
    for (const Part& part : copy.parts) {
      const bool tells = save.generation() != III || part.at < kGen3Storage;
      bits += tells && part.is_sure && part.checksums[0] != 0 ? price::kLuck : 0;
    }
    for (const AnyField& field : save.layout->data) {
      if (field.type == Type::text) (field.name.starts_with("box") ? boxes : bits) += name_bits(save, field);
    }
    for (const ItemList& pocket : save.layout->item_lists)
      bits += save.contents[pocket.at] != 0xFF && is_well_formed(save.contents, pocket) ? price::kName : 0;
    for (const SlotRange& range : save.layout->slot_ranges) {
      const bool is_box = range.first.area == Area::box,
                 is_shared = is_box && save.generation() == II && save.copy.side == 1;
      for (size_t index = 0; !is_shared && index < range.capacity; ++index) {
        if (const std::optional<AnyStored> record = slot_at(save, range, index))
          (is_box ? boxes : bits) += slot_bits(*record);
      }
    }
  }
  return bits + std::min(boxes, 2 * price::kSave) + std::log2(1 + boxes);
}

bool is_allowed(const SaveLayout& layout, const SaveOptions& options) {
  if (options.layout) return layout.key == *options.layout;
  return options.game ? layout.game == options.game
                      : options.generation.value_or(generation_of(layout.game)) == generation_of(layout.game);
}

}  // namespace

SaveOptions options_for(const SaveLayout& layout, SaveOptions options) {
  options.game = layout.game;
  options.layout = generation_of(layout.game) == II ? std::optional<std::string>(layout.key) : std::nullopt;
  return options;
}

std::optional<Choice> choose_layout(ByteView image, SaveOptions options) {
  options.other_copy = false;
  std::optional<Save> save = load_save(image, options);
  constexpr size_t kTwoPokemon = 512;  // No game's second one ends sooner, and one alone does not make a save.
  if (!save && image.size() < kTwoPokemon) return std::nullopt;
  std::optional<Survey> best;
  if (save) best = survey_as(*save->layout, image, options);
  // A footer of Generation IV or V names its game, and a sound save that fits its game needs no rival.
  const bool is_sound = save && !save->shows_damage();
  if (save && (save->generation() >= IV || (is_sound && best->misfit == 0)))
    return Choice{std::move(*best), std::move(save)};

  const bool has_generation = save && (save->loads || save->generation() == III);
  double most = has_generation ? evidence_in(*best) : price::kSave;
  double second = -INFINITY;
  if (!has_generation) best.reset();
  for (const SaveLayout* layout : save_layouts()) {  // Of those that the bytes cannot tell apart, the first wins.
    const bool is_too_long = !is_blank(image.subspan(std::min(image.size(), format_of(*layout).longest_file)));
    if (has_generation ? layout == save->layout || generation_of(layout->game) != save->generation() : is_too_long)
      continue;
    if (!is_allowed(*layout, options)) continue;
    Survey survey = survey_as(*layout, image, options);
    const double bits = evidence_in(survey);
    if (best) second = std::max(second, std::min(most, bits));
    if (bits > most) best = std::move(survey);
    most = std::max(most, bits);
  }
  if (!best) return std::nullopt;
  best->has_rival = most - second < price::kNearTie;
  const SaveLayout& layout = *best->sides[0].save.layout;
  if (!save || save->layout != &layout) {
    const bool has_marks = generation_of(layout.game) != II || best->marks >= 2 * price::kMarkByte;
    save = has_marks ? load_save(image, options_for(layout, options)) : std::nullopt;
  }
  return Choice{std::move(*best), std::move(save)};
}

}  // namespace badegg
