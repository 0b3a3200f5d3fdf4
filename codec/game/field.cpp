#include "codec/game/field.h"

#include "codec/game/error.h"
#include "codec/game/text.h"

namespace badegg {

void set_number(ByteSpan bytes, const AnyField& field, uint32_t value) {
  reject_unless(write_number(bytes, field, value));
}

Value get_value(ByteView bytes, const AnyField& field, const Charset& charset) {
  if (field.type == Type::text) return charset.decode(bytes.subspan(field.byte(), field.size()));
  return get_number(bytes, field);
}

void set_value(ByteSpan bytes, const AnyField& field, const Charset& charset, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr && field.type == Type::text) reject({Reason::not_text, field.name});
  if (text == nullptr) return set_number(bytes, field, std::get<uint32_t>(value));
  if (field.type != Type::text) reject({Errc::not_a_number, field.name});
  try {
    paste(bytes, field.byte(), charset.encode(*text, field.size(), field.limit));
  } catch (Rejection& rejection) {
    rejection.error.field = field.name;
    throw;
  }
}

}  // namespace badegg
