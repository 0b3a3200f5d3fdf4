#include "tools/diagnosis/default_names.h"

#include "codec/game/ids.h"
#include "codec/game/tables.h"

namespace badegg {
namespace {

/// National numbers 252 to 493. Generation II's table has the earlier ones.
constexpr std::string_view kLaterJapaneseNames =
    "キモリ ジュプトル ジュカイン アチャモ ワカシャモ バシャーモ ミズゴロウ ヌマクロー ラグラージ ポチエナ "
    "グラエナ ジグザグマ マッスグマ ケムッソ カラサリス アゲハント マユルド ドクケイル ハスボー ハスブレロ "
    "ルンパッパ タネボー コノハナ ダーテング スバメ オオスバメ キャモメ ペリッパー ラルトス キルリア "
    "サーナイト アメタマ アメモース キノココ キノガッサ ナマケロ ヤルキモノ ケッキング ツチニン テッカニン "
    "ヌケニン ゴニョニョ ドゴーム バクオング マクノシタ ハリテヤマ ルリリ ノズパス エネコ エネコロロ "
    "ヤミラミ クチート ココドラ コドラ ボスゴドラ アサナン チャーレム ラクライ ライボルト プラスル "
    "マイナン バルビート イルミーゼ ロゼリア ゴクリン マルノーム キバニア サメハダー ホエルコ ホエルオー "
    "ドンメル バクーダ コータス バネブー ブーピッグ パッチール ナックラー ビブラーバ フライゴン サボネア "
    "ノクタス チルット チルタリス ザングース ハブネーク ルナトーン ソルロック ドジョッチ ナマズン ヘイガニ "
    "シザリガー ヤジロン ネンドール リリーラ ユレイドル アノプス アーマルド ヒンバス ミロカロス ポワルン "
    "カクレオン カゲボウズ ジュペッタ ヨマワル サマヨール トロピウス チリーン アブソル ソーナノ ユキワラシ "
    "オニゴーリ タマザラシ トドグラー トドゼルガ パールル ハンテール サクラビス ジーランス ラブカス タツベイ "
    "コモルー ボーマンダ ダンバル メタング メタグロス レジロック レジアイス レジスチル ラティアス ラティオス "
    "カイオーガ グラードン レックウザ ジラーチ デオキシス ナエトル ハヤシガメ ドダイトス ヒコザル モウカザル "
    "ゴウカザル ポッチャマ ポッタイシ エンペルト ムックル ムクバード ムクホーク ビッパ ビーダル コロボーシ "
    "コロトック コリンク ルクシオ レントラー スボミー ロズレイド ズガイドス ラムパルド タテトプス トリデプス "
    "ミノムッチ ミノマダム ガーメイル ミツハニー ビークイン パチリス ブイゼル フローゼル チェリンボ チェリム "
    "カラナクシ トリトドン エテボース フワンテ フワライド ミミロル ミミロップ ムウマージ ドンカラス ニャルマー "
    "ブニャット リーシャン スカンプー スカタンク ドーミラー ドータクン ウソハチ マネネ ピンプク ペラップ "
    "ミカルゲ フカマル ガバイト ガブリアス ゴンベ リオル ルカリオ ヒポポタス カバルドン スコルピ "
    "ドラピオン グレッグル ドクロッグ マスキッパ ケイコウオ ネオラント タマンタ ユキカブリ ユキノオー マニューラ "
    "ジバコイル ベロベルト ドサイドン モジャンボ エレキブル ブーバーン トゲキッス メガヤンマ リーフィア グレイシア "
    "グライオン マンムー ポリゴンＺ エルレイド ダイノーズ ヨノワール ユキメノコ ロトム ユクシー エムリット "
    "アグノム ディアルガ パルキア ヒードラン レジギガス ギラティナ クレセリア フィオネ マナフィ ダークライ "
    "シェイミ アルセウス";

constexpr uint32_t kLastInJapanese = 493;

std::string_view japanese_name(uint32_t national) {
  static const std::vector<std::string_view> later = split(kLaterJapaneseNames, ' ');
  constexpr uint32_t kEarlier = 251;
  return national <= kEarlier ? gen2_japanese_name(national) : later.at(national - kEarlier - 1);
}

Codes codes_of(ByteView bytes, size_t code_size) {
  Codes codes(bytes.size() / code_size);
  for (size_t i = 0; i < codes.size(); ++i)
    codes[i] = code_size == 2 ? load16(bytes, 2 * i) : bytes[i] == 0xFF ? kEndOfName : bytes[i];
  return codes;
}

Codes spelt(std::string_view name, const Charset& charset) {
  Codes codes = codes_of(charset.encode(name, 22, 10), charset.code_size());
  codes.erase(std::ranges::find(codes, kEndOfName) + 1, codes.end());
  return codes;
}

/// By stored index. An unknown one, such as 0, has no name.
std::vector<Codes> species_names(Generation generation, uint32_t language) {
  const Charset& charset = generation == III ? gen3_charset(language) : gen4_charset();
  std::vector<Codes> all;
  for (const auto& [index, name] : names(NameTable::species, generation)) {
    all.resize(index + 1);
    const uint32_t national = find_species(generation, index)->national;
    if (language != kJapanese) all[index] = spelt(generation == V ? std::string(name) : in_capitals(name), charset);
    if (language == kJapanese && national <= kLastInJapanese) all[index] = spelt(japanese_name(national), charset);
  }
  return all;
}

/// Between the codes of Generations IV and V, by code.
struct Recodings {
  Codes older = Codes(0x10000, kEndOfName - 1), newer = older;

  Recodings() {
    for (const uint16_t code : {uint16_t{0}, kEndOfName}) older[code] = newer[code] = code;
    for (const std::string_view glyph : gen5_charset().glyphs()) {
      const uint16_t in_iv = spelt(glyph, gen4_charset())[0], in_v = spelt(glyph, gen5_charset())[0];
      older[in_v] = in_iv;
      newer[in_iv] = in_v;
    }
  }
};

const Recodings& recodings() {
  static const Recodings both;
  return both;
}

}  // namespace

Codes codes_of(const AnyPlain& record, const AnyField& text) {
  Codes codes = codes_of(record.bytes().subspan(text.byte(), text.size()), record.generation() == III ? 1 : 2);
  for (uint16_t& code : codes) code = record.generation() == V ? recodings().older[code] : code;
  return codes;
}

uint16_t stored_code(Generation generation, uint16_t code) { return generation == V ? recodings().newer[code] : code; }

const Codes& species_name(Generation generation, uint32_t species, uint32_t language) {
  static const std::vector<Codes> tables[3][2] = {{species_names(III, kEnglish), species_names(III, kJapanese)},
                                                  {species_names(IV, kEnglish), species_names(IV, kJapanese)},
                                                  {species_names(V, kEnglish), species_names(V, kJapanese)}};
  const std::vector<Codes>& table = tables[index_of(generation) - 1][language == kJapanese ? 1 : 0];
  return table[species < table.size() ? species : 0];
}

const Codes& default_name(const AnyPlain& record) {
  static const Codes english_egg = spelt("Egg", gen4_charset());
  static const Codes japanese_egg = spelt("タマゴ", gen4_charset());
  const uint32_t language = record.get("language");
  if (record.generation() >= IV && is_egg(record)) return language == kJapanese ? japanese_egg : english_egg;
  return species_name(record.generation(), record.get("species"), language);
}

}  // namespace badegg
