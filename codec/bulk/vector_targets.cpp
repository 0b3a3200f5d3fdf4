#include "codec/bulk/vector_targets.h"

#include <hwy/highway.h>

namespace badegg {

void for_each_vector_target(const std::function<void(std::string_view name)>& body) {
  // Asking the processor is slow in a virtual machine, so ask once.
  static const int64_t supported = hwy::SupportedTargets();
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(supported); }
  } const restore;
  for (int64_t left = supported & HWY_TARGETS; left != 0; left &= left - 1) {
    const int64_t target = left & -left;
    hwy::SetSupportedTargetsForTest(target);
    body(hwy::TargetName(target));
  }
}

}  // namespace badegg
