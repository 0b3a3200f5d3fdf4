#include "properties/tools/money_edit.h"

#include "properties/law.h"
#include "properties/oracle/save.h"
#include "tools/formats/document.h"

namespace badegg::inline tool_laws {

std::optional<Bytes> with_money_set(const Input& input, const std::function<Bytes(const Bytes&)>& chip_of) {
  Bytes file;
  if (refuses([&] { file = input.file_with(apply_documents(*input.save, R"({"trainer": {"money": 4321}})")); }))
    return std::nullopt;
  const std::string key(input.save->layout->key);
  const std::optional<oracle::Loaded> loaded = oracle::load(key, chip_of(file));
  require(loaded.has_value(), "the game does not load the edited save");
  const std::vector<oracle::Number>& numbers = oracle::map_of(key).numbers;
  require_equal(std::ranges::find(numbers, "trainer.money", &oracle::Number::name)->read(loaded->memory), 4321,
                "money");
  return file;
}

}  // namespace badegg::inline tool_laws
