#pragma once

#include "codec/game/record.h"

/// Names that go through a whole character table.
namespace badegg::conform {

/// Without terminators. Characters that everyone spells alike come five to a name, and each other one between two
/// letters, which show whether it has cut the name.
std::vector<Bytes> names_through(const Charset& charset);

/// Those that every tool can type, as text.
std::vector<std::string> trainer_names_in(const Charset& charset);

void write_name(AnyPlain& record, FieldName key, ByteView codes);

}  // namespace badegg::conform
