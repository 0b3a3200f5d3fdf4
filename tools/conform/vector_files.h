#pragma once

#include <string>
#include <vector>

#include "codec/game/record.h"

namespace badegg::conform {

struct PublishedFile {
  std::string name;  ///< With the folder, for the saves.
  Bytes bytes;
};

/// All that a test needs without badegg: the record vectors, each with its traits, and the save cases as files.
std::vector<PublishedFile> vector_files();

}  // namespace badegg::conform
