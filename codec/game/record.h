#pragma once

#include "codec/game/error.h"
#include "codec/game/layout.h"

namespace badegg {

template <Form kForm>
class AnyRecord;
using AnyStored = AnyRecord<Form::stored>;
using AnyPlain = AnyRecord<Form::plain>;

/// The character set of the record's names.
const Charset& charset_of(const AnyPlain& record);

/// The core's `Record`, for code that learns the generation and the size at run time.
template <Form kForm>
class AnyRecord {
 public:
  /// All zeros.
  explicit AnyRecord(const Layout& layout) : layout_(&layout) {}

  /// Takes the bytes to be in this form. Rejects any other number of them than the layout has.
  static AnyRecord from(const Layout& layout, ByteView bytes) {
    if (bytes.size() != layout.bytes()) reject({Errc::wrong_size, {}, bytes.size(), layout.bytes()});
    AnyRecord record(layout);
    paste(record.bytes(), 0, bytes);
    return record;
  }

  /// The same for a record that lies among other bytes.
  static AnyRecord within(const Layout& layout, ByteView memory, size_t at) {
    const ByteView rest = memory.subspan(std::min(at, memory.size()));
    return from(layout, rest.first(std::min(rest.size(), layout.bytes())));
  }

  const Layout& layout() const { return *layout_; }
  Generation generation() const { return layout_->generation(); }
  ByteView bytes() const { return {bytes_.data(), layout_->bytes()}; }
  ByteSpan bytes() { return {bytes_.data(), layout_->bytes()}; }

  /// A field is a name, or a row of the record's own layout. Only the plain form has these.
  uint32_t get(const AnyField& field) const;
  uint32_t get(FieldName name) const;
  std::string get_text(const AnyField& field) const;
  std::string get_text(FieldName name) const;

  /// Changes one field and nothing else, not even the checksum.
  void set(const AnyField& field, const Value& value) &;
  void set(FieldName name, const Value& value) &;

  bool operator==(const AnyRecord&) const = default;

 private:
  const Layout* layout_;
  std::array<uint8_t, Gen4::party_size> bytes_{};
};

template <>
inline uint32_t AnyPlain::get(const AnyField& field) const {
  return get_number(bytes(), field);
}
template <>
uint32_t AnyPlain::get(FieldName name) const;
template <>
std::string AnyPlain::get_text(const AnyField& field) const;
template <>
std::string AnyPlain::get_text(FieldName name) const;
template <>
void AnyPlain::set(const AnyField& field, const Value& value) &;
template <>
void AnyPlain::set(FieldName name, const Value& value) &;

/// Of a name, the bytes past its terminator count too.
bool same_field(const AnyPlain& a, const AnyPlain& b, const AnyField& field);

bool is_egg(const AnyPlain& record);

/// The fields that both sizes have are copied; a new party part is zero.
AnyPlain resized(const AnyPlain& record, Size size);

}  // namespace badegg
