#include "properties/law.h"

#include <utility>

#include "codec/game/cipher.h"
#include "codec/save/save.h"
#include "corpus/generators/records.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::inline laws {
namespace {

// libFuzzer reads this section as further coverage.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(64) uint8_t observations[kObservations];

std::vector<Family>& registered() {
  static std::vector<Family> all;
  return all;
}

/// Half of the picks are of Generations III and IV, which have the most to go wrong.
constexpr size_t kPicks = 32;

bool has_skipped = false;
bool on_gen5 = false;
std::optional<std::string> notes;

/// "Generation III box record, species 300, ball 12".
void note_fields(const AnyPlain& record) {
  note("Generation " + std::string(roman(record.generation())) + (record.layout().is_party() ? " party" : " box") +
       " record");
  if (const Charset* charset = record.layout().list_charset()) note(std::string(charset->name()));
  for (const AnyField& field : record.layout().fields()) {
    const ByteView bytes = record.bytes().subspan(field.byte(), field.size());
    const std::string name(field.name);
    if (field.type == Type::text) {
      if (!filled_with(bytes, 0)) note(name + "_bytes " + to_hex(bytes));
    } else if (field.type == Type::computed ? !checksum_ok(record) : get(record, field) != 0) {
      note(name + " " + std::to_string(number_in(record.bytes(), field)));
    }
  }
}

AnyStored take(Choices& input, const Layout& layout) {
  AnyStored record(layout);
  input.fill(record.bytes());
  if (is_noting()) note_fields(decrypt(record));
  return record;
}

const Layout& layout_picked(size_t pick) {
  return on_gen5 ? record_layout(V, pick % 2 == 0 ? Box : Party)
                 : *all_layouts()[pick % kPicks < 16 ? pick % 16 : pick % 4];
}

const Layout& encrypted_layout_picked(Choices& input) { return layout_picked(input.below(encrypted_layouts().size())); }

void lend_laws(const Family& lender, Family& family) {
  for (const Law& law : lender.laws) {
    const auto names_it = [&](std::string_view name) { return name == lender.name || name == full_name(lender, law); };
    if (std::ranges::none_of(family.on_gen5, names_it) || std::ranges::any_of(family.except, names_it)) continue;
    const auto body = [lent = law.body](Choices& input) {
      on_gen5 = true;
      lent(input);
    };
    family.laws.push_back({std::string(lender.name) + "-" + law.name, body, law.turns});
  }
}

Bytes draw(Choices& choices, const Layout& layout) {
  const Bytes further = choices.bytes(96);
  Bytes input = record_input(any_record(choices, layout));
  append(input, further);
  return input;
}

}  // namespace

void require_equal(uint64_t got, uint64_t expected, std::string_view what) {
  if (got != expected) require_equal(std::to_string(got), std::to_string(expected), what);
}

void require_equal(std::string_view got, std::string_view expected, std::string_view what) {
  if (got != expected)
    throw BrokenLaw(std::string(what) + ": expected " + printable(expected) + ", got " + printable(got));
}

void require_same(ByteView got, ByteView expected, std::string_view what) {
  if (same_bytes(got, expected)) return;
  const size_t at = std::ranges::mismatch(got, expected).in1 - got.begin();
  const auto from_there = [&](ByteView bytes) {
    return at == bytes.size() ? "the end" : to_hex(bytes.subspan(at, std::min<size_t>(8, bytes.size() - at)));
  };
  require_equal(from_there(got), from_there(expected), std::string(what) + ", from byte " + std::to_string(at));
}

bool refuses(const std::function<void()>& body) {
  try {
    body();
    return false;
  } catch (const BadInput& refusal) {
    require(!cause_of(refusal).empty(), "a refusal names no cause");
    return true;
  }
}

void skip() { has_skipped = true; }
bool was_skipped() { return has_skipped; }

bool is_noting() { return notes.has_value(); }

void note(const std::string& words) {
  if (notes) notes->append(notes->empty() ? "" : ", ").append(words);
}

Registration::Registration(Family family) {
  std::vector<Family>& all = registered();
  const auto place = std::ranges::upper_bound(all, family.name, {}, &Family::name);
  all.insert(place, std::move(family));
}

const std::vector<Family>& families() {
  static const std::vector<Family> all = [] {
    std::vector<Family> whole = registered();
    for (Family& family : whole) {
      for (const Family& lender : registered()) lend_laws(lender, family);
    }
    return whole;
  }();
  return all;
}

bool is_on_gen5() { return on_gen5; }
void turn_to(const Family& family) { on_gen5 = !family.on_gen5.empty(); }

Generation pick_generation(Choices& input, std::initializer_list<Generation> earlier) {
  const Generation picked = input.pick(earlier);
  return on_gen5 ? V : picked;
}

std::string pick_any_layout(Choices& input) {
  const std::vector<std::string_view> keys = save_layout_keys();
  return std::string(input.pick(on_gen5 ? std::span(keys).last(2) : std::span(keys).first(keys.size() - 2)));
}

Bytes draw_input(const Family& family, Choices& choices) {
  turn_to(family);
  return family.draw != nullptr ? family.draw(choices) : choices.bytes(family.max_size);
}

std::optional<std::string> violation_of(const Law& law, ByteView input) {
  has_skipped = false;
  on_gen5 = false;
  try {
    Choices choices(input);
    law.body(choices);
    return std::nullopt;
  } catch (const BrokenLaw& violation) {
    return violation.what();
  } catch (const std::exception& error) {
    return "unexpected exception: " + printable(cause_of(error));
  }
}

std::string full_name(const Family& family, const Law& law) {
  return std::string(family.name) + "/" + std::string(law.name);
}

std::string failure_report(const Family& family, const Law& law, ByteView input) {
  notes.emplace();
  const std::string reason = violation_of(law, input).value_or("it failed once, but not again");
  const std::string words = std::exchange(notes, std::nullopt).value();
  const std::string name = full_name(family, law);
  return "FAILED " + name + ": " + reason + "\n  input:  " + (words.empty() ? counted(input.size(), "byte") : words) +
         "\n  replay: ci/properties " + name + " --input " + (input.empty() ? "''" : to_hex(input)) + "\n";
}

AnyStored take_record(Choices& input) { return take(input, layout_picked(input.byte())); }

AnyStored take_encrypted_record(Choices& input) { return take(input, encrypted_layout_picked(input)); }

Bytes record_input(const AnyStored& record) {
  const Layout& like =
      record.generation() == V ? record_layout(III, record.layout().is_party() ? Party : Box) : record.layout();
  Bytes input = {static_cast<uint8_t>(std::ranges::find(all_layouts(), &like) - all_layouts().begin())};
  append(input, record.bytes());
  return input;
}

Bytes draw_record(Choices& choices) { return draw(choices, layout_picked(choices.byte())); }

Bytes draw_encrypted_record(Choices& choices) { return draw(choices, encrypted_layout_picked(choices)); }

void observe(size_t behaviour) { observations[behaviour % kObservations] = 1; }

}  // namespace badegg::inline laws
