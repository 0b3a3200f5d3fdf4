#include "tools/lab/flip_map.h"

#include "codec/game/cipher.h"
#include "tools/lab/field_text.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

// The colours are Okabe and Ito's, which stay apart for colour-blind readers; each cell has its letter as well.
constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; overflow-wrap: anywhere }
.legend { display: flex; flex-wrap: wrap; gap: .3rem 1.4rem; padding: 0; list-style: none }
.legend span { display: inline-block; width: 1.5rem; text-align: center }
.map { overflow-x: auto }
table { border-spacing: 2px 0; table-layout: fixed; width: 100%; min-width: 50rem }
th { font: 12px ui-monospace, monospace; color: #555 }
thead th:first-child { width: 5.5rem }
td { font: 12px/22px ui-monospace, monospace; text-align: center; padding: 0 }
.fields td { font: 11px/16px system-ui, sans-serif; text-align: left; padding: 0 3px; border: solid #777; border-width: 0 0 0 1px;
  overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
.bits td { border-bottom: 8px solid #fff }
.bits td:hover { outline: 2px solid #000 }
.bad_egg { background: #d55e00; color: #fff } .egg { background: #f0e442 } .other_species { background: #0072b2; color: #fff }
.other_moves { background: #cc79a7 } .other_details { background: #a8d8f4 } .nothing { background: #e8e8e8 }
</style>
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

/// Fields of a bit or two have no room for their own names, so they go by their group's.
std::string label_of(const AnyPlain& record, const AnyField& field) {
  if (field.width <= 2) return std::string(field.group().empty() ? field.name : field.group());
  return field.width < 8 ? std::string(field.name) : std::string(field.name) + " = " + value_text(record, field);
}

std::string labels_row(const AnyPlain& record, std::span<const SingleFlip> row) {
  std::string cells = "<th></th>";
  while (!row.empty()) {
    const std::string label = label_of(record, *row[0].field);
    size_t width = 1;
    while (width < row.size() && label_of(record, *row[width].field) == label) ++width;
    cells += element("td", attribute("colspan", std::to_string(width)) + attribute("title", label), escaped(label));
    row = row.subspan(width);
  }
  return element("tr", attribute("class", "fields"), cells) + "\n";
}

std::string bits_row(size_t first, std::span<const SingleFlip> row) {
  std::string cells = element("th", "", "0x" + hex_digits(first / 8, 2) + " / " + std::to_string(first));
  for (size_t i = 0; i < row.size(); ++i) {
    const FlipEffectName& effect = name_of(row[i].effect);
    const std::string title = "bit " + std::to_string(first + i) + ", " + std::string(row[i].field->name) + " bit " +
                              std::to_string(row[i].field_bit) + ": " + std::string(effect.words);
    cells += element("td", attribute("class", effect.key) + attribute("title", title), std::string(1, effect.letter));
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
                            order_text(record.generation(), get(plain, "pid")) +
                            ". Each cell is a stored bit, and shows what the player sees once that bit is flipped and "
                            "the game has read the species. Point at a cell for its number.";
  const std::string table = element("table", "", element("thead", "", element("tr", "", columns)) + rows);
  return std::string(kHead) + element("title", "", heading) + element("h1", "", heading) + element("p", "", about) +
         legend(flips) + element("div", attribute("class", "map"), table) + "\n</html>\n";
}

}  // namespace badegg::inline lab
