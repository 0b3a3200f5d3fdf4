#pragma once

#include <filesystem>

namespace badegg {

/// Use this for every path that is made from text: on Windows, a plain string is not taken as UTF-8.
inline std::filesystem::path native_path(std::string_view text) { return std::u8string(text.begin(), text.end()); }

}  // namespace badegg
