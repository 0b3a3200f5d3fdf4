#include "tools/cli/setting.h"

#include "codec/game/cipher.h"
#include "codec/game/tables.h"
#include "codec/save/formats.h"
#include "tools/formats/step_text.h"

namespace badegg {
namespace {

/// An Egg is Japanese in every game, and an empty slot has no language.
uint32_t language_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const uint32_t language = plain.get("language");
  const bool says_so = !name_of(NameTable::language, record.generation(), language).empty() &&
                       (record.generation() != III || plain.get("flags.egg") == 0);
  return says_so ? language : kEnglish;
}

Player player_of(const Save& save) {
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  const AnyField& name = data_field(*save.layout, "trainer.name");
  return {number("trainer.tid"), number("trainer.sid"), number("trainer.gender") % 2,
          to_bytes(ByteView(save.contents).subspan(name.byte(), record_layout(III, Box).at("ot_name").size()))};
}

}  // namespace

void SettingOptions::declare(Options& options) {
  options.texts("--glitch-pp", glitch_pp_,
                "MOVE=PP that the game finds past its table of moves, or PP for all such moves");
}

Setting SettingOptions::setting_for(const Arguments& arguments, const Input& input, const AnyStored& record,
                                    bool has_mail) const {
  const Generation generation = record.generation();
  const Game usual = has_mail && generation == III ? Game::frlg : default_game(generation);
  Setting setting = {arguments.options.game.value_or(input.game.value_or(usual))};
  const std::optional<std::string>& charset = arguments.options.charset;
  if (generation != II && charset != "english") setting.language = language_of(record);
  if (generation == III) {
    // One Japanese record is weak evidence, and is gone by only where that game is known.
    const bool is_japanese = charset      ? charset == "japanese"
                             : input.save ? input.save->charset == &gen3_charset(kJapanese)
                                          : setting.language == kJapanese && setting.game == Game::frlg;
    if (is_japanese || setting.language == kJapanese) setting.language = is_japanese ? kJapanese : kEnglish;
    if (input.save) setting.player = player_of(*input.save);
  }
  for (const std::string_view text : glitch_pp_) {
    const size_t equals = text.find('=');
    const uint64_t move =
        equals == std::string_view::npos ? 0 : parse_up_to(UINT16_MAX, text.substr(0, equals), "the move");
    setting.glitch_pp[move] = parse_up_to(UINT8_MAX, text.substr(equals + 1), "a glitch move's PP");
  }
  return setting;
}

}  // namespace badegg
