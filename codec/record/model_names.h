#pragma once

#include "codec/record/model.h"

namespace badegg {

/// What a game's getter makes of a name, once it has checked the record.
Reading read_name(const Plain& record, const Field& field, Game game);

}  // namespace badegg
