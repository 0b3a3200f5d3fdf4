#pragma once

#include "tools/formats/json.h"
#include "tools/rescue/examine.h"

/// What the repair page shows. tools/web/repair/client.js has the shapes, as `View` and `Damage`.
namespace badegg {

Json view_of(const Input& input);
Json view_of_wreck(const std::string& cause);

/// If the plan has put a sound record in its place, that is the choice to start with.
Json view_of(const DamagedRecord& damaged, const std::optional<AnyStored>& planned);

}  // namespace badegg
