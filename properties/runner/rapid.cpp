#include "properties/runner/rapid.h"

#include <rapidcheck.h>

#include <iostream>

#include "codec/game/cipher.h"

namespace badegg {
namespace {

/// Ever shorter beginnings of the choices, then ever shorter runs of zeros in them. Zero is the simplest choice.
rc::Seq<Bytes> simpler_choices(const Bytes& input) {
  std::vector<std::pair<size_t, size_t>> runs;
  for (size_t size = std::bit_ceil(input.size()); size > 0 && !input.empty(); size /= 2) {
    for (size_t end = input.size(); end > 0; end -= std::min(size, end)) {
      const size_t start = end - std::min(size, end);
      if (end == input.size() || !filled_with(ByteView(input).subspan(start, end - start), 0))
        runs.emplace_back(start, end);
    }
  }
  return rc::seq::map(rc::seq::fromContainer(std::move(runs)), [input](std::pair<size_t, size_t> run) {
    Bytes simpler = input;
    std::ranges::fill(ByteSpan(simpler).subspan(run.first, run.second - run.first), 0);
    if (run.second == input.size()) simpler.resize(run.first);
    return simpler;
  });
}

/// RapidCheck's own numbers favour small values, and would never reach a corner, so our generators start from a seed.
rc::Gen<Bytes> drawn(const Family& family) {
  return rc::gen::map(rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<uint64_t>())),
                      [&family](uint64_t seed) {
                        Choices choices = Choices::seeded(seed);
                        return draw_input(family, choices);
                      });
}

/// A record as its fields, and the law's further choices.
struct RecordCase {
  AnyPlain record;
  Bytes choices;

  Bytes input() const {
    Bytes bytes = record_input(encrypt(record));
    append(bytes, choices);
    return bytes;
  }
};

/// The same with one field nearer to zero. A checksum that was right stays so.
rc::Seq<RecordCase> with_simpler(const AnyField& field, const RecordCase& from) {
  const auto changed = [from](const auto& change) {
    RecordCase next = from;
    change(next.record.bytes());
    if (checksum_ok(from.record)) next.record = sealed(next.record);
    return next;
  };
  if (field.type == Type::computed) {
    return checksum_ok(from.record) ? rc::Seq<RecordCase>()
                                    : rc::seq::just(RecordCase{sealed(from.record), from.choices});
  }
  if (field.type == Type::text) {
    return rc::seq::map(simpler_choices(to_bytes(from.record.bytes().subspan(field.byte(), field.size()))),
                        [=](Bytes name) {
                          name.resize(field.size());
                          return changed([&](ByteSpan bytes) { paste(bytes, field.byte(), name); });
                        });
  }
  return rc::seq::map(rc::shrink::towards(from.record.get(field), 0U), [=](uint32_t value) {
    return changed([&](ByteSpan bytes) { write_bits(bytes, field, value); });
  });
}

rc::Seq<RecordCase> simpler_records(const RecordCase& from) {
  const auto fields = rc::seq::mapcat(rc::seq::fromContainer(from.record.layout().fields()),
                                      [from](const AnyField& field) { return with_simpler(field, from); });
  const auto choices = rc::seq::map(simpler_choices(from.choices),
                                    [from](Bytes next) { return RecordCase{from.record, std::move(next)}; });
  // A name that is all zeros already has no simpler form.
  const auto differs = [from](const RecordCase& next) {
    return next.record != from.record || next.choices != from.choices;
  };
  return rc::seq::filter(rc::seq::concat(fields, choices), differs);
}

rc::Gen<RecordCase> records_of(const Family& family) {
  const auto typed = [](const Bytes& input) {
    Choices choices(input);
    const AnyPlain record = decrypt(take_record(choices));
    return RecordCase{record, to_bytes(choices.rest())};
  };
  return rc::gen::shrink(rc::gen::map(drawn(family), typed), &simpler_records);
}

Bytes any_input(const Family& family) {
  return holds_a_record(family.shape) ? (*records_of(family)).input()
                                      : *rc::gen::shrink(drawn(family), &simpler_choices);
}

}  // namespace

void configure_rapidcheck(uint64_t seed, unsigned cases) {
  const std::string parameters = "seed=" + std::to_string(seed) + " max_success=" + std::to_string(cases) +
                                 " max_discard_ratio=" + std::to_string(kMostSkipsForEachCase);
  setenv("RC_PARAMS", parameters.c_str(), 1);
}

Tally try_law(const Family& family, const Law& law) {
  Tally tally;
  std::optional<Bytes> smallest;  // The last input to fail.
  const auto check = [&](ByteView input) {
    const bool holds = !violation_of(law, input);
    if (!holds) smallest = to_bytes(input);
    RC_ASSERT(holds);
  };
  std::ostringstream chatter;
  std::streambuf* standard_error = std::cerr.rdbuf(chatter.rdbuf());
  const bool passed = rc::check([&] {
    law.name == "sequences" ? check_sequences(any_input(family), check) : check(any_input(family));
    ++(was_skipped() ? tally.skipped : tally.held);
    RC_PRE(!was_skipped());
  });
  std::cerr.rdbuf(standard_error);
  if (smallest) {
    tally.failure = failure_report(family, law, *smallest);
  } else if (!passed) {
    const bool gave_up = tally.skipped > tally.held;
    tally.failure = "FAILED " + full_name(family, law) + ": " +
                    (gave_up ? "it skipped " + std::to_string(tally.skipped) + " cases, and judged only " +
                                   std::to_string(tally.held) + "\n"
                             : "its generator: " + chatter.str());
  }
  return tally;
}

}  // namespace badegg
