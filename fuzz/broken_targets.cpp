// Targets that are broken on purpose, to prove that ci/fuzz rings the alarm. They run only when named.

#include "properties/law.h"

namespace badegg {
namespace {

bool is_tripped(Choices& input) { return as_text(input.rest()).find('!') != std::string_view::npos; }

void breaks_a_law(Choices& input) { require(!is_tripped(input), "broken on purpose"); }

/// A minimiser that took any failure would drift from the second law to the first.
Family broken_twice() {
  const auto is_not_short = [](Choices& input) { require(input.rest().size() != 1, "broken on purpose"); };
  return {.name = "broken-twice",
          .summary = "Broken on purpose",
          .max_size = 64,
          .laws = {{"short", is_not_short}, {"alarm", breaks_a_law}}};
}

void reads_past_the_end(Choices& input) {
  const Bytes bytes(1);
  const volatile uint8_t* past = bytes.data() + (is_tripped(input) ? 1 : 0);
  require(*past == 0, "the byte is not zero");
}

/// Saves are allocated in a way of their own.
void reads_past_a_save(Choices& input) {
  const Bytes bytes(0x20000);
  const volatile uint8_t* last = bytes.data() + bytes.size() - (is_tripped(input) ? 0 : 1);
  require(*last == 0, "the byte is not zero");
}

/// The read is made by the core's inline code, as the codec's own objects have it.
void reads_past_a_field(Choices& input) {
  const Bytes bytes(2);
  const ByteView claimed(bytes.data(), is_tripped(input) ? 4 : 2);
  const AnyField field("last", claimed.size() - 2, 0, 16);
  require(get_value(claimed, field, gen5_charset()) == Value(0U), "the field is not zero");
}

void hangs(Choices& input) {
  const volatile bool stuck = is_tripped(input);
  while (stuck) {
  }
}

void exhausts_memory(Choices& input) {
  const Bytes bytes(is_tripped(input) ? size_t{8} << 30 : 1);
  const volatile uint8_t* first = bytes.data();
  require(*first == 0, "the byte is not zero");
}

Family broken(std::string_view name, void (*body)(Choices&)) {
  return {.name = name, .summary = "Broken on purpose", .max_size = 64, .laws = {{"alarm", body}}};
}

const Registration kAlarms[] = {Registration(broken_twice()),
                                Registration(broken("broken-law", breaks_a_law)),
                                Registration(broken("broken-read", reads_past_the_end)),
                                Registration(broken("broken-large-read", reads_past_a_save)),
                                Registration(broken("broken-core-read", reads_past_a_field)),
                                Registration(broken("broken-hang", hangs)),
                                Registration(broken("broken-memory", exhausts_memory))};

}  // namespace
}  // namespace badegg
