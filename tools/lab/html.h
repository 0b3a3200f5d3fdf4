#pragma once

#include <string>

/// What the lab's pages share. Text is escaped, and markup is not.
namespace badegg {

std::string escaped(std::string_view text);
std::string attribute(const std::string& name, std::string_view text);
std::string element(const std::string& tag, const std::string& attributes, const std::string& markup);

/// A swatch of that class, and what it means.
std::string legend_item(std::string_view key, char letter, std::string_view text);

/// A self-contained page: a paragraph, a legend, and a table whose rows of the class `cells` are coloured by theirs.
std::string map_page(std::string_view title, std::string_view about, const std::string& legend,
                     const std::string& table);

}  // namespace badegg
