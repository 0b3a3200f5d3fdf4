#include <rapidcheck.h>
#include <rapidcheck/state.h>

#include "properties/codec/steps.h"
#include "properties/runner/rapid.h"

namespace badegg {
namespace {

/// The codec's side is replayed from the input, so that a failure reads like any other law's.
struct Replay {
  Bytes input;
  std::function<void(ByteView)> check;
};

class StepCommand : public rc::state::Command<oracle::Slot, Replay> {
 public:
  StepCommand(uint64_t seed, const oracle::Slot& slot)
      : bytes_(Choices::seeded(seed).bytes(OracleStep::kSize)), words_(step_for(slot).describe()) {}

  void checkPreconditions(const oracle::Slot& slot) const override { RC_PRE(step_for(slot).is_possible(slot)); }
  void apply(oracle::Slot& slot) const override { step_for(slot).apply(slot); }
  void show(std::ostream& out) const override { out << words_; }

  void run(const oracle::Slot& /*before*/, Replay& replay) const override {
    append(replay.input, bytes_);
    replay.check(replay.input);
  }

 private:
  /// An earlier step may have changed the record's size.
  OracleStep step_for(const oracle::Slot& slot) const {
    Choices choices(bytes_);
    return {choices, *layout_of_size(slot.bytes.size(), generation_numbered(slot.generation))};
  }

  Bytes bytes_;
  std::string words_;
};

}  // namespace

void check_sequences(ByteView start, const std::function<void(ByteView input)>& check) {
  Choices choices(start);
  const AnyStored record = take_encrypted_record(choices);
  const auto any_step = [](const oracle::Slot& slot) {
    return rc::gen::map(rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<uint64_t>())), [slot](uint64_t seed) {
      return std::shared_ptr<const rc::state::Command<oracle::Slot, Replay>>(std::make_shared<StepCommand>(seed, slot));
    });
  };
  const oracle::Slot model = {number_of(record.generation()), to_bytes(record.bytes())};
  Replay replay = {record_input(record), check};
  rc::state::runAll(*rc::gen::scale(0.2, rc::state::gen::commands(model, any_step)), model, replay);
}

}  // namespace badegg
