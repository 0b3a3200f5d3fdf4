#include "tools/conform/keys.h"

#include <charconv>

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/refusal.h"
#include "codec/record/stats.h"
#include "tools/io/hex.h"
#include "tools/io/unicode.h"

namespace badegg::conform {
namespace {

using Text = std::optional<std::string>;

Text decimal(std::optional<uint32_t> number) { return number ? Text(std::to_string(*number)) : std::nullopt; }

Text national_dex(const Facts& facts, size_t /*index*/) {
  const Species* species = species_of(facts.record);
  return species != nullptr ? decimal(species->national) : std::nullopt;
}

Text form_name(const Facts& facts, size_t /*index*/) {
  const Species* species = species_of(facts.record);
  return species != nullptr && !species->form_name.empty() ? Text(species->form_name) : std::nullopt;
}

Text gender(const Facts& facts, size_t /*index*/) {
  const std::optional<Gender> found = gender_of(facts.record);
  return found ? Text(gender_name(*found)) : std::nullopt;
}

Text letter(const Facts& facts, size_t /*index*/) {
  const std::optional<char> found = unown_letter(facts.record);
  return found ? Text(std::string(1, *found)) : std::nullopt;
}

Text forced_checksum(const Facts& facts, size_t /*index*/) {
  return checksum_ok(facts.record) ? std::nullopt : decimal(get(facts.record, "checksum"));
}

constexpr uint32_t kNoId = UINT32_MAX;

uint32_t met_place(const Plain& record, size_t /*index*/) {
  const bool from_gamecube = record.generation() == 3 && get(record, "origin_game") == 15;
  return from_gamecube ? kNoId : location_of(record, "met_location");
}

uint32_t egg_place(const Plain& record, size_t /*index*/) {
  const uint32_t place = location_of(record, "egg_location");
  return place == 0 ? kNoId : place;
}

class KeyList {
 public:
  void derived(std::string name, std::string_view rests_on, Key::Rule rule, size_t index = 0) {
    keys.push_back({.name = std::move(name), .rule = rule, .index = index, .rests_on = rests_on});
  }
  void named(std::string name, std::string_view rests_on, Topic topic, Key::Id id, size_t index = 0) {
    keys.push_back({.name = std::move(name), .id = id, .topic = topic, .index = index, .rests_on = rests_on});
  }

  std::vector<Key> keys;
};

void add_common(KeyList& list, int generation) {
  list.derived("national_dex", "species", national_dex);
  list.named("species_name", "species national_dex", Topic::species,
             [](const Plain& r, size_t) { return get(r, "species"); });
  list.derived("unown_letter", "species pid dvs form", letter);
  list.derived(generation == 2 ? "level_from_experience" : "level", "species national_dex experience",
               [](const Facts& f, size_t) { return decimal(level_of(f.record)); });
  list.derived("shiny", "pid tid sid dvs", [](const Facts& f, size_t) { return decimal(is_shiny(f.record)); });
  list.derived("gender", "species national_dex pid dvs stored_gender", gender);
  list.named("met_location_name", "met_location origin_game", Topic::location, met_place);
  list.named("held_item_name", "held_item", Topic::item, [](const Plain& r, size_t) { return get(r, "held_item"); });
  for (size_t slot = 0; slot < 4; ++slot) {
    const Key::Id move = [](const Plain& r, size_t i) { return get(r, member("moves", i)); };
    const Key::Rule most_pp = [](const Facts& f, size_t i) { return decimal(max_pp(f.record, i)); };
    list.named(member("move_names", slot), "moves", Topic::move, move, slot);
    list.derived(member("max_pp", slot), "moves pp_ups", most_pp, slot);
  }
  for (size_t stat = 0; stat < kStatNames.size(); ++stat) {
    const Key::Rule rule = [](const Facts& f, size_t i) { return f.stats() ? decimal((*f.stats())[i]) : Text(); };
    list.derived(member("stats", kStatNames[stat]),
                 "species national_dex form experience level level_from_experience pid nature ivs evs dvs hp_dv "
                 "stat_experience",
                 rule, stat);
  }
}

void add_gen2(KeyList& list, const Layout& layout) {
  list.derived("hp_dv", "dvs", [](const Facts& f, size_t) { return decimal(hp_dv(f.record)); });
  list.derived("is_egg", "", [](const Facts& f, size_t) { return decimal(is_egg(f.record)); });
  if (layout.list_charset() == nullptr) return;
  list.derived("charset", "", [](const Facts& f, size_t) { return Text(charset_of(f.record).name()); });
}

void add_gen3_and_4(KeyList& list, int generation) {
  list.derived("forced_checksum", "", forced_checksum);
  list.derived("form_name", "species form", form_name);
  list.named("nature", "pid", Topic::nature, [](const Plain& r, size_t) { return nature_of(r); });
  list.named("ability_name", "species national_dex ability_slot ability", Topic::ability,
             [](const Plain& r, size_t) { return ability_of(r).value_or(0); });
  list.named("language_name", "language", Topic::language, [](const Plain& r, size_t) { return get(r, "language"); });
  list.named("origin_game_name", "origin_game", Topic::origin_game,
             [](const Plain& r, size_t) { return get(r, "origin_game"); });
  list.named("ball_name", "ball ball_hgss origin_game", Topic::ball, [](const Plain& r, size_t) { return ball_of(r); });
  if (generation == 3) {
    list.derived("ability", "species national_dex ability_slot",
                 [](const Facts& f, size_t) { return decimal(ability_of(f.record)); });
  } else {
    list.named("egg_location_name", "egg_location", Topic::location, egg_place);
  }
}

}  // namespace

const std::optional<Stats>& Facts::stats() const {
  if (!stats_) stats_.emplace(stats_of(record));
  return *stats_;
}

std::optional<std::string> Key::value(const Facts& facts) const {
  const Plain& record = facts.record;
  if (is_number()) return std::to_string(number_in(record.bytes(), *field));
  if (is_text()) return value_in(record.bytes(), *field, charset_of(record));
  if (field != nullptr) return to_hex(record.bytes().subspan(field->byte(), field->size()));
  if (rule != nullptr) return rule(facts, index);
  const std::string_view text = name_of(topic, record.generation(), id(record, index));
  return text.empty() ? std::nullopt : Text(text);
}

Keys::Keys(const Layout& layout) {
  KeyList list;
  for (const Field& field : layout.fields()) {
    if (field.type != Type::seal) list.keys.push_back({field.name, &field});
    if (field.type == Type::text) list.keys.push_back({field.name + "_bytes", &field});
  }
  add_common(list, layout.generation());
  if (layout.generation() == 2) {
    add_gen2(list, layout);
  } else {
    add_gen3_and_4(list, layout.generation());
  }
  keys_ = std::move(list.keys);
  for (const Key& key : keys_) by_name_.emplace(key.name, &key);
}

const Key* Keys::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

const Key* Keys::find(std::string_view name, size_t position) const {
  const Key*& last = last_seen_[position % last_seen_.size()];
  if (last == nullptr || last->name != name) last = find(name);
  return last;
}

const Keys& keys_of(const Layout& layout) {
  thread_local std::unordered_map<const Layout*, Keys> all;
  return all.try_emplace(&layout, layout).first->second;
}

std::string family_of(std::string_view key) {
  if (key.ends_with("_bytes")) key.remove_suffix(6);
  const bool nested = key.starts_with("party.") || key.starts_with("trainer.");
  return std::string(key.substr(0, key.find('.', nested ? key.find('.') + 1 : 0)));
}

int64_t number_in(ByteView bytes, const Field& field) {
  const int64_t number = get_number(bytes, field);
  return field.type == Type::signed_byte && number > INT8_MAX ? number - 256 : number;
}

std::string value_in(ByteView bytes, const Field& field, const Charset& charset) {
  if (field.type != Type::text) return std::to_string(number_in(bytes, field));
  return charset.decode(bytes.subspan(field.byte(), field.size()));
}

bool same_field(const Plain& a, const Plain& b, const Field& field) {
  if (field.type != Type::text) return get_number(a.bytes(), field) == get_number(b.bytes(), field);
  return same_bytes(a.bytes().subspan(field.byte(), field.size()), b.bytes().subspan(field.byte(), field.size()));
}

std::optional<int64_t> parse_integer(std::string_view text) {
  if (text.size() == 1 && text[0] >= '0' && text[0] <= '9') return text[0] - '0';
  int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  if (text == "true" || text == "True") return 1;
  if (text == "false" || text == "False") return 0;
  return std::nullopt;
}

Plain edited(Plain record, std::string_view key, const std::string& value) {
  const Field& field = record.layout().at(key);
  if (field.type == Type::seal) throw Refusal(field.name + " follows from the other fields");
  if (field.type == Type::text) {
    set(record, key, value);
    return sealed(record);
  }
  const int64_t lowest = field.type == Type::signed_byte ? INT8_MIN : 0;
  const std::optional<int64_t> number = parse_integer(value);
  if (!number || *number < lowest || *number > lowest + field.limit) {
    throw Refusal(field.name + " cannot hold " + in_quotes(value));
  }
  set_number(record.bytes(), field, *number & field.mask());
  return sealed(record);
}

}  // namespace badegg::conform
