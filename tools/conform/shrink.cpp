#include "tools/conform/shrink.h"

#include "corpus/generators/records.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

void copy_field(AnyPlain& to, const AnyPlain& from, const AnyField& field) {
  if (field.type == Type::text) {
    paste(to.bytes(), field.byte(), from.bytes().subspan(field.byte(), field.size()));
  } else {
    set_number(to.bytes(), field, get_number(from.bytes(), field));
  }
}

class Shrinker {
 public:
  Shrinker(Request request, const std::function<bool(const Request&)>& still_fails)
      : best_(std::move(request)), record_(subject_of(best_)), still_fails_(still_fails) {}

  Request run() {
    attempt(sealed(record_));
    attempt(resized(record_, Box));
    for (int round = 0; round < 2; ++round) {
      const std::vector<const AnyField*> fields = unusual_fields(record_);
      reset(fields);
      if (record_.generation() != II) simplify_pid();
      for (const AnyField* field : unusual_fields(record_)) simplify(*field);
      if (best_.verb == Verb::set) simplify_value();
    }
    return best_;
  }

 private:
  bool attempt(const std::optional<Request>& request) {
    if (!request || *request == best_ || !why_unfair(*request).empty() || !still_fails_(*request)) return false;
    best_ = *request;
    record_ = subject_of(best_);
    return true;
  }
  bool attempt(const AnyPlain& record) { return attempt(about(best_, record)); }

  /// Keeps the checksum as right or as wrong as it was, since either may be the point.
  bool attempt_change(const std::function<void(AnyPlain&)>& change) {
    AnyPlain record = record_;
    change(record);
    if (const Generation generation = record.generation(); generation != II) {
      const uint32_t moved = data_sum(generation, record.bytes()) - data_sum(generation, record_.bytes());
      record.set("checksum", (record.get("checksum") + moved) & 0xFFFF);
    }
    if (attempt(record)) return true;
    // What only a constructed checksum shows, a change undoes, so construct it again.
    Choices choices = Choices::seeded(0);
    if (record.generation() == II || !checksum_ok(record_)) return false;
    if (record_.get("checksum") == 0) return attempt(in_corner(choices, record, Corner::checksum_zero));
    return record.generation() >= IV && has_both_sums(record_) &&
           attempt(in_corner(choices, record, Corner::both_sums));
  }

  void reset(std::span<const AnyField* const> fields) {
    const AnyPlain simplest = simplest_record(record_.layout());
    const auto change = [&](AnyPlain& record) {
      for (const AnyField* field : fields) copy_field(record, simplest, *field);
    };
    if (fields.empty() || attempt_change(change) || fields.size() == 1) return;
    reset(fields.first(fields.size() / 2));
    reset(fields.subspan(fields.size() / 2));
  }

  /// Tries the least PID with the same order, and the least with key 0.
  void simplify_pid() {
    const uint32_t pid = record_.get("pid");
    if (pid == simplest_record(record_.layout()).get("pid")) return;
    const uint32_t least = record_.generation() == III ? pid % kOrders.size() : pid & 31 << 13;
    if (least != 0 && attempt_change([&](AnyPlain& r) { r.set("pid", least); })) return;
    if (record_.generation() != III || least == 0) return;
    attempt_change([&](AnyPlain& r) {
      for (const size_t word : {0, 4}) store32(r.bytes(), word, least);
    });
  }

  void simplify(const AnyField& field) {
    if (field.type == Type::text) {
      // Drops one character at a time, with a terminator to fill the end.
      const size_t step = charset_of(record_).code_size();
      for (size_t at = field.size(); at >= step; at -= step) {
        attempt_change([&](AnyPlain& r) {
          const ByteSpan tail = r.bytes().subspan(field.byte(), field.size()).subspan(at - step);
          std::fill(std::shift_left(tail.begin(), tail.end(), step), tail.end(), 0xFF);
        });
      }
      return;
    }
    for (unsigned bit = field.width; bit-- > 0;) {
      const uint32_t less = get_number(record_.bytes(), field) & ~(1U << bit);
      // A PID of 0 has faults of its own, which would take over.
      if (less != 0 || !is_named(field, "pid"))
        attempt_change([&](AnyPlain& r) { set_number(r.bytes(), field, less); });
    }
  }

  void simplify_value() {
    const AnyField& field = record_.layout().require(best_.key);
    if (field.type != Type::text) {
      for (unsigned bit = field.width; bit-- > 0;) {
        const uint32_t less = parse_integer(best_.value).value_or(0) & field.mask() & ~(1U << bit);
        if (less != 0) attempt(set_request(record_, field, less));
      }
      return;
    }
    for (size_t end = best_.value.size(); end > 0;) {
      size_t start = end - 1;
      while (start > 0 && (best_.value[start] & 0xC0) == 0x80) --start;
      Request shorter = best_;
      shorter.value.erase(start, end - start);
      attempt(shorter);
      end = start;
    }
  }

  Request best_;
  AnyPlain record_;
  const std::function<bool(const Request&)>& still_fails_;
};

}  // namespace

std::optional<Request> about(const Request& request, const AnyPlain& record) {
  const bool as_plain = request.verb == Verb::encrypt ||
                        (request.verb == Verb::guess && same_bytes(subject_of(request).bytes(), request.bytes));
  Request other = request;
  other.bytes = as_plain ? to_bytes(record.bytes()) : to_bytes(encrypt(record).bytes());
  if (!why_unfair(other).empty() || subject_of(other) != record) return std::nullopt;
  return other;
}

Request shrunk(const Request& request, const std::function<bool(const Request&)>& still_fails) {
  return Shrinker(request, still_fails).run();
}

}  // namespace badegg::conform
