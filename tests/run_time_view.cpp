// What the run-time view of records checks, where the compiler cannot.

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "properties/law.h"
#include "tests/support.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

TEST(RunTimeView, RejectsBytesOfAnotherSize) {
  const Layout& layout = record_layout(III, Box);
  EXPECT_THROW(AnyStored::from(layout, Bytes(79)), Rejection);
  EXPECT_THROW(AnyStored::from(layout, Bytes(100)), Rejection);
  EXPECT_NO_THROW(AnyStored::within(layout, Bytes(100), 20));
  EXPECT_THROW(AnyStored::within(layout, Bytes(100), 21), Rejection);
  EXPECT_THROW(AnyStored::within(layout, Bytes(100), 101), Rejection);
}

TEST(RunTimeView, ErrorsAreValuesUntilTheToolsWordThem) {
  AnyPlain record(record_layout(III, Box));
  try {
    record.set("ivs.atk", 32U);
    FAIL() << "32 fits five bits";
  } catch (const Rejection& rejection) {
    const CodecError& error = rejection.error;
    EXPECT_EQ(std::tuple(error.code, error.field, error.value, error.limit),
              std::tuple(decltype(error.code)(Errc::too_large), "ivs.atk", 32U, 31U));
    EXPECT_EQ(cause_of(rejection), "ivs.atk must be 0-31, not 32");
  }
}

TEST(RunTimeView, NoLawTakesOurOwnMistakeForBadInput) {
  const AnyPlain record(record_layout(III, Box));
  EXPECT_THROW(refuses([&] { record.get("form"); }), std::logic_error);
  EXPECT_THROW(refuses([&] { record.get(member("moves", 4)); }), std::logic_error);
  EXPECT_THROW(refuses([&] { frame_of(II); }), std::bad_optional_access);
}

TEST(RunTimeView, EveryDataNameIsOfSomeSave) {
  std::set<std::string_view> unknown(std::begin(DataName::kAll), std::end(DataName::kAll));
  for (const std::string_view key : save_layout_keys()) {
    const SaveLayout& layout = *load_save(make_save(key))->layout;
    for (const AnyField& field : layout.data) unknown.erase(field.name);
  }
  EXPECT_EQ(unknown, std::set<std::string_view>());
}

}  // namespace
}  // namespace badegg
