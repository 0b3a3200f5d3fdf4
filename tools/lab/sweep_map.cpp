#include "tools/formats/display.h"
#include "tools/lab/html.h"
#include "tools/lab/sweep.h"

namespace badegg {

std::string sweep_html(const Sweep& sweep, std::string_view title) {
  std::string legend, columns = "<th>shift / slot</th>", holders, rows;
  for (const SlotFate& fate : kSlotFates) legend += legend_item(fate.key, fate.letter, fate.words);
  for (size_t index = sweep.first; index < sweep.end; ++index) {
    const std::string name = to_string(box_slot(index));
    columns += element("th", "", name.substr(name.find(':') + 1));
    if (inspect(sweep.before[index]).verdict == Verdict::empty) continue;
    holders += element("span", "", element("small", "", name) + " " + escaped(display_of(sweep.before[index]))) + " ";
  }
  const std::string across = attribute("colspan", std::to_string(sweep.end - sweep.first));
  rows += element("tr", attribute("class", "fields"), "<th>before</th>" + element("td", across, holders));
  for (size_t shift = 0; shift < kShifts; ++shift) {
    std::string cells = element("th", "", std::to_string(4 * shift));
    for (size_t index = sweep.first; index < sweep.end; ++index) {
      const SlotFate& fate = *sweep.fates[shift][index];
      const std::string what = to_string(box_slot(index)) + ": " + display_of(sweep.after[shift][index]);
      cells += element("td", attribute("class", fate.key) + attribute("title", what), std::string(1, fate.letter));
    }
    rows += element("tr", attribute("class", "cells"), cells) + "\n";
  }
  return map_page(title,
                  "Emerald moves its boxes in memory by one of 32 shifts, at random. Each row is one of them, and each "
                  "cell shows what Glitzer Popping then makes of a slot.",
                  legend, element("thead", "", element("tr", "", columns)) + rows);
}

}  // namespace badegg
