#include "properties/law.h"

#include <utility>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

// libFuzzer reads this section as further coverage. It does so after every input, so only what has been seen has a
// place.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(64) uint8_t observations[2048];

std::vector<Family>& registered() {
  static std::vector<Family> all;
  return all;
}

bool has_skipped = false;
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
    } else if (field.type == Type::computed ? !checksum_ok(record) : record.get(field) != 0) {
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

/// A quarter are of Generation II, which has least to go wrong. The others are as `encrypted_layout_picked` has them.
const Layout& layout_picked(size_t pick) {
  const size_t number = pick % 48;
  return *all_layouts()[number < all_layouts().size() ? number : number % encrypted_layouts().size()];
}

const Layout& encrypted_layout_picked(size_t pick) { return *encrypted_layouts()[pick % encrypted_layouts().size()]; }

Bytes draw(Choices& choices, const Layout& layout) {
  const Bytes further = choices.bytes(96);
  Bytes input = record_input(any_record(choices, layout));
  append(input, further);
  return input;
}

}  // namespace

void fail(std::string_view reason) { throw BrokenLaw(std::string(reason)); }

void require_equal(uint64_t got, uint64_t expected, std::string_view what) {
  if (got != expected) require_equal(std::to_string(got), std::to_string(expected), what);
}

void require_equal(std::string_view got, std::string_view expected, std::string_view what) {
  if (got != expected) fail(std::string(what) + ": expected " + printable(expected) + ", got " + printable(got));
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

const std::vector<Family>& families() { return registered(); }

Bytes draw_input(const Family& family, Choices& choices) {
  return family.draw != nullptr ? family.draw(choices) : choices.bytes(family.max_size);
}

std::optional<std::string> violation_of(const Law& law, ByteView input) {
  has_skipped = false;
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

AnyStored take_encrypted_record(Choices& input) { return take(input, encrypted_layout_picked(input.byte())); }

Bytes record_input(const AnyStored& record) {
  Bytes input = {static_cast<uint8_t>(std::ranges::find(all_layouts(), &record.layout()) - all_layouts().begin())};
  append(input, record.bytes());
  return input;
}

Bytes draw_record(Choices& choices) { return draw(choices, layout_picked(choices.byte())); }

Bytes draw_encrypted_record(Choices& choices) { return draw(choices, encrypted_layout_picked(choices.byte())); }

void observe(size_t behaviour) {
  static std::array<uint16_t, kBehaviours> places;
  static uint16_t taken = 0;
  if (places.at(behaviour) == 0) places[behaviour] = ++taken;
  observations[places[behaviour] % std::size(observations)] = 1;
}

}  // namespace badegg
