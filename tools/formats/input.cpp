#include "tools/formats/input.h"

#include "tools/text/hex.h"

namespace badegg {

std::string_view kind_key(Kind kind) { return kind == Kind::record ? "record" : kind == Kind::save ? "save" : "dump"; }
std::string_view source_key(Source source) { return source == Source::memory ? "memory" : "save"; }

LocatedRecord Input::pick(const std::optional<std::string>& at) const {
  if (!at) {
    if (kind == Kind::record && loose_records.size() == 1) return loose_records[0];
    throw Refusal(kind == Kind::save   ? "this is a save; pick a record with --at, such as --at party:1"
                  : kind == Kind::dump ? "this is a dump; pick a record with --at and its offset"
                                       : "this holds several records; pick one with --at and its number");
  }
  const std::optional<uint64_t> number = parse_number(*at);
  if (kind == Kind::record) {
    if (number && *number >= 1 && *number <= loose_records.size()) return loose_records[*number - 1];
    throw Refusal("--at must be 1-" + std::to_string(loose_records.size()) + " for this file of records");
  }
  if (save) {
    const SlotId where = parse_slot_id(*at);
    if (const std::optional<AnyStored> record = record_at(*save, where)) return {*record, where};
    throw Refusal("there is no record at " + *at);
  }
  for (const LocatedRecord& located : loose_records) {
    if (number ? located.offset == *number : located.where == parse_slot_id(*at)) return located;
  }
  const Layout& layout = record_layout(generation, Box);
  if (!number || *number > file.image.size() || file.image.size() - *number < layout.bytes())
    throw Refusal("there is no record at " + *at);
  return {AnyStored::within(layout, file.image, *number), std::nullopt, number};
}

void Input::refuse_hack() const {
  if (hack) throw RomHack("this is " + hack_text(*hack) + ". badegg knows only the retail games, and leaves it alone");
}

Bytes Input::file_with(const Save& edited) const {
  refuse_hack();
  if (!save) throw Refusal("this is a " + std::string(kind_key(kind)) + ", not a save");
  return rewrap(file, write_save(file.image, *save, edited));
}

Bytes Input::file_with(const Bytes& image, std::vector<std::string>& warnings) const {
  std::string obstacle = "the save has grown";
  try {
    if (image.size() == file.image.size() || file.layers.empty()) return rewrap(file, image);
  } catch (const BadInput& refusal) {
    obstacle = cause_of(refusal);
    obstacle.resize(std::min(obstacle.size(), obstacle.find(';')));
  }
  warnings.push_back(obstacle + "; the save is written bare, without its container");
  return image;
}

}  // namespace badegg
