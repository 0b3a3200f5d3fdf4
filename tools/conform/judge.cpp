#include "tools/conform/judge.h"

#include "codec/record/cipher.h"
#include "tools/conform/latitude.h"

namespace badegg::conform {
namespace {

std::string spelled(int generation, const Order& order) {
  std::string letters;
  for (const uint8_t block : order) letters += (generation == 3 ? "GAEM" : "ABCD")[block];
  return letters;
}

}  // namespace

const Mismatch* Judgement::find(std::string_view cause) const {
  const auto found = std::ranges::find(mismatches, cause, &Mismatch::cause);
  return found == mismatches.end() ? nullptr : &*found;
}

void Judgement::add(Mismatch mismatch) {
  if (find(mismatch.cause) == nullptr) mismatches.push_back(std::move(mismatch));
}

Plain subject_of(const Request& request) {
  if (request.verb == Verb::encrypt) return {request.layout(), request.bytes};
  if (request.verb == Verb::guess) return only_reading(request.layout(), request.bytes).value();
  return decrypt({request.layout(), request.bytes});
}

Plain seen_in_order(const Plain& record, const Order& order) {
  const Frame frame = frame_of(record.generation());
  const Order& right = block_order(record.generation(), get(record, "pid"));
  Plain seen = record;
  for (size_t i = 0; i < 4; ++i) {
    paste(seen.bytes(), frame.data_at + order[i] * frame.block_size,
          record.bytes().subspan(frame.data_at + right[i] * frame.block_size, frame.block_size));
  }
  return seen;
}

std::string order_diagnosis(const Plain& record, const Order& used) {
  const int generation = record.generation();
  return "The blocks are out of order: they are stored as " +
         spelled(generation, block_order(generation, get(record, "pid"))) + ", going by " +
         (generation == 3 ? "the unsigned PID" : "bits 13-17 of the PID") +
         " modulo 24, but the answer fits an order such as " + spelled(generation, used) + ".";
}

}  // namespace badegg::conform
