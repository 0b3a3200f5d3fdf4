// Sweeps over every field, and random records.

#include <set>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "tools/conform/cases.h"
#include "tools/conform/keys.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

/// These decide whether the rest is read at all.
bool is_decisive(const AnyField& field) {
  return is_named(field, "species") || is_named(field, "flags.bad_egg") || is_named(field, "flags.party_open") ||
         is_named(field, "flags.box_open");
}

bool is_number(const AnyField& field) { return field.type != Type::text && field.type != Type::computed; }

const Layout& any_size(Choices& choices, Generation generation) {
  return record_layout(generation, choices.one_in(2) ? Party : Box);
}

/// Sets or clears the 16 bits on either side of the field.
void fill_neighbours(AnyPlain& record, const AnyField& field, bool set) {
  const size_t first = field.first_bit - std::min<size_t>(field.first_bit, 16);
  const size_t end = std::min(field.first_bit + field.width + 16, 8 * record.bytes().size());
  for (const AnyField& other : record.layout().fields()) {
    if (is_decisive(other)) continue;
    for (size_t bit = std::max(first, other.first_bit); bit < std::min(end, other.first_bit + other.width); ++bit) {
      set_bit(record.bytes(), bit, set);
    }
  }
}

/// Largest first, so that the first failing `set` has bits to follow.
using Values = std::set<uint32_t, std::greater<>>;

Values extremes(const AnyField& field) { return {0, field.mask()}; }

Values edges_and_bits(const AnyField& field) {
  Values values = {field.mask() - 1, field.mask() / 2};
  for (unsigned bit = 0; bit < field.width; ++bit) values.insert(1U << bit);
  for (const uint32_t extreme : extremes(field)) values.erase(extreme);
  return values;
}

/// The fields sit in ordinary records, since a record of zeros would hide which block was read.
Cases sweep(Generations generations, Values (*values_of)(const AnyField&), bool set_beside_both) {
  Cases reads;
  Cases sets;
  Choices choices = Choices::seeded(1);
  for (const Generation generation : generations) {
    for (const AnyField& field : record_layout(generation, Party).fields()) {
      if (!is_number(field)) continue;
      const bool in_party = in_group(field, "party") || choices.one_in(4);
      const AnyPlain base = ordinary_record(choices, record_layout(generation, in_party ? Party : Box));
      for (const uint32_t value : values_of(field)) {
        const bool set_beside = choices.one_in(2);
        for (const bool neighbours : {false, true}) {
          AnyPlain record = base;
          fill_neighbours(record, field, neighbours);
          set_number(record.bytes(), field, ~value & field.mask());
          if (is_named(field, "species")) record.set("species", base.get("species"));
          if (set_beside_both || neighbours == set_beside) {
            add_if_fair(sets, set_request(sealed(record), field, value), "edges of " + std::string(field.name));
          }
          set_number(record.bytes(), field, value);
          reads.push_back({request_for(Verb::read, encrypt(sealed(record))), "edges of " + std::string(field.name)});
        }
      }
    }
  }
  reads.insert(reads.end(), std::make_move_iterator(sets.begin()), std::make_move_iterator(sets.end()));
  return reads;
}

Request asking(Verb verb, const AnyPlain& record, bool as_plain) {
  return verb == Verb::encrypt || as_plain ? request_for(verb, record) : request_for(verb, encrypt(record));
}

}  // namespace

void add_if_fair(Cases& cases, Request request, std::string origin) {
  if (why_unfair(request).empty()) cases.push_back({std::move(request), std::move(origin)});
}

Request set_request(const AnyPlain& record, const AnyField& field, uint32_t bits) {
  AnyPlain result = record;
  set_number(result.bytes(), field, bits);
  return request_for(Verb::set, encrypt(record), std::string(field.name),
                     std::to_string(number_in(result.bytes(), field)));
}

Cases extreme_cases(Generations generations) { return sweep(generations, extremes, true); }
Cases bit_cases(Generations generations) { return sweep(generations, edges_and_bits, false); }

Cases damaged_guess_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(12);
  for (const Generation generation : generations) {
    for (int i = 0; i < 200 && generation != II; ++i) {
      AnyStored stored = encrypt(ordinary_record(choices, any_size(choices, generation)));
      flip_bit(stored.bytes(), choices.below(8 * (i % 2 == 0 ? 4 : frame_of(generation).box_size())));
      for (const bool as_plain : {false, true})
        add_if_fair(cases, asking(Verb::guess, decrypt(stored), as_plain), "a flipped bit");
    }
  }
  return cases;
}

void add_random_cases(Cases& cases, Choices& choices, Verb verb, Generation generation) {
  if (verb == Verb::steps) return add_step_cases(cases, choices, generation);
  const Layout& layout = any_size(choices, generation);
  const bool ordinary = verb == Verb::guess || choices.one_in(3);
  AnyPlain record = ordinary ? ordinary_record(choices, layout) : decrypt(any_record(choices, layout));
  if (verb == Verb::guess && choices.one_in(4)) {
    record = in_corner(choices, record, choices.pick({Corner::key_zero, Corner::checksum_zero, Corner::zero_at_0x64}));
  }
  // Drawing a record costs more than judging it, so each is used several times, with one field changed.
  for (int round = 0; round < 8; ++round) {
    const AnyField& field = choices.pick(layout.fields());
    AnyPlain varied = record;
    if (verb == Verb::set) {
      if (is_number(field)) add_if_fair(cases, set_request(record, field, edge_value(choices, field)), "random");
      continue;
    }
    if (round != 0 && is_number(field)) {
      set_number(varied.bytes(), field, edge_value(choices, field));
      if (!choices.one_in(8)) varied = sealed(varied);
    }
    add_if_fair(cases, asking(verb, varied, verb == Verb::guess && choices.one_in(2)), "random");
  }
}

Case ordinary_case(Choices& choices, const Case& model) {
  const Request& like = model.request;
  if (model.save) return ordinary_save_case(choices, model);
  const bool in_party = like.layout().is_party() || choices.one_in(4);
  const Layout& layout = record_layout(like.generation, in_party ? Party : Box);
  const AnyPlain record = ordinary_record(choices, layout);
  if (Request steps = like; like.verb == Verb::steps) {
    steps.bytes = to_bytes(encrypt(resized(record, like.layout().is_party() ? Party : Box)).bytes());
    return {steps};
  }
  if (like.verb != Verb::set) return {asking(like.verb, record, like.verb == Verb::guess && choices.one_in(2))};
  AnyPlain other = ordinary_record(choices, layout);
  while (layout.require(like.key).type == Type::text && other.get("language") != record.get("language")) {
    other = ordinary_record(choices, layout);
  }
  return {request_for(Verb::set, encrypt(record), like.key,
                      value_in(other.bytes(), layout.require(like.key), charset_of(other)))};
}

}  // namespace badegg::conform
