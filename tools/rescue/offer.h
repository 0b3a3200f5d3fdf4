#pragma once

#include <variant>

#include "tools/formats/document.h"
#include "tools/rescue/repair.h"

namespace badegg {

/// The candidates that `repair` offers for a file: for a whole save, or for one record.
class Offer {
 public:
  Offer(const std::string& name, Bytes file, InputOptions options, const std::optional<std::string>& at);

  size_t size() const {
    return std::visit([](const auto& some) { return some.size(); }, repairs);
  }

  /// The candidate to write, from 1: the one that is picked, or else the first if it is sure and loses nothing.
  std::optional<size_t> number_to_write(size_t pick) const;

  bool leaves_damage(size_t number) const;
  Bytes file_with(size_t number, Warnings& warnings) const;
  Json json() const;

  Input input;
  std::optional<DamagedRecord> damaged;  ///< Unless it is about a whole save.
  std::variant<std::vector<SaveRepair>, std::vector<RecordRepair>> repairs;
  bool is_certain = false;
};

}  // namespace badegg
