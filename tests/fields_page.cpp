// docs/fields.md is a loop over the layouts.

#include "codec/save/save.h"
#include "tests/support.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

std::string group_of(const AnyField& field) { return field.group().empty() ? "" : std::string(field.group()) + "."; }

/// Neighbours of one group and width share a row: "`ivs.` hp, atk, ...".
void for_each_run(const std::vector<AnyField>& fields,
                  const std::function<void(const AnyField&, const std::string&)>& visit) {
  for (size_t first = 0, next = 0; first < fields.size(); first = next) {
    const AnyField& field = fields[first];
    const std::string group = group_of(field);
    std::vector<std::string> members;
    const auto continues = [&](const AnyField& f) {
      return !group.empty() && group_of(f) == group && f.width == field.width &&
             f.first_bit == field.first_bit + members.size() * f.width;
    };
    for (; next == first || (next < fields.size() && continues(fields[next])); ++next)
      members.emplace_back(fields[next].member());
    if (field.type == Type::computed) continue;
    if (members.size() > 4 && std::isdigit(members[0].back()) != 0) members = {members[0] + " to " + members.back()};
    std::string names = members.size() == 1 && next == first + 1 ? "`" + std::string(field.name) + "`"
                                                                 : "`" + group + "` " + members[0];
    for (size_t i = 1; i < members.size(); ++i) names += ", " + members[i];
    visit(field, names);
  }
}

std::string record_table(const std::vector<AnyField>& fields) {
  std::string text = "\n| Byte | Bit | Bits each | Fields |\n|---|---|---|---|\n";
  for_each_run(fields, [&](const AnyField& field, const std::string& names) {
    text += "| 0x" + hex_digits(field.byte(), 2) + " | " + std::to_string(field.first_bit % 8) + " | " +
            std::to_string(field.width) + " | " + names + " |\n";
  });
  return text;
}

std::vector<AnyField> gen5_changes() {
  std::vector<AnyField> fields(std::begin(Gen5::changed_fields), std::end(Gen5::changed_fields));
  fields.insert(fields.end(), std::begin(Gen5::changed_party_fields), std::end(Gen5::changed_party_fields));
  return fields;
}

std::string save_list(std::string_view key) {
  const SaveLayout& layout = *load_save(make_save(key))->layout;
  std::string text;
  for_each_run(layout.data, [&](const AnyField& /*field*/, const std::string& names) { text += "- " + names + "\n"; });
  for (const ItemList& list : layout.item_lists) {
    text += "- `" + list.name + "`: up to " + std::to_string(list.capacity) +
            (list.has_quantities ? " of `{\"item\", \"quantity\"}`\n" : " item numbers\n");
  }
  return text;
}

std::string page() {
  return "# Fields\n\n"
         "The keys of a record's `fields`, at their places in the plain form, and of a save's data. A dot opens an "
         "object, or a\n"
         "list if a number follows. Only a party record has `party`. This page is generated from the layouts.\n"
         "\n## Generation II records\n\nNumbers are big-endian. The names follow the record in its list, and have 6 "
         "bytes in Japanese.\n" +
         record_table(list_entry_layout(gen2_charset("english"), Party).fields()) + "\n## Generation III records\n" +
         record_table(record_layout(III, Party).fields()) + "\n## Generation IV records\n" +
         record_table(record_layout(IV, Party).fields()) +
         "\n## Generation V records\n\nThese replace the rows of Generation IV that they overlap, and the record ends "
         "at 0xDC.\n" +
         record_table(gen5_changes()) +
         "\n## Generation II saves\n\nAs in Crystal. Gold/Silver has no gender, and Japanese and Korean games no "
         "daylight saving. The Pokédex is two lists of\nnational numbers.\n\n" +
         save_list("crystal") +
         "\n## Generation III saves\n\nAs in FireRed/LeafGreen. The others have two day-care slots.\n\n" +
         save_list("frlg") +
         "\n## Generation IV saves\n\nAs in HeartGold/SoulSilver. The others have no Kanto badges.\n\n" +
         save_list("hgss") + "\n## Generation V saves\n\n" + save_list("b2w2");
}

TEST(Docs, TheFieldsPageIsCurrent) {
  const std::string fresh = std::filesystem::path(command_path()).parent_path() / "fields.md";
  write_file({fresh, true}, as_bytes(page()));
  EXPECT_TRUE(read_text_file(project_root() / "docs/fields.md") == page()) << "Refresh it: cp " << fresh << " docs/";
}

}  // namespace
}  // namespace badegg
