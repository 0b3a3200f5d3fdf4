#include "tools/lab/goal.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "tools/formats/derived_keys.h"
#include "tools/formats/field_text.h"
#include "tools/formats/name_matching.h"
#include "tools/formats/step_text.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

struct Range {
  int64_t low, high;
};

/// "5", "5..50", or what follows a key in "level>=5". `number` reads one end.
Range parse_range(std::string_view text, const Range& all, const auto& number) {
  const size_t length = text.starts_with("<=") || text.starts_with(">=") ? 2 : 1, dots = text.find("..");
  const std::string_view rest = text.substr(length);
  const int64_t gap = length == 2 ? 0 : 1;
  const Range range = text[0] == '<'   ? Range{all.low, number(rest) - gap}
                      : text[0] == '>' ? Range{number(rest) + gap, all.high}
                      : dots == std::string_view::npos
                          ? Range{number(rest), number(rest)}
                          : Range{number(text.substr(1, dots - 1)), number(text.substr(dots + 2))};
  if (range.low > range.high) throw Refusal("no value is in the range " + in_quotes(text));
  return range;
}

Pins pins_of(const AnyField& field, uint32_t mask, uint32_t value) {
  Pins pins;
  for (size_t n = 0; n < field.size(); ++n) {
    const auto byte = [&](uint64_t bits) { return static_cast<uint8_t>(bits << field.first_bit % 8 >> 8 * n); };
    if (byte(mask) != 0) pins.push_back({static_cast<uint16_t>(field.byte() + n), byte(mask), byte(value & mask)});
  }
  return pins;
}

/// A range is a few blocks, in each of which the high bits are fixed and the low ones free.
void add_ways(std::vector<Pins>& ways, const AnyField& field, Range range) {
  while (range.low <= range.high) {
    int64_t size = 1;
    while (range.low % (2 * size) == 0 && range.low + 2 * size - 1 <= range.high) size *= 2;
    ways.push_back(pins_of(field, field.mask() & ~(size - 1), range.low));
    range.low += size;
  }
}

Pins pins_of(size_t at, ByteView bytes) {
  Pins pins;
  for (const uint8_t byte : bytes) pins.push_back({static_cast<uint16_t>(at++), 0xFF, byte});
  return pins;
}

bool holds(const Pins& pins, ByteView bytes) {
  return std::ranges::all_of(
      pins, [&](const Pin& pin) { return pin.at < bytes.size() && (bytes[pin.at] & pin.mask) == pin.value; });
}

std::function<bool(const AnyPlain&)> test_of_name(const AnyField& field, const std::string& text) {
  return [&field, text](const AnyPlain& record) {
    return field.byte() < record.bytes().size() && record.get_text(field) == text;
  };
}

/// Up to its terminator, in the characters of either language.
std::vector<Pins> spellings_of(const Layout& layout, const AnyField& field, const std::string& text) {
  std::vector<Pins> ways;
  for (const uint32_t language : {kEnglish, kJapanese}) {
    AnyPlain record(layout);
    record.set("language", language);
    try {
      record.set(field, text);
    } catch (const BadInput&) {
      if (language == kJapanese && ways.empty()) throw;
      continue;
    }
    const size_t step = charset_of(record).code_size();
    const ByteView name = record.bytes().subspan(field.byte(), field.size());
    size_t size = step;
    while (size < name.size() && !filled_with(name.subspan(size - step, step), 0xFF)) size += step;
    if (ways.empty() || !holds(ways[0], record.bytes())) ways.push_back(pins_of(field.byte(), name.first(size)));
  }
  return ways;
}

std::function<bool(const AnyPlain&)> test_of(const DerivedKey& key, Generation generation, std::string_view text) {
  if (key.table == NameTable::none &&
      (key.name == "gender" || key.name == "unown_letter" || key.name.ends_with("_name"))) {
    const std::string wanted = folded(text.substr(1));
    if (text[0] != '=') throw Refusal(key.name + " is text, and has no range");
    if (key.name == "gender" && wanted != "male" && wanted != "female" && wanted != "genderless")
      throw Refusal("gender must be male, female or genderless, not " + in_quotes(text.substr(1)));
    return [&key, wanted, as_typed = std::string(text.substr(1))](const AnyPlain& record) {
      const Derived value = key.value(Facts(record));
      const auto* found = std::get_if<std::string>(&value);
      return found != nullptr && (wanted.empty() ? *found == as_typed : folded(*found) == wanted);
    };
  }
  const AnyField as_field(key.name, 0, 0, key.name == "shiny" ? 1 : 16, key.table);
  const Range range = parse_range(text, {0, as_field.mask()}, [&](std::string_view end) {
    return int64_t{parse_value(generation, as_field, end)};
  });
  return [&key, range](const AnyPlain& record) {
    const Derived value = key.rule(Facts(record), key.index);
    const int64_t number = std::holds_alternative<bool>(value)       ? int64_t{std::get<bool>(value)}
                           : std::holds_alternative<uint32_t>(value) ? int64_t{std::get<uint32_t>(value)}
                                                                     : -1;
    return range.low <= number && number <= range.high;
  };
}

std::vector<const AnyField*> fields_under(const Layout& layout, const DerivedKey& key) {
  std::vector<const AnyField*> fields;
  for (const AnyField& field : layout.fields()) {
    const auto is_its = [&](std::string_view family) { return field.name.starts_with(family); };
    if (std::ranges::any_of(split(key.rests_on, ' '), is_its)) fields.push_back(&field);
  }
  return fields;
}

/// Of a test that rests on one field of up to 16 bits.
std::vector<Pins> ways_to_pass(const Layout& layout, const AnyField& field, const auto& test) {
  std::vector<Pins> ways;
  AnyPlain record(layout);
  for (int64_t value = 0, first = 0; value <= field.mask() + 1; ++value) {
    write_bits(record.bytes(), field, static_cast<uint32_t>(value & field.mask()));
    if (value <= field.mask() && test(record)) continue;
    add_ways(ways, field, {first, value - 1});
    first = value + 1;
  }
  return ways;
}

void mark(AnyPlain& mask, const AnyField& field) {
  for (size_t bit = field.first_bit; field.holds(bit) && bit / 8 < mask.bytes().size(); ++bit)
    set_bit(mask.bytes(), bit, true);
}

}  // namespace

bool Goal::Want::is_met_by(const AnyStored& stored, const AnyPlain& plain) const {
  const auto is_met = [&](const Pins& way) { return holds(way, rests_on.empty() ? stored.bytes() : plain.bytes()); };
  return test ? test(plain) : std::ranges::any_of(ways, is_met);
}

Goal::Goal(const Layout& layout, const std::vector<std::string>& wants) {
  for (const std::string& text : wants) {
    add(layout, text);
    const std::string key = text.substr(0, text.find('=') + 1);
    const auto is_another = [&](const std::string& other) { return other.starts_with(key) && other != text; };
    if (text.find_first_of("<>") == std::string::npos && std::ranges::any_of(wants, is_another))
      throw Refusal("two values are wanted for " + key.substr(0, key.size() - 1) + "; a range is LOW..HIGH");
  }
}

void Goal::add_verdict(const Layout& layout, std::string_view verdict) {
  const AnyField& species = layout.at("species");
  if (verdict == "ok") {
    wants_.push_back({{&species}, {}, [](const AnyPlain& record) { return record.get("species") != 0; }});
  } else if (verdict == "empty") {
    wants_.push_back({{&species}, {pins_of(species, species.mask(), 0)}});
  } else if (verdict == "bad_egg") {
    is_sound_ = false;
    fails_ = [](const AnyStored& record) { return inspect(record).verdict == Verdict::bad_egg; };
    wants_.push_back({{&layout.at("flags.bad_egg")}, {}, [](const AnyPlain& /*record*/) { return true; }});
  } else {
    throw Refusal("the verdict must be ok, empty or bad_egg, not " + in_quotes(verdict));
  }
}

void Goal::add(const Layout& layout, const std::string& text) {
  const size_t sign = text.find_first_of("=<>");
  if (sign == std::string::npos) throw Refusal("expected KEY=VALUE or KEY=LOW..HIGH, not " + in_quotes(text));
  const std::string_view key = std::string_view(text).substr(0, sign), rest = std::string_view(text).substr(sign);
  const Generation generation = layout.generation();
  if (key == "verdict") return add_verdict(layout, rest.substr(rest[0] == '=' ? 1 : 0));
  if (key.starts_with("bytes:")) {
    const Step step = parse_step(AnyStored(layout), text);
    return wants_.push_back({{}, {pins_of(step.at, step.bytes)}});
  }
  const std::vector<DerivedKey>& keys = derived_keys(generation);
  if (const auto derived = std::ranges::find(keys, key, &DerivedKey::name); derived != keys.end()) {
    Want want = {
        fields_under(layout, *derived), {}, test_of(*derived, generation, rest), generation == III && key == "shiny"};
    if (want.rests_on.size() == 1 && want.rests_on[0]->width <= 16)
      want = {want.rests_on, ways_to_pass(layout, *want.rests_on[0], want.test)};
    return wants_.push_back(want);
  }
  const AnyField& field = field_named(layout, key);
  Want& want = wants_.emplace_back(Want{{&field}});
  if (field.type == Type::text) {
    if (rest[0] != '=') throw Refusal(std::string(key) + " is text, and has no range");
    want.ways = spellings_of(layout, field, std::string(rest.substr(1)));
    return wants_.push_back({{&layout.at("language")}, {}, test_of_name(field, std::string(rest.substr(1)))});
  }
  const auto number = [&](std::string_view end) { return signed_value(field, parse_value(generation, field, end)); };
  const Range range = parse_range(rest, {lowest_of(field), highest_of(field)}, number);
  add_ways(want.ways, field, range);
  if (is_named(field, "flags.bad_egg") && range.high == 1) is_sound_ = false;
}

bool Goal::is_met_by(const AnyStored& record) const {
  const AnyPlain plain = decrypt(record);
  return std::ranges::all_of(wants_, [&](const Want& want) { return want.is_met_by(record, plain); }) &&
         (is_sound_ ? !has_bad_egg_flag(inspect(record).after) : !fails_ || fails_(record));
}

std::vector<Target> Goal::targets(const Layout& layout, std::span<const Step> later) const {
  constexpr size_t kMostTargets = 256;
  std::vector<Target> all = {{{}, {}, {}, AnyPlain(layout), false, is_sound_}};
  if (is_sound_) all[0].plain = pins_of(layout.at("flags.bad_egg"), 1, 0);
  for (const Want& want : wants_) {
    const auto may_undo = [&](const Step& step) {
      return want.rests_on.empty() || std::ranges::any_of(want.rests_on, [&](const AnyField* field) {
               return field == step.field || field->type == Type::computed || kind_of(step.action).may_change(*field);
             });
    };
    if (std::ranges::any_of(later, may_undo)) continue;
    if (want.test || (want.ways.size() > 1 && all.size() * want.ways.size() > kMostTargets)) {
      for (Target& target : all) {
        target.tests.emplace_back([&want](const AnyPlain& plain) { return want.is_met_by(encrypt(plain), plain); });
        if (want.test) target.tests.back() = want.test;
        target.is_shiny |= want.is_of_the_key && want.test(AnyPlain(layout));  // As a record of zeros is.
        for (const AnyField* field : want.rests_on) {
          mark(target.tested, *field);
          target.tells_pids_apart |= field->byte() < kKeyBytes && !want.is_of_the_key;
        }
      }
      continue;
    }
    std::vector<Target> narrower;
    for (const Target& target : all) {
      for (const Pins& way : want.ways) {
        Target& next = narrower.emplace_back(target);
        std::ranges::copy(way, std::back_inserter(want.rests_on.empty() ? next.stored : next.plain));
        if (!way.empty() && way.back().at >= layout.bytes()) narrower.pop_back();
      }
    }
    all = std::move(narrower);
  }
  return all;
}

std::optional<uint32_t> Goal::least_of(const AnyField& field) const {
  for (const Want& want : wants_) {
    if (want.ways.empty() || want.rests_on.size() != 1 || want.rests_on[0]->name != field.name) continue;
    std::array<uint8_t, Gen4::party_size> bytes{};
    for (const Pin& pin : want.ways[0]) bytes[pin.at] = pin.value;
    return get_number(bytes, field);
  }
  return std::nullopt;
}

}  // namespace badegg
