#include "tools/subject/inputs.h"

#include "corpus/generators/records.h"
#include "tools/conform/traits.h"

namespace badegg::subject {
namespace {

constexpr std::array kAll = {III, IV, II, V};

/// The first byte of an input about a save. Its second picks the generation, and the next four are a seed.
constexpr uint8_t kSaveMark = 0xFF, kHostileMark = 0xFE;

/// A byte each for the layout, for whether to leave the checksum wrong, and for the field to set; that field's value;
/// and then the record.
struct RecordInput {
  AnyPlain record;
  bool keeps_checksum = false;
  uint8_t field = 0;
  uint32_t value = 0;

  static RecordInput from(ByteView bytes) {
    Choices choices(bytes);
    const uint8_t kind = choices.byte() % (2 * kAll.size());
    RecordInput input = {AnyPlain(record_layout(kAll[kind / 2], kind % 2 == 0 ? Box : Party)), choices.byte() == 1,
                         choices.byte(), choices.word()};
    choices.fill(input.record.bytes());
    return input;
  }

  Bytes bytes() const {
    const auto kind =
        2 * (std::ranges::find(kAll, record.generation()) - kAll.begin()) + (record.layout().is_party() ? 1 : 0);
    Bytes input = {static_cast<uint8_t>(kind), static_cast<uint8_t>(keeps_checksum), field, 0, 0, 0, 0};
    store32(input, 3, value);
    append(input, record.bytes());
    return input;
  }
};

bool holds_a_number(const AnyField& field) { return field.type != Type::text && field.type != Type::computed; }

/// The kth field gets a + kb modulo a prime above every id. As a and b run through it, any two fields meet with every
/// pair of values, which no compiler can hide from us as it can from coverage.
AnyPlain next_of_all_pairs(const Layout& layout, Choices& choices) {
  const uint32_t prime = layout.generation() == II    ? 257
                         : layout.generation() == III ? 419
                         : layout.generation() == IV  ? 541
                                                      : 653;
  static std::map<Generation, uint32_t> turns;
  const uint32_t turn = turns.try_emplace(layout.generation(), choices.below(uint64_t{prime} * prime)).first->second++;
  AnyPlain record = simplest_record(layout);
  for (uint32_t value = turn % prime; const AnyField& field : layout.fields()) {
    if (!holds_a_number(field) || in_group(field, "flags")) continue;
    set_number(record.bytes(), field, (field.width > 16 ? choices.word() : value) % (uint64_t{field.limit} + 1));
    value = (value + turn / prime) % prime;
  }
  return record;
}

Generation worthwhile_generation(Choices& choices, const Examiner& examiner, bool for_saves) {
  std::vector<Generation> answered;
  for (const auto& [kind, count] : examiner.answered()) {
    if ((kind.second >= Verb::load) == for_saves) answered.push_back(kind.first);
  }
  return answered.empty() || choices.one_in(for_saves ? 4 : 16) ? choices.pick(kAll) : choices.pick(answered);
}

void mutate_record(AnyPlain& record, Choices& choices, ByteMutator mutate_bytes) {
  const AnyField& field = choices.pick(record.layout().fields());
  const uint32_t way = choices.below(8);
  if (way == 0) {
    record = in_corner(choices, record, static_cast<Corner>(choices.below(kCornerNames.size())));
  } else if (way < 4 && holds_a_number(field)) {
    set_number(record.bytes(), field, edge_value(choices, field));
  } else if (way < 4 && field.type == Type::text) {
    record.set(field, any_name(choices, charset_of(record), field));
  } else if (mutate_bytes != nullptr) {
    mutate_bytes(record.bytes().data(), record.bytes().size(), record.bytes().size());
  }
}

}  // namespace

Cases cases_in(ByteView input, const Subject& subject, const Scope& scope) {
  Choices header(input);
  const uint8_t mark = header.byte();
  const bool is_sound_save = scope.saves && (mark == kSaveMark || (!scope.records && !scope.hostile_saves));
  if (is_sound_save || (scope.hostile_saves && (mark == kHostileMark || !scope.records))) {
    const Generation generation = kAll[header.byte() % kAll.size()];
    Choices choices = Choices::seeded(header.word());
    if (!is_sound_save) return {hostile_case(choices, generation)};
    for (;;) {
      Cases cases = random_save_cases(choices, generation, 0);
      if (!cases[0].save->is_wrapped) return cases;
    }
  }
  const RecordInput given = RecordInput::from(input);
  const AnyPlain record = given.keeps_checksum ? given.record : sealed(given.record);
  Cases cases = {{request_for(Verb::read, encrypt(record))}};
  if (subject.encrypt != nullptr && record.generation() != II)
    add_if_fair(cases, request_for(Verb::encrypt, record), "");
  const AnyField& field = record.layout().fields()[given.field % record.layout().fields().size()];
  if (subject.set != nullptr && holds_a_number(field))
    add_if_fair(cases, set_request(record, field, given.value % (uint64_t{field.limit} + 1)), "");
  return cases;
}

Bytes mutated_input(ByteView input, Choices& choices, const Examiner& examiner, const Scope& scope,
                    ByteMutator mutate_bytes) {
  // A sound save takes as long as hundreds of records, and a hostile one as dozens.
  const bool is_sound_save = scope.saves && choices.one_in(scope.records ? 1000 : 10);
  if (is_sound_save || !scope.records || (scope.hostile_saves && choices.one_in(100))) {
    const Generation generation = worthwhile_generation(choices, examiner, true);
    Bytes save = {is_sound_save ? kSaveMark : kHostileMark,
                  static_cast<uint8_t>(std::ranges::find(kAll, generation) - kAll.begin())};
    append(save, choices.bytes(4));
    return save;
  }
  RecordInput next = RecordInput::from(input);
  const Generation generation = worthwhile_generation(choices, examiner, false);
  const Layout& layout = record_layout(generation, choices.one_in(4) ? Party : Box);
  const uint32_t way = choices.below(16);
  if (way < 9) {
    next.record = next_of_all_pairs(layout, choices);
  } else if (way < 10) {
    next.record = decrypt(any_record(choices, layout));
  } else {
    mutate_record(next.record, choices, mutate_bytes);
  }
  next.keeps_checksum = way >= 9 && choices.one_in(4);
  next.field = choices.below(next.record.layout().fields().size());
  const AnyField& field = next.record.layout().fields()[next.field];
  next.value = holds_a_number(field) ? edge_value(choices, field) : 0;
  return next.bytes();
}

}  // namespace badegg::subject
