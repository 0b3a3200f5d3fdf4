#pragma once

#include "badegg/subject.h"
#include "tools/conform/failure.h"

namespace badegg::subject {

using namespace conform;
using Subject = struct badegg_subject;

/// Puts conform's cases to a codec in this process, and judges the answers as conform does.
class Examiner {
 public:
  explicit Examiner(const Subject& subject) : subject_(subject) {}

  /// The first thing that is wrong, and not just a choice.
  std::optional<Mismatch> fault_in(const Case& one);

  /// With the smallest record that shows it.
  Failure failure_from(const Case& one, const Mismatch& mismatch);

  /// How many cases of each kind got an answer.
  const std::map<RequestKind, size_t>& answered() const { return answered_; }

 private:
  Judgement judge(const Case& one);
  Judgement read(const Request& request);
  Judgement write(const Request& request);
  Judgement open(const Case& one);
  Judgement resave(const Case& one);
  bool is_worth_asking(const void* key);
  bool is_answer(int status);

  const Subject& subject_;
  std::map<RequestKind, size_t> answered_;
  std::unordered_map<const void*, size_t> refusals_;  ///< Of each key, since it was last answered.
  std::optional<int> odd_status_;
};

/// To standard error.
void print_failure(const Failure& failure);

}  // namespace badegg::subject
