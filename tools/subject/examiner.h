#pragma once

#include "badegg/subject.h"
#include "tools/conform/keys.h"
#include "tools/conform/known_failures.h"

namespace badegg::subject {

using namespace conform;
using Subject = struct badegg_subject;

/// Puts conform's cases to a codec in this process, and judges the answers as conform does.
class Examiner {
 public:
  explicit Examiner(const Subject& subject, KnownFailures known = {}) : subject_(subject), known_(std::move(known)) {}

  /// The first thing that is wrong, and neither a choice nor known. A case that is known to crash is not asked.
  std::optional<Mismatch> fault_in(const Case& one);

  /// With the smallest record that shows it.
  Failure failure_from(const Case& one, const Mismatch& mismatch);

  /// How many cases of each kind got an answer.
  const std::map<RequestKind, size_t>& answered() const { return answered_; }

  size_t passed_over() const { return passed_over_; }

 private:
  bool is_known(const Case& one, const Mismatch& mismatch) const;
  Judgement judge(const Case& one);
  Judgement read(const Request& request);
  Judgement write(const Request& request);
  Judgement open(const Case& one);
  Judgement resave(const Case& one);
  Judgement load(const Case& one);
  std::optional<std::string> name_in(const Request& request, ByteView stored, const Key& key);
  bool is_worth_asking(const void* key);
  bool is_answer(int status);

  const Subject& subject_;
  KnownFailures known_;
  size_t passed_over_ = 0;
  std::map<RequestKind, size_t> answered_;
  std::unordered_map<const void*, size_t> refusals_;  ///< Of each key, since it was last answered.
  std::optional<int> odd_status_;
};

Mismatch crash_mismatch();

/// To standard error.
void print_failure(const Failure& failure);

}  // namespace badegg::subject
