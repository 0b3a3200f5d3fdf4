#pragma once

#include "codec/record/layout.h"

namespace badegg {

/// `stored` is the game's form. `plain` is decrypted and in block order. In Generation II they are the same bytes.
enum class Form : uint8_t { stored, plain };

/// A record's bytes. The form is part of the type, so nothing is decrypted twice by accident.
template <Form kForm>
class Record {
 public:
  explicit Record(const Layout& layout) : layout_(&layout) {}
  Record(const Layout& layout, ByteView from) : layout_(&layout) { paste(bytes(), 0, from.first(layout.bytes())); }

  const Layout& layout() const { return *layout_; }
  int generation() const { return layout_->generation(); }
  ByteView bytes() const { return {bytes_.data(), layout_->bytes()}; }
  ByteSpan bytes() { return {bytes_.data(), layout_->bytes()}; }

  bool operator==(const Record&) const = default;

 private:
  const Layout* layout_;
  std::array<uint8_t, 236> bytes_{};
};

using Stored = Record<Form::stored>;
using Plain = Record<Form::plain>;

uint32_t get(const Plain& record, std::string_view name);
std::string get_text(const Plain& record, std::string_view name);
bool is_egg(const Plain& record);

/// Changes one field and nothing else, not even the checksum.
void set(Plain& record, std::string_view name, const Value& value);

/// The character set of the record's names.
const Charset& charset_of(const Plain& record);

/// The fields that both sizes have are copied; a new party part is zero.
Plain resized(const Plain& record, Size size);

/// "ivs" and "atk" give "ivs.atk"; "moves" and 2 give "moves.2".
std::string member(std::string_view group, std::string_view name);
std::string member(std::string_view group, size_t index);

}  // namespace badegg
