#pragma once

#include "tools/formats/json.h"
#include "tools/rescue/examine.h"

/// What the repair page shows. tools/web/repair/client.js has the shapes, as `View` and `Damage`.
namespace badegg {

Json view_of(const Input& input);
Json view_of_wreck(const std::string& cause);
Json view_of(const DamagedRecord& damaged);

}  // namespace badegg
