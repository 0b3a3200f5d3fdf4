#include "codec/game/cipher.h"

namespace badegg {
namespace {

template <class To, Form kForm>
To converted(const AnyRecord<kForm>& record) {
  if (!is_encrypted(record.generation())) return To::from(record.layout(), record.bytes());
  To result(record.layout());
  with_record(record.generation(), record.bytes(),
              [&]<class Gen, size_t kSize>(Gen, std::span<const uint8_t, kSize> from) {
                convert_record<Gen, kForm == Form::stored ? Direction::decrypt : Direction::encrypt>(
                    from, result.bytes().template first<kSize>());
              });
  return result;
}

/// Encrypts in place as if the header gave this order, and said that these parts are open.
void encrypt_as(Generation generation, ByteSpan record, size_t order, std::optional<Open> open) {
  with_record(generation, record, [&]<class Gen>(Gen, auto bytes) {
    convert_record<Gen, Direction::encrypt>(bytes, bytes, order, open.value_or(open_parts<Gen>(bytes)));
  });
}

}  // namespace

AnyPlain decrypt(const AnyStored& record) { return converted<AnyPlain>(record); }

AnyStored encrypt(const AnyPlain& record) { return converted<AnyStored>(record); }

bool checksum_ok(const AnyPlain& record) {
  return !is_encrypted(record.generation()) ||
         with_cipher(record.generation(), [&]<class Gen>(Gen) { return adds_up<Gen>(record.bytes()); });
}

AnyPlain sealed(AnyPlain record) {
  if (is_encrypted(record.generation()))
    with_cipher(record.generation(), [&]<class Gen>(Gen) { seal<Gen>(record.bytes()); });
  return record;
}

bool is_open(const Layout& layout, ByteView record) {
  const auto flag = []<class Gen>(Gen, auto bytes) { return Gen::open_flag(bytes); };
  return is_encrypted(layout.generation()) && with_record(layout.generation(), record.first(layout.bytes()), flag) != 0;
}

size_t plain_bit(const AnyStored& record, size_t stored_bit) {
  if (!is_encrypted(record.generation())) return stored_bit;
  const Frame frame = frame_of(record.generation());
  if (stored_bit < 8 * frame.data_at || stored_bit >= 8 * frame.box_size()) return stored_bit;
  const size_t block_bits = 8 * frame.block_size;
  const size_t offset = stored_bit - 8 * frame.data_at;
  const size_t block = block_order(record.generation(), load32(record.bytes(), 0))[offset / block_bits];
  return 8 * frame.data_at + block * block_bits + offset % block_bits;
}

AnyStored encrypt(const AnyPlain& record, const Order& order) {
  AnyStored stored = AnyStored::from(record.layout(), record.bytes());
  encrypt_as(record.generation(), stored.bytes(), std::ranges::find(kOrders, order) - kOrders.begin(), std::nullopt);
  return stored;
}

void toggle_data(Generation generation, ByteSpan record) {
  encrypt_as(generation, record.first(frame_of(generation).box_size()), 0, Open{});
}

void toggle_tail(ByteSpan record) {
  if (record.size() <= Gen4::box_size) return;
  encrypt_as(record.size() == Gen5::party_size ? V : IV, record, 0, Open{.data = true, .tail = false});
}

uint16_t data_sum(Generation generation, ByteView record) {
  return with_cipher(generation, [&]<class Gen>(Gen) { return data_sum<Gen>(record.first(Gen::box_size)); });
}

uint16_t excess_of(const AnyPlain& record) {
  const Generation generation = record.generation();
  return data_sum(generation, record.bytes()) - load16(record.bytes(), frame_of(generation).checksum_at);
}

}  // namespace badegg
