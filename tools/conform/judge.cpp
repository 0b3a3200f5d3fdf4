#include "tools/conform/judge.h"

#include <utility>

#include "codec/game/cipher.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

std::string spelled(Generation generation, const Order& order) {
  std::string letters;
  for (const uint8_t block : order) letters += (generation == III ? "GAEM" : "ABCD")[block];
  return letters;
}

}  // namespace

const Mismatch* Judgement::find(std::string_view cause) const {
  const auto found = std::ranges::find(mismatches, cause, &Mismatch::cause);
  return found == mismatches.end() ? nullptr : &*found;
}

const Mismatch* Judgement::find_again(const Mismatch& mismatch) const {
  const auto found = std::ranges::find_if(mismatches, [&](const Mismatch& other) {
    return other.cause == mismatch.cause && other.field == mismatch.field && other.is_choice == mismatch.is_choice;
  });
  return found == mismatches.end() ? nullptr : &*found;
}

void blame_state(Judgement& judgement, const SaveCase& save) {
  for (Mismatch& mismatch : judgement.mismatches) {
    const bool is_refusal = mismatch.key == "answer";
    mismatch.is_choice |= save.latitude == Latitude::any || (save.latitude == Latitude::may_refuse && is_refusal);
    if (mismatch.is_choice && is_refusal)
      mismatch.diagnosis = "A tool may refuse such a save. To say so, answer \"unsupported\".";
    if (save.cause.empty() || mismatch.cause == "game" || mismatch.cause.starts_with("save-without-")) continue;
    if (mismatch.field.empty()) mismatch.field = mismatch.cause;
    mismatch.follows_from.push_back(std::exchange(mismatch.cause, save.cause));
    mismatch.is_one_field = false;
  }
}

AnyPlain subject_of(const Request& request) {
  if (request.verb == Verb::encrypt) return AnyPlain::from(request.layout(), request.bytes);
  if (request.verb == Verb::guess) return only_reading(request.layout(), request.bytes).value();
  return decrypt(AnyStored::from(request.layout(), request.bytes));
}

AnyPlain seen_in_order(const AnyPlain& record, const Order& order) {
  const Frame frame = frame_of(record.generation());
  const Order& right = block_order(record.generation(), record.get("pid"));
  AnyPlain seen = record;
  for (size_t i = 0; i < 4; ++i) {
    paste(seen.bytes(), frame.data_at + order[i] * frame.block_size,
          record.bytes().subspan(frame.data_at + right[i] * frame.block_size, frame.block_size));
  }
  return seen;
}

std::string order_diagnosis(const AnyPlain& record, const Order& used) {
  const Generation generation = record.generation();
  return "The blocks are out of order: they are stored as " +
         spelled(generation, block_order(generation, record.get("pid"))) + ", going by " +
         (generation == III ? "the unsigned PID" : "bits 13-17 of the PID") +
         " modulo 24, but the answer fits an order such as " + spelled(generation, used) + ".";
}

}  // namespace badegg::conform
