// Each kind of bad input is refused by its own cause, and its nearest good neighbour is not.

#include "tests/support.h"
#include "tools/formats/document.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
    return "accepted";
  } catch (const BadInput& refusal) {
    return cause_of(refusal);
  }
}

using Verdicts = std::initializer_list<std::pair<std::string, const char*>>;

TEST(Refusals, OfADocument) {
  const auto with_fields = [](const std::string& fields, int generation = 3) {
    return R"({"generation": )" + std::to_string(generation) + R"(, "records": [{"fields": )" + fields + "}]}";
  };
  for (const auto& [document, cause] :
       Verdicts{{"[1]", "a document must be an object, not 1"},
                {R"({"error": "no"})", "the refusal of an input"},
                {R"({"schema": 2})", "schema 2 is not known"},
                {R"({"records": {}})", "records must be a list"},
                {"{}", "use badegg build"},
                {R"({"records": [{"fields": {}}]})", R"(record 1: the document has no "generation")"},
                {R"({"records": [{"generation": 4, "fields": {}}, 3]})", "record 2: it must be an object"},
                {with_fields("{}", 6), "generation must be a whole number 2-5"},
                {with_fields("[]"), "fields must be an object, not a list"},
                {with_fields(R"({"nickname": {}})"), "nickname must be text, not an object"},
                {with_fields(R"({"nickname_bytes": "00"})"), "nickname_bytes"},
                {with_fields(R"({"is_egg": 2})"), "is_egg must be true or false"},
                {with_fields(R"({"is_egg": 1, "fateful": 0})"), "accepted"},
                {with_fields(R"({"species": [1]})"), "species must be a single value"},
                {with_fields(R"({"ivs": 1})"), "ivs must hold values such as ivs.hp"},
                {with_fields(R"({"ivs": {}})"), "accepted"},
                {with_fields(R"({"ivs": {"hp": 1}, "ivs.hp": 1})"), R"("ivs.hp" is given twice)"},
                {with_fields(R"({"walking_mood": -129})", 4), "-128 to 127"},
                {with_fields(R"({"walking_mood": -128})", 4), "accepted"},
                {with_fields(R"({"charset": "greek", "nickname": "A"})", 2), "charset must be english"},
                {R"({"a": )" + std::string(31, '[') + std::string(31, ']') + "}", "use badegg build"},
                {R"({"a": )" + std::string(32, '[') + std::string(32, ']') + "}", "32 levels"}})
    EXPECT_TRUE(contains(refusal_of([&, text = document] { records_in_documents(text); }), cause)) << document;
}

TEST(Refusals, OfAnEdit) {
  const auto at = [](const std::string& where, const std::string& fields) {
    return R"({"records": [{"where": ")" + where + R"(", "fields": {)" + fields + "}}]}";
  };
  const auto in_the_bag = [](int item, int quantity) {
    return Json{{"items", {{"bag", {{{"item", item}, {"quantity", quantity}}}}}}}.dump();
  };
  const Save save = load_save(make_save("crystal")).value();
  for (const auto& [document, cause] :
       Verdicts{{R"({"records": [{"fields": {}}]})", R"(it has no "where")"},
                {at("box:1:1", R"("species": 1)") + at("box:1:1", R"("species": 2)"), "two records go to box:1:1"},
                {at("box:1x:1", ""), "is not a slot"},
                {at("box:0:1", ""), "is not a slot"},
                {at("box:14:21", ""), "this save has no box:14:21"},
                {at("box:14:20", R"("species": 254)"), "accepted"},
                {at("box:1:1", R"("species": 255)"), "would end the list at box:1:1"},
                {at("daycare:1", R"("species": 255)"), "accepted"},
                {at("daycare:2", R"("species": 1, "is_egg": true)"), "daycare:3 holds the egg"},
                {at("daycare:3", R"("species": 1, "is_egg": false)"), "daycare:3 holds the egg"},
                {at("box:1:1", R"("species": 1, "charset": "japanese")"), "do not fit"},
                {R"({"generation": 3})", "which is II"},
                {R"({"layout": "gs", "trainer": {"money": 1}})", R"(layout is "gs")"},
                {R"({"items": {"bag": 1}})", "items.bag must be a list"},
                {R"({"items": {"bag": [{"item": 1, "count": 1}]}})", R"(just "item" and "quantity")"},
                {in_the_bag(0, 1), "an item must be 1-254"},
                {in_the_bag(1, 0), "its quantity 1-99"},
                {in_the_bag(1, 1), "accepted"},
                {in_the_bag(254, 99), "accepted"},
                {R"({"pokedex": {"owned": 1}})", "must be a list of numbers"},
                {R"({"pokedex": {"owned": [0]}})", "1-251"},
                {R"({"pokedex": {"owned": [1, 251]}})", "accepted"}})
    EXPECT_TRUE(contains(refusal_of([&, text = document] { apply_documents(save, text); }), cause)) << document;
}

TEST(Refusals, OfText) {
  const std::string row = "00 11 22 33 44 55 66 77  88 99 aa bb cc dd ee ff\n";
  for (const auto& [text, cause] :
       Verdicts{{kSlakingHex + "\n\n00 11", "line 3: 2 bytes are no record"},
                {"00 11\n*\n", "line 2: * stands for repeated rows"},
                {"00000000  " + row + "*\n", "ends with * and no address"},
                {"00000000  " + row + "oops\n", R"(line 2: "oops" is not a row)"},
                {"/* a\n */ u8 a[] = {1,\n2, z};", R"(line 3: "z" is not a number)"},
                {"u8 a[] = {1,\n2};\nu8 b[] = {1", "line 3: this array has no closing brace"},
                {std::string(146, '1'), "does not begin with 01, a species and FF"},
                {std::string(126, '1'), "does not begin with 01, a species and FF"},
                {std::string(64, 'f'), "--gen 2 reads them anyway"}})
    EXPECT_TRUE(contains(refusal_of([&, bytes = to_bytes(as_bytes(text))] { detect("", bytes); }), cause)) << text;
}

TEST(Refusals, OfAnOptionThatTheInputContradicts) {
  const auto reading = [](const Bytes& file, const std::vector<std::string>& options) {
    std::vector<std::string> words = {"decode", "-"};
    words.insert(words.end(), options.begin(), options.end());
    return run(words, as_text(file));
  };
  Bytes pk2(63, 0x50);
  paste(pk2, 0, Bytes{0x01, 0x50, 0xFF});
  EXPECT_TRUE(refused_for(reading(bytes_of(kSlakingHex), {"--gen", "4"}), "Generation III, not of Generation IV"));
  EXPECT_TRUE(refused_for(reading(pk2, {"--charset", "english"}), "does not go with a .pk2 file of this size"));
  EXPECT_TRUE(refused_for(reading(make_save("dp"), {"--gen", "3"}), "a Generation IV save, not one of Generation III"));
  EXPECT_TRUE(refused_for(reading(make_save("gs"), {"--charset", "japanese"}), "does not go with the layout gs"));
  EXPECT_TRUE(refused_for(reading(make_save("rs"), {"--source", "memory"}), "only a save state has memory"));
  EXPECT_TRUE(refused_for(run({"decode", project_root()}), "this is a folder"));
  EXPECT_TRUE(contains(refusal_of([] { make_save("red"); }), R"(no layout "red")"));
  EXPECT_TRUE(contains(refusal_of([] { game_from_key("red"); }), "game must be"));
  EXPECT_TRUE(contains(refusal_of([] { load_save(make_save("gs"), {.layout = "red"}); }), "layout must be"));
}

TEST(Picking, GoesByNumberSlotOrOffset) {
  const AnyStored first = ordinary(III, Box, 1), second = ordinary(III, Box, 2);
  const Input list = detect("", to_bytes(as_bytes(to_hex(first.bytes()) + "\n" + to_hex(second.bytes()))));
  Bytes memory(0x1000);
  paste(memory, 0x100, first.bytes());
  const Input dump = detect("", memory), save = detect("", make_save("rs"));
  EXPECT_TRUE(list.pick("1").record == first && list.pick("2").record == second);
  EXPECT_TRUE(dump.pick("0x100").record == first && dump.pick("4016").offset == 4016U);
  const auto picking = [](const Input& input, const std::optional<std::string>& at) {
    return refusal_of([&] { input.pick(at); });
  };
  for (const char* at : {"0", "3", "party:1"}) EXPECT_TRUE(contains(picking(list, at), "--at must be 1-2"));
  for (const char* at : {"4017", "9999", "party:1"}) EXPECT_TRUE(contains(picking(dump, at), "no record at"));
  EXPECT_TRUE(contains(picking(save, "party:1"), "no record at party:1"));
  EXPECT_TRUE(contains(picking(list, {}), "its number"));
  EXPECT_TRUE(contains(picking(dump, {}), "its offset"));
  EXPECT_TRUE(contains(picking(save, {}), "such as --at party:1"));
}

TEST(Refusals, OfAHunt) {
  for (const auto& [option, value, cause] :
       {std::tuple("--want", "species", "expected KEY=VALUE"), {"--vary", "flags", "cannot be varied"}})
    EXPECT_TRUE(
        refused_for(run({"hunt", "-", "--fault", "pid", "--want", "ball=1", option, value}, kSlakingHex), cause));
}

}  // namespace
}  // namespace badegg
