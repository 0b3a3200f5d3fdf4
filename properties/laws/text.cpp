#include "corpus/records.h"
#include "properties/law.h"

namespace badegg {
namespace {

void for_each_name(const Plain& record, const std::function<void(const Field&)>& visit) {
  for (const Field& field : record.layout().fields()) {
    if (field.type == Type::text) visit(field);
  }
}

Plain take_plain(Choices& input) {
  const Stored record = take_record(input);
  return {record.layout(), record.bytes()};
}

void typed_text_reads_back(Choices& input) {
  Plain record = take_plain(input);
  for_each_name(record, [&](const Field& field) {
    const std::string name = any_name(input, charset_of(record), field);
    set(record, field.name, name);
    require_equal(get_text(record, field.name), name, field.name);
  });
}

const Registration kText({.name = "text",
                          .summary = "Names in every character set, both ways",
                          .shape = Shape::record,
                          .max_size = 400,
                          .cases = 2000,
                          .draw = draw_record,
                          .laws = {{"round-trip", typed_text_reads_back}}});

}  // namespace
}  // namespace badegg
