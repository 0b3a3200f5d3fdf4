// Records and saves from a string of choices, which a property-testing library draws and shrinks.

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "corpus/generators/records.h"
#include "tools/bindings/call.h"
#include "tools/conform/keys.h"
#include "tools/conform/traits.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::bindings {
namespace {

/// Big-endian, so that a string that sorts earlier holds smaller numbers. Once the data run out, nothing is capped.
class Words {
 public:
  explicit Words(ByteView data) : data_(data) {}

  uint32_t next() {
    uint32_t word = 0;
    for (size_t at = 4 * taken_++; at < 4 * taken_; ++at) word = word << 8 | (at < data_.size() ? data_[at] : 0xFF);
    return word;
  }
  size_t taken() const { return taken_; }

 private:
  ByteView data_;
  size_t taken_ = 0;
};

Generation required_generation(const Call& call) {
  if (const std::optional<Generation> generation = call.generation()) return *generation;
  throw Refusal("the option generation is needed");
}

/// Nearly every random word leaves the field as it was drawn. As the word shrinks so does the field, and at 0 it is the
/// simplest record's. So a failure shrinks to the fields that it needs, each at the least value that shows it.
void cap(AnyPlain& record, const AnyPlain& simplest, const AnyField& field, uint32_t word, bool stays_real) {
  if (word >= 1U << 24) return;
  if (field.type == Type::text) {
    if (word == 0) paste(record.bytes(), field.byte(), simplest.bytes().subspan(field.byte(), field.size()));
    return;
  }
  const uint32_t least = get_number(simplest.bytes(), field);
  uint32_t value = word == 0 ? least : std::min(get_number(record.bytes(), field), word);
  write_bits(record.bytes(), field, value);
  while (stays_real && value > least && field.names != NameTable::none && !has_known_id(record, field))
    write_bits(record.bytes(), field, --value);
}

std::string description_of(const AnyPlain& record) {
  std::vector<std::string> parts;
  for (const AnyField* field : conform::unusual_fields(record)) {
    const std::string value = conform::value_in(record.bytes(), *field, charset_of(record));
    parts.push_back(std::string(field->name) + " " + (field->type == Type::text ? in_quotes(value) : value));
  }
  return parts.empty() ? "the simplest record" : joined(parts);
}

Result record(const Call& call) {
  enum Kind : uint8_t { ordinary, wild, damaged };
  const size_t kind = call.choice("kind", {"ordinary", "wild", "damaged"}).value_or(ordinary);
  const Layout& layout = record_layout(required_generation(call), call.flag("party") ? Party : Box);
  Words words(call.data);
  Choices choices = Choices::seeded(words.next());
  const size_t bit = words.next() % (8 * frame_of(std::max(layout.generation(), III)).data_size());
  AnyPlain plain = kind == wild ? wild_record(choices, layout) : ordinary_record(choices, layout);
  const AnyPlain simplest = conform::simplest_record(layout);
  for (const AnyField& field : layout.fields()) {
    if (field.type != Type::computed) cap(plain, simplest, field, words.next(), kind != wild);
  }
  Bytes stored = to_bytes(encrypt(sealed(plain)).bytes());
  std::string description = description_of(plain);
  if (kind == damaged) {
    const size_t flipped =
        layout.generation() == II ? bit % (8 * stored.size()) : 8 * frame_of(layout.generation()).data_at + bit;
    flip_bit(stored, flipped);
    description += "; then stored bit " + std::to_string(flipped) + " flipped";
  }
  return {json_line({{"description", description}, {"choices", words.taken()}}), std::move(stored)};
}

/// Those in a container, or on which tools may differ, are left to conform.
conform::Case sound_save(Choices& choices, Generation generation) {
  for (;;) {
    conform::Case one = conform::random_save_cases(choices, generation, 0)[0];
    if (one.save->latitude == conform::Latitude::none) return one;
  }
}

Result save(const Call& call) {
  const bool is_hostile = call.choice("kind", {"sound", "hostile"}) == 1;
  Words words(call.data);
  Choices choices = Choices::seeded(words.next());
  const Generation generation = required_generation(call);
  const conform::Case one = is_hostile ? conform::hostile_case(choices, generation) : sound_save(choices, generation);
  return {json_line({{"description", one.origin}, {"game", one.save->game}, {"choices", words.taken()}}),
          one.save->file};
}

const Handler kGenerators[] = {{"record", "generation kind party", record}, {"save", "generation kind", save}};

}  // namespace
}  // namespace badegg::bindings
