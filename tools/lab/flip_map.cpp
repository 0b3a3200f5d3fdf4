#include "tools/lab/flip_map.h"

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"
#include "tools/lab/html.h"

namespace badegg {
namespace {

constexpr size_t kRowBits = 32;

std::string legend(const std::vector<SingleFlip>& flips) {
  std::string items;
  for (const FlipEffectName& effect : kFlipEffects) {
    const auto count = std::ranges::count_if(flips, [&](const SingleFlip& f) { return &name_of(f.effect) == &effect; });
    items += legend_item(effect.key, effect.letter, std::string(effect.words) + ": " + std::to_string(count));
  }
  return items;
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
  const std::string cell = element("td", attribute("colspan", std::to_string(kRowBits)), element("div", "", labels));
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
  return element("tr", attribute("class", "cells"), cells) + "\n";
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
  const std::string about = "Generation " + std::string(roman(record.generation())) + ", block order " +
                            order_text(record.generation(), plain.get("pid")) +
                            ". Each cell is a stored bit, and shows what the player sees once that bit is flipped and "
                            "the game has read the species. Its number is its row's plus its column's.";
  return map_page(std::string(title) + ": every single flip", about, legend(flips),
                  element("thead", "", element("tr", "", columns)) + rows);
}

}  // namespace badegg
