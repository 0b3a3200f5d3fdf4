#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/formats/record_file.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

Leaves leaves_of(const Json& fields) {
  if (!fields.is_object()) throw Refusal("fields must be an object, not " + shown(fields));
  return Leaves(fields);
}

/// Other spellings count too, such as a straight apostrophe.
bool spells(const std::string& text, ByteView bytes, const Charset& charset) {
  const std::string held = charset.decode(bytes);
  if (text == held) return true;
  const std::string typed = composed(text);
  try {
    return typed == composed(held) || charset.decode(charset.encode(typed, bytes.size(), bytes.size())) == held;
  } catch (const BadInput&) {
    return false;
  }
}

void assign_name(AnyPlain& record, const AnyField& field, Leaves& leaves) {
  const Json* text = leaves.take(field.name);
  const Json* hex = leaves.take(std::string(field.name) + "_bytes");
  if (hex == nullptr) {
    if (text != nullptr) assign_field(record.bytes(), field, charset_of(record), *text);
    return;
  }
  const std::optional<Bytes> bytes = hex->is_string() ? from_hex(hex->get_ref<const std::string&>()) : std::nullopt;
  if (!bytes || bytes->size() != field.size()) {
    throw Refusal(std::string(field.name) + "_bytes must be " + counted(field.size(), "byte") + " in hex, not " +
                  shown(*hex));
  }
  if (text != nullptr && !(text->is_string() && spells(text->get<std::string>(), *bytes, charset_of(record)))) {
    throw Refusal(std::string(field.name) + " is " + shown(*text) + ", but " + std::string(field.name) +
                  "_bytes spell " + in_quotes(charset_of(record).decode(*bytes)) + "; remove one of the two");
  }
  paste(record.bytes(), field.byte(), *bytes);
}

/// Generation III repeats two facts in the header. Where a document leaves a copy out, it follows a change.
void follow(AnyPlain& record, const AnyPlain& old, FieldName flag, FieldName source) {
  if (record.get(source) != old.get(source)) record.set(flag, record.get(source) != 0 ? 1U : 0U);
}

void assign_list_species(AnyPlain& record, const AnyPlain& old, Leaves& leaves) {
  const Json* egg = leaves.take("is_egg");
  if (egg != nullptr && !egg->is_boolean()) throw Refusal("is_egg must be true or false, not " + shown(*egg));
  const bool is_an_egg = egg != nullptr ? egg->get<bool>() : is_egg(old);
  if (record.layout().list_charset() == nullptr) {
    if (is_an_egg) throw Refusal("is_egg needs a nickname and an ot_name: only a list can mark an egg");
  } else if (const Json* forced = leaves.take("forced_list_species")) {
    record.set("list_species", static_cast<uint32_t>(whole_number(*forced, "forced_list_species", 0, 255)));
  } else {
    record.set("list_species", is_an_egg ? kGen2EggMark : record.get("species"));
  }
}

AnyPlain assign_all(AnyPlain record, Leaves leaves) {
  const AnyPlain old = record;
  const auto follows = [&](const char* flag) { return record.generation() == III && leaves.find(flag) == nullptr; };
  const bool species_flag_follows = follows("flags.has_species"), egg_flag_follows = follows("flags.egg");
  const std::vector<AnyField>& fields = record.layout().fields();
  const Charset& charset = charset_of(record);
  // Names come second, since the language picks their character set.
  for (const AnyField& field : fields) {
    const Json* value = field.type == Type::text || field.type == Type::computed ? nullptr : leaves.take(field.name);
    if (value != nullptr) assign_field(record.bytes(), field, charset, *value);
  }
  for (const AnyField& field : fields) {
    if (field.type == Type::text) assign_name(record, field, leaves);
  }
  if (species_flag_follows) follow(record, old, "flags.has_species", "species");
  if (egg_flag_follows) follow(record, old, "flags.egg", "is_egg");
  if (record.generation() == II) {
    assign_list_species(record, old, leaves);
  } else if (const Json* forced = leaves.take("forced_checksum")) {
    record.set("checksum", static_cast<uint32_t>(whole_number(*forced, "forced_checksum", 0, 0xFFFF)));
  } else {
    record = sealed(record);
  }
  leaves.refuse_leftovers(fields);
  return record;
}

const Charset* take_charset(Leaves& leaves) {
  const Json* name = leaves.take("charset");
  return name == nullptr ? nullptr : &gen2_charset(name->is_string() ? name->get<std::string>() : "");
}

/// Whether the fields describe a whole box record, as opposed to an edit of the one that is there.
bool is_whole_record(const Layout& layout, const Leaves& leaves) {
  return std::ranges::all_of(layout.resized(Box).fields(), [&](const AnyField& field) {
    return field.type == Type::computed || field.type == Type::text || leaves.find(field.name) != nullptr;
  });
}

}  // namespace

std::optional<AnyStored> record_from_hex(const Json& hex, std::optional<Generation> generation) {
  const std::optional<Bytes> bytes = hex.is_string() ? from_hex(hex.get_ref<const std::string&>()) : std::nullopt;
  if (!bytes) return std::nullopt;
  const Layout* layout = layout_of_size(bytes->size(), generation);
  if (layout == nullptr) layout = layout_of_size(bytes->size());
  if (layout != nullptr) return AnyStored::from(*layout, *bytes);
  try {
    const std::optional<RecordFile> file = read_record_file(*bytes, "", {});
    return file ? std::optional(file->record) : std::nullopt;
  } catch (const BadInput&) {
    return std::nullopt;
  }
}

AnyPlain record_from_json(Generation generation, const Json& fields) {
  Leaves leaves = leaves_of(fields);
  const Size size = leaves.has_group("party") ? Party : Box;
  const Charset* charset = generation == II ? take_charset(leaves) : nullptr;
  const bool has_names = std::ranges::any_of(std::array{"nickname", "nickname_bytes", "ot_name", "ot_name_bytes"},
                                             [&](const char* name) { return leaves.find(name) != nullptr; });
  if (generation == II && charset == nullptr && has_names) charset = &gen2_charset("english");
  return assign_all(AnyPlain(charset != nullptr ? list_entry_layout(*charset, size) : record_layout(generation, size)),
                    std::move(leaves));
}

AnyPlain record_from_json(const Layout& slot, const std::optional<AnyPlain>& old, const Json& fields) {
  Leaves leaves = leaves_of(fields);
  const Charset* charset = slot.generation() == II ? take_charset(leaves) : nullptr;
  AnyPlain start = old.value_or(AnyPlain(slot));
  if (!old && slot.generation() == II) {  // Zeros are commands to its text printer.
    for (const FieldName name : FieldNames{"nickname", "ot_name"}) start.set(name, "");
  }
  if (charset != nullptr) {
    const Layout& theirs = list_entry_layout(*charset, slot.is_party() ? Party : Box);
    if (theirs.bytes() != slot.bytes())
      throw Refusal("Japanese and other Generation II records do not fit each other's saves");
    start = AnyPlain::from(theirs, start.bytes());
  }
  const bool is_whole = is_whole_record(slot, leaves);
  const bool has_party = leaves.has_group("party");
  const bool forces_checksum = leaves.find("forced_checksum") != nullptr;
  AnyPlain edited = assign_all(has_party ? resized(start, Party) : start, std::move(leaves));
  if (!old && !is_whole && edited.get("species") == 0)
    throw Refusal("the slot is empty, and the fields give no species");
  if (old && !is_whole && !checksum_ok(*old) && !forces_checksum) {
    // An edit must not pass damage off as sound, so the checksum stays as wrong as it was.
    edited.set("checksum", (edited.get("checksum") + old->get("checksum") - sealed(*old).get("checksum")) & 0xFFFF);
  }
  // With no party part given, an edit keeps the old one. A newcomer goes in as a box record, and gets its own.
  const bool newcomer = !old || (is_whole && edited != start);
  return newcomer && !has_party ? resized(edited, Box) : edited;
}

}  // namespace badegg
