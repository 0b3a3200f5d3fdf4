#pragma once

#include <map>
#include <string>

#include "codec/base/bytes.h"

namespace badegg {

/// An archive of files with ASCII names, not compressed. Refuses more than the format's 65,535.
Bytes zip_of(const std::map<std::string, Bytes>& files);

}  // namespace badegg
