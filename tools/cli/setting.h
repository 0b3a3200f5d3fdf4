#pragma once

#include "codec/game/actions.h"
#include "tools/cli/options.h"

namespace badegg {

/// The options of `simulate` and `hunt` that say in which game a record lives.
class SettingOptions {
 public:
  void declare(Options& options);

  /// What the options leave open comes from the save, or else from the record. Mail is FireRed's unless said.
  Setting setting_for(const Arguments& arguments, const Input& input, const AnyStored& record, bool has_mail) const;

 private:
  std::vector<std::string> glitch_pp_;
};

}  // namespace badegg
