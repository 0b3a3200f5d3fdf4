#pragma once

#include "tools/containers/containers.h"
#include "tools/formats/record_file.h"

namespace badegg {

/// A file with every container and every spelling as text taken off.
struct Opened {
  Unwrapped file;
  std::vector<Bytes> items{};  ///< If it is text that spells out records. Else there is only the image.
};

Opened unwrap(Bytes bytes, const InputOptions& options = {});

/// The innermost bytes that can be reached, for a file that is refused.
Bytes unwrapped_as_far_as_it_goes(Bytes bytes);

/// Whether a state holds a save that is not blank.
bool has_embedded_save(const Unwrapped& file);

/// Makes that save the image. Refuses if there is none.
void enter_embedded_save(Unwrapped& file);

}  // namespace badegg
