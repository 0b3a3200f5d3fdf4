#include "tools/lab/html.h"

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
tr > th:first-child { position: sticky; left: 0 }
thead th { z-index: 1 } thead th:first-child { z-index: 2 }
.fields div { position: sticky; left: 6.5rem; max-width: calc(100vw - 10rem) }
.fields span { margin-right: 1rem }
.fields small { display: inline }
.cells td { text-align: center; padding: 0; border-left: 1px solid var(--card) }
.cells td.first { border-left: 3px solid var(--ink) }
.cells td, .legend span { color: #000 }
.bad_egg { background: #d55e00 } .egg { background: #f0e442 } .other_moves, .invisible { background: #cc79a7 }
.other_details, .changed { background: #a8d8f4 } .nothing { background: #e8e8e8 }
:is(.cells, .legend) :is(.other_species, .goal) { background: #0072b2; color: #fff }
)";

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe = replace_all(printable(text), "&", "&amp;");
  return replace_all(replace_all(replace_all(safe, "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
}

std::string element(const std::string& tag, const std::string& attributes, const std::string& markup) {
  return "<" + tag + (attributes.empty() ? "" : " " + attributes) + ">" + markup + "</" + tag + ">";
}

std::string attribute(const std::string& name, std::string_view text) { return name + "=\"" + escaped(text) + "\" "; }

std::string legend_item(std::string_view key, char letter, std::string_view text) {
  return element("li", "", element("span", attribute("class", key), std::string(1, letter)) + " " + escaped(text));
}

std::string map_page(std::string_view title, std::string_view about, const std::string& legend,
                     const std::string& table) {
  return std::string(kHead) + element("style", "", std::string(embedded::look).append(kMapStyle)) +
         element("title", "", escaped(title)) + element("h1", "", escaped(title)) + element("p", "", escaped(about)) +
         element("ul", attribute("class", "legend"), legend) +
         element("div", R"(class="map card" tabindex="0" role="region" aria-label="The map")",
                 element("table", "", table)) +
         "\n</html>\n";
}

}  // namespace badegg
