#include "tools/conform/traits.h"

#include "codec/game/game_access.h"
#include "tools/conform/judge.h"
#include "tools/conform/tolerances.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

struct NamedTrait {
  std::string_view words;
  Generation first, last;
  bool (*holds)(const AnyPlain& record);
};

bool is_past_table(const AnyPlain& record, NameTable table, FieldName key) {
  return record.get(key) != 0 && name_of(table, record.generation(), record.get(key)).empty();
}

bool has_move_past_table(const AnyPlain& record) {
  return std::ranges::any_of(FieldGroup("moves"),
                             [&](FieldName move) { return is_past_table(record, NameTable::move, move); });
}

bool has_key_zero(const AnyPlain& record) {
  return record.generation() == III && record.get("pid") == load32(record.bytes(), 4);
}

constexpr std::string_view kKeyZero = "key 0", kBothSums = "ciphertext that adds up to the checksum",
                           kZeroAt64 = "zero ciphertext at 0x64";

using R = const AnyPlain&;
constexpr NamedTrait kNamedTraits[] = {
    {"a party record", II, V, [](R r) { return r.layout().is_party(); }},
    {"a species past the table", II, V, [](R r) { return is_past_table(r, NameTable::species, "species"); }},
    {"an item past the table", II, V, [](R r) { return is_past_table(r, NameTable::item, "held_item"); }},
    {"a move past the table", II, V, has_move_past_table},
    {"a Bad Egg", III, V, [](R r) { return inspect(encrypt(r)).verdict == Verdict::bad_egg; }},
    {"a wrong checksum", III, V, [](R r) { return !checksum_ok(r); }},
    {"checksum 0", III, V, [](R r) { return r.get("checksum") == 0; }},
    {kKeyZero, III, III, has_key_zero},
    {kBothSums, III, V, [](R r) { return !has_key_zero(r) && has_both_sums(r); }},
    {"a PID with its top bit set", III, V, [](R r) { return r.get("pid") >> 31 != 0; }},
    {"a shift value above 23", IV, V, [](R r) { return (r.get("pid") >> 13 & 31) >= kOrders.size(); }},
    {kZeroAt64, IV, V, [](R r) { return !has_open_flag(r) && load32(encrypt(r).bytes(), 0x64) == 0; }}};

constexpr std::string_view kPlainForm = "the plain form", kOrder = "block order ", kSetting = "setting ",
                           kSave = "save ";

void add_named_traits(Traits& traits, const AnyPlain& record) {
  const Generation generation = record.generation();
  for (const auto& [words, first, last, holds] : kNamedTraits) {
    if (generation >= first && generation <= last && holds(record)) traits.emplace(words);
  }
  const size_t order = generation == II ? 0 : order_number(generation, record.get("pid"));
  if (order != 0) traits.insert(std::string(kOrder) + std::to_string(order));
}

}  // namespace

AnyPlain simplest_record(const Layout& layout) {
  const auto build = [&] {
    AnyPlain record(layout);
    record.set("species", 1U);
    if (layout.generation() == II) return record;
    record.set("pid", uint32_t{kOrders.size()});
    record.set("language", 2U);
    if (layout.generation() == III) record.set("flags.has_species", 1U);
    if (layout.generation() == III) record.set("tid", 100U);  // Or PID 0 would make key 0 too.
    for (const FieldName name : FieldNames{"nickname", "ot_name"}) record.set(name, "A");
    return sealed(record);
  };
  thread_local std::unordered_map<const Layout*, AnyPlain> made;
  return made.contains(&layout) ? made.at(&layout) : made.emplace(&layout, build()).first->second;
}

std::vector<const AnyField*> unusual_fields(const AnyPlain& record) {
  const AnyPlain simplest = simplest_record(record.layout());
  std::vector<const AnyField*> fields;
  for (const AnyField& field : record.layout().fields()) {
    if (field.type != Type::computed && !same_field(record, simplest, field)) fields.push_back(&field);
  }
  return fields;
}

bool has_both_sums(const AnyPlain& record) {
  return checksum_ok(record) && !is_open(record.layout(), record.bytes()) &&
         data_sum(record.generation(), encrypt(record).bytes()) == record.get("checksum");
}

Traits traits_of(const Case& one) {
  if (one.save) return one.save->variant.empty() ? Traits() : Traits{std::string(kSave) + one.save->variant};
  const Request& request = one.request;
  const AnyPlain record = subject_of(request);
  Traits traits;
  add_named_traits(traits, record);
  for (const AnyField* field : unusual_fields(record)) {
    traits.insert(field->type == Type::text
                      ? std::string(field->name) +
                            "_bytes=" + to_hex(record.bytes().subspan(field->byte(), field->size()))
                      : std::string(field->name) + "=" + std::to_string(number_in(record.bytes(), *field)));
  }
  if (request.verb == Verb::guess && same_bytes(record.bytes(), request.bytes)) traits.emplace(kPlainForm);
  if (request.verb != Verb::set) return traits;
  traits.insert(std::string(kSetting) + family_of(request.key));
  add_named_traits(traits, edited(record, request.key, request.value));
  return traits;
}

Traits broad_traits_of(const AnyPlain& record) {
  Traits traits;
  add_named_traits(traits, record);
  std::erase_if(traits, [](const std::string& trait) { return trait.starts_with(kOrder); });
  if (has_open_flag(record)) traits.emplace("an open record");
  if (record.get("species") == 0) traits.emplace("no species");
  return traits;
}

bool passes_for_either_form(const Traits& traits) {
  return std::ranges::any_of(std::array{kKeyZero, kBothSums, kZeroAt64},
                             [&](auto trait) { return traits.contains(std::string(trait)); });
}

bool is_broad(std::string_view trait) {
  return std::ranges::count(kNamedTraits, trait, &NamedTrait::words) != 0 || trait == kPlainForm || trait == "pid=0" ||
         trait == "is_egg=1" || trait.starts_with("species=") || trait.starts_with(kOrder) ||
         trait.starts_with(kSetting) || trait.starts_with(kSave);
}

}  // namespace badegg::conform
