#include "tools/lab/flip_map.h"

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"
#include "tools/text/unicode.h"

namespace badegg::embedded {
extern const std::string_view look;  // What all the pages share.
}

namespace badegg {
namespace {

// The colours are Okabe and Ito's, which stay apart for colour-blind readers; each cell has its letter as well.
constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
)";
constexpr std::string_view kMapStyle = R"(
.legend { display: flex; flex-wrap: wrap; gap: .3rem 1.4rem; padding: 0; list-style: none }
.legend span { display: inline-block; width: 1.5rem; text-align: center }
.map { max-height: 88vh; overflow: auto; padding: 0 }
table { border-spacing: 0; table-layout: fixed; width: 100%; min-width: 52rem; font: 12px/22px var(--mono) }
th { color: var(--faint); font-weight: normal; background: var(--card) }
thead th { position: sticky; top: 0; border-bottom: 1px solid var(--line) }
thead th:first-child { width: 6.5rem }
.fields td { padding-top: .5rem; font: .85rem/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
.fields span { margin-right: 1rem }
.fields small { display: inline }
.bits td { text-align: center; padding: 0; border-left: 1px solid var(--card) }
.bits td.first { border-left: 3px solid var(--ink) }
.bits td, .legend span { color: #000 }
.bad_egg { background: #d55e00 } .egg { background: #f0e442 } .other_moves { background: #cc79a7 }
.other_details { background: #a8d8f4 } .nothing { background: #e8e8e8 }
.bits .other_species, .legend .other_species { background: #0072b2; color: #fff }
)";

constexpr size_t kRowBits = 32;

std::string escaped(std::string_view text) {
  std::string safe = replace_all(printable(text), "&", "&amp;");
  return replace_all(replace_all(replace_all(safe, "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
}

std::string element(const std::string& tag, const std::string& attributes, const std::string& markup) {
  return "<" + tag + (attributes.empty() ? "" : " " + attributes) + ">" + markup + "</" + tag + ">";
}

std::string attribute(const std::string& name, std::string_view text) { return name + "=\"" + escaped(text) + "\" "; }

std::string legend(const std::vector<SingleFlip>& flips) {
  std::string items;
  for (const FlipEffectName& effect : kFlipEffects) {
    const auto count = std::ranges::count_if(flips, [&](const SingleFlip& f) { return &name_of(f.effect) == &effect; });
    const std::string swatch = element("span", attribute("class", effect.key), std::string(1, effect.letter));
    items += element("li", "", swatch + " " + escaped(effect.words) + ": " + std::to_string(count));
  }
  return element("ul", attribute("class", "legend"), items);
}

/// Each field of the row in full: its columns, its name and value, and which of its bits these are.
std::string labels_row(const AnyPlain& record, std::span<const SingleFlip> row) {
  const auto span_text = [](size_t first, size_t count) {
    return std::to_string(first) + (count > 1 ? "-" + std::to_string(first + count - 1) : "");
  };
  std::string labels;
  for (size_t first = 0, width = 0; first < row.size(); first += width) {
    const AnyField& field = *row[first].field;
    for (width = 1; first + width < row.size() && row[first + width].field == &field;) ++width;
    const std::string part = width < field.width ? ", its bits " + span_text(row[first].field_bit, width) : "";
    const std::string label = std::string(field.name) + " = " + value_text(record, field) + part;
    labels += element("span", "", element("small", "", "+" + span_text(first, width)) + " " + escaped(label)) + " ";
  }
  const std::string cell = element("td", attribute("colspan", std::to_string(kRowBits)), labels);
  return element("tr", attribute("class", "fields"), "<th></th>" + cell) + "\n";
}

std::string bits_row(size_t first, std::span<const SingleFlip> row) {
  std::string cells = element("th", "", "0x" + hex_digits(first / 8, 2) + " / " + std::to_string(first));
  for (size_t i = 0; i < row.size(); ++i) {
    const FlipEffectName& effect = name_of(row[i].effect);
    const std::string title = "bit " + std::to_string(first + i) + ", " + std::string(row[i].field->name) + " bit " +
                              std::to_string(row[i].field_bit) + ": " + std::string(effect.words);
    const std::string classes = std::string(effect.key) + (i == 0 || row[i].field != row[i - 1].field ? " first" : "");
    cells += element("td", attribute("class", classes) + attribute("title", title), std::string(1, effect.letter));
  }
  return element("tr", attribute("class", "bits"), cells) + "\n";
}

}  // namespace

std::string fields_label(std::span<const SingleFlip> flips) {
  std::vector<std::string> groups;
  std::string label;
  for (const SingleFlip& flip : flips) {
    const std::string name(flip.field->name);
    const std::string group = name.substr(0, name.find('.', in_group(*flip.field, "party") ? 6 : 0));
    if (std::ranges::find(groups, group) != groups.end()) continue;
    label.append(groups.empty() ? "" : ", ").append(group);
    groups.push_back(group);
  }
  return label;
}

std::string flip_map_html(const AnyStored& record, std::string_view title) {
  const std::vector<SingleFlip> flips = single_flips(record);
  const AnyPlain plain = decrypt(record);
  std::string columns = "<th>byte / bit</th>";
  for (size_t bit = 0; bit < kRowBits; ++bit) columns += element("th", "", "+" + std::to_string(bit));
  std::string rows;
  for (size_t first = 0; first < flips.size(); first += kRowBits) {
    const std::span<const SingleFlip> row = std::span(flips).subspan(first, kRowBits);
    rows.append(labels_row(plain, row)).append(bits_row(first, row));
  }
  const std::string heading = escaped(title) + ": every single flip";
  const std::string about = "Generation " + std::string(roman(record.generation())) + ", block order " +
                            order_text(record.generation(), plain.get("pid")) +
                            ". Each cell is a stored bit, and shows what the player sees once that bit is flipped and "
                            "the game has read the species. Its number is its row's plus its column's.";
  const std::string table = element("table", "", element("thead", "", element("tr", "", columns)) + rows);
  return std::string(kHead) + element("style", "", std::string(embedded::look).append(kMapStyle)) +
         element("title", "", heading) + element("h1", "", heading) + element("p", "", about) + legend(flips) +
         element("div", R"(class="map card" tabindex="0" role="region" aria-label="The map")", table) + "\n</html>\n";
}

}  // namespace badegg
