#pragma once

#include "codec/save/save.h"

namespace badegg {

/// A set of bytes, as stretches in order.
class Stretches {
 public:
  void add(Stretch more) {
    if (more.size == 0) return;
    std::erase_if(all_, [&](const Stretch& old) {
      if (old.end() < more.at || more.end() < old.at) return false;
      const size_t first = std::min(old.at, more.at);
      more = {first, std::max(old.end(), more.end()) - first};
      return true;
    });
    all_.insert(std::ranges::upper_bound(all_, more.at, {}, &Stretch::at), more);
  }

  void remove(const Stretch& less) {
    if (!overlaps(less)) return;
    const Stretches after = within({less.end(), SIZE_MAX - less.end()});
    *this = within({0, less.at});
    all_.insert(all_.end(), after.begin(), after.end());
  }

  Stretches within(const Stretch& bounds) const {
    Stretches some;
    for (const Stretch& one : all_) {
      if (one.within(bounds).size != 0) some.all_.push_back(one.within(bounds));
    }
    return some;
  }

  bool overlaps(const Stretch& other) const {
    return std::ranges::any_of(all_, [&](const Stretch& one) { return one.overlaps(other); });
  }
  bool contains(const Stretch& other) const {
    return std::ranges::any_of(all_, [&](const Stretch& one) { return one.contains(other); });
  }
  bool empty() const { return all_.empty(); }
  std::vector<Stretch>::const_iterator begin() const { return all_.begin(); }
  std::vector<Stretch>::const_iterator end() const { return all_.end(); }

 private:
  std::vector<Stretch> all_;
};

inline Stretch stretch_of(const AnyField& field) { return {field.byte(), field.size()}; }

}  // namespace badegg
