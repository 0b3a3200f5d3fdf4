// PKHeX's dumps of one box or of all.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/formats/input.h"

namespace badegg {
namespace {

void each_record_keeps_its_slot(Choices& input) {
  struct Kind {
    const Layout* layout;
    unsigned slots, boxes;
  };
  const auto [layout, slots, boxes] = input.pick<Kind>({{&record_layout(III, Box), 30, 14},
                                                        {&record_layout(IV, Box), 30, 18},
                                                        {&record_layout(V, Box), 30, 24},
                                                        {&list_entry_layout(gen2_charset("english"), Party), 20, 14},
                                                        {&list_entry_layout(gen2_charset("japanese"), Party), 30, 9}});
  const size_t count = input.one_in(8) ? slots * boxes : slots;
  std::map<size_t, AnyStored> placed;
  for (size_t left = input.between(1, 4); left > 0; --left) {
    Choices choices = Choices::seeded(input.byte());
    AnyStored record = encrypt(ordinary_record(choices, *layout));
    if (!placed.empty() && input.one_in(2)) flip_bit(record.bytes(), 8 * size_t{0x22} + input.below(8));
    placed.emplace(input.below(count), record);
  }
  Bytes file;
  for (size_t index = 0; index < count; ++index)
    append(file, record_file_bytes(placed.contains(index) ? placed.at(index) : empty_slot(*layout), Form::stored));

  const Input read = detect(input.pick({"", "boxdata BOX 1.bin"}), file);
  require_equal(read.loose_records.size(), placed.size(), "records");
  for (const auto& [index, record] : placed) {
    const std::string where = "box:" + std::to_string(index / slots + 1) + ":" + std::to_string(index % slots + 1);
    require(read.pick(where).record == record, where + " is misread");
  }
}

void noise_of_that_size_is_no_dump(Choices& input) {
  const size_t size = input.pick({1460, 1890, 2400, 4080});
  require(refuses([&] { detect("", Choices::seeded(input.word()).bytes(size)); }), "noise is read as boxes");
}

const Registration kBoxDumps({.name = "box-dump",
                              .summary = "PKHeX's dumps of boxes",
                              .max_size = 40,
                              .cases = 300,
                              .takes_turns = true,
                              .laws = {{"slots", each_record_keeps_its_slot, 4},
                                       {"noise", noise_of_that_size_is_no_dump}}});

}  // namespace
}  // namespace badegg
