#include "fuzz/mutators.h"

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

void mutate_bytes(Bytes& input, size_t max_size) {
  const size_t size = std::min(input.size(), max_size);
  input.resize(max_size);
  input.resize(LLVMFuzzerMutate(input.data(), size, max_size));
}

/// As the games write one: over the old name, whose end stays behind the terminator. Coverage never leads there.
void write_name(AnyPlain& record, const AnyField& field, Choices& choices) {
  const AnyPlain old = record;
  record.set(field, any_name(choices, charset_of(record), field));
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
      field.type == Type::text ? write_name(record, field, choices) : record.set(field, edge_value(choices, field));
      break;
    default: LLVMFuzzerMutate(record.bytes().data(), record.bytes().size(), record.bytes().size());
  }
  return record;
}

void mutate_record(Bytes& input, AnyStored (*take)(Choices&), Choices& choices) {
  Choices reader(input);
  const AnyStored record = encrypt(mutated(decrypt(take(reader)), choices));
  static Bytes bytes;
  bytes.assign(record.bytes().begin(), record.bytes().end());
  if (record.generation() != II && !choices.one_in(4)) oracle::reseal(number_of(record.generation()), bytes);
  input.resize(std::max(input.size(), 1 + bytes.size()));
  paste(input, 1, bytes);
}

}  // namespace

void mutate(Bytes& input, const Family& family, size_t max_size, Choices& choices) {
  if (choices.one_in(family.shape == Shape::save ? 4 : 2)) {
    mutate_bytes(input, max_size);
  } else if (family.shape == Shape::save) {
    family.patch(input, max_size, choices);
  } else {
    mutate_record(input, family.shape == Shape::record ? take_record : take_encrypted_record, choices);
  }
  input.resize(std::min(input.size(), max_size));
}

}  // namespace badegg
