#include "fuzz/mutators.h"

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/oracle/oracle.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace badegg::inline fuzz {
namespace {

void mutate_bytes(Bytes& input, size_t max_size) {
  const size_t size = std::min(input.size(), max_size);
  input.resize(max_size);
  input.resize(LLVMFuzzerMutate(input.data(), size, max_size));
}

/// As the games write one: over the old name, whose end stays behind the terminator. Coverage never leads there.
void write_name(AnyPlain& record, const AnyField& field, Choices& choices) {
  const AnyPlain old = record;
  set(record, field, any_name(choices, charset_of(record), field));
  for (size_t at = field.byte() + field.size() - 1; at > field.byte() && record.bytes()[at] == 0; --at)
    record.bytes()[at] = old.bytes()[at];
}

/// libFuzzer's own mutations work on the plain form here, where the values that it saw compared are to be found.
AnyPlain mutated(AnyPlain record, Choices& choices) {
  const AnyField& field = choices.pick(record.layout().fields());
  switch (choices.below(8)) {
    case 0: return in_corner(choices, record, static_cast<Corner>(choices.below(kCornerNames.size())));
    case 1:
    case 2:
    case 3:
      field.type == Type::text ? write_name(record, field, choices) : set(record, field, edge_value(choices, field));
      break;
    default: LLVMFuzzerMutate(record.bytes().data(), record.bytes().size(), record.bytes().size());
  }
  return record;
}

void mutate_record(Bytes& input, AnyStored (*take)(Choices&), size_t max_size, Choices& choices) {
  if (choices.one_in(3)) {
    mutate_bytes(input, max_size);
    return;
  }
  Choices reader(input);
  const AnyStored old = take(reader);
  const Bytes rest = to_bytes(reader.rest());
  Bytes bytes = to_bytes(encrypt(mutated(decrypt(old), choices)).bytes());
  if (old.generation() != II && !choices.one_in(4)) oracle::reseal(number_of(old.generation()), bytes);
  input = record_input(AnyStored::from(old.layout(), bytes));
  append(input, rest);
}

void mutate_save(Bytes& input, Generation generation, size_t max_size, Choices& choices) {
  if (choices.one_in(3)) {
    mutate_bytes(input, max_size);
  } else {
    add_patch(input, generation, choices);
  }
  // Seals pile up, and would be cut off at the limit.
  if (choices.one_in(2) && input.size() + 8 * kPatchSize <= max_size) add_seals(input, generation);
}

}  // namespace

void mutate(Bytes& input, Shape shape, size_t max_size, Choices& choices) {
  switch (shape) {
    case Shape::choices: mutate_bytes(input, max_size); break;
    case Shape::record: mutate_record(input, take_record, max_size, choices); break;
    case Shape::encrypted_record: mutate_record(input, take_encrypted_record, max_size, choices); break;
    case Shape::either_record:
      mutate_record(input, choices.pick({take_record, take_encrypted_record}), max_size, choices);
      break;
    case Shape::gen2_save: mutate_save(input, II, max_size, choices); break;
    case Shape::gen3_save: mutate_save(input, III, max_size, choices); break;
    case Shape::gen4_save: mutate_save(input, IV, max_size, choices); break;
    case Shape::gen5_save: mutate_save(input, V, max_size, choices); break;
  }
  input.resize(std::min(input.size(), max_size));
}

}  // namespace badegg::inline fuzz
