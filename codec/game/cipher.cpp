#include "codec/game/cipher.h"

namespace badegg {
namespace {

/// Calls `body` with the bytes as the core's own type of record.
template <Form kForm>
auto with_core(const Layout& layout, ByteView bytes, const auto& body) {
  return with_cipher(layout.generation(), [&]<class Gen>(Gen) {
    return layout.is_party() ? body(load<Record<kForm, Gen, Party>>(bytes.data()))
                             : body(load<Record<kForm, Gen, Box>>(bytes.data()));
  });
}

/// `change` takes a core record and returns another. It would leave Generation II as it is.
template <class To, Form kForm>
To converted(const AnyRecord<kForm>& record, const auto& change) {
  const Layout& layout = record.layout();
  if (!is_encrypted(layout.generation())) return To::from(layout, record.bytes());
  return with_core<kForm>(layout, record.bytes(),
                          [&](const auto& core) { return To::from(layout, change(core).bytes()); });
}

template <class Gen, Size kSize = Box>
Words<Gen, uint32_t, kSize> words_of(ByteView record) {
  return load<Words<Gen, uint32_t, kSize>>(record.first(kBytes<Gen, kSize>).data());
}

}  // namespace

AnyPlain decrypt(const AnyStored& record) {
  return converted<AnyPlain>(record, [](const auto& stored) { return badegg::decrypt(stored); });
}

AnyStored encrypt(const AnyPlain& record) {
  return converted<AnyStored>(record, [](const auto& plain) { return badegg::encrypt(plain); });
}

bool checksum_ok(const AnyPlain& record) {
  const auto check = [](const auto& plain) { return badegg::checksum_ok(plain); };
  return !is_encrypted(record.generation()) || with_core<Form::plain>(record.layout(), record.bytes(), check);
}

AnyPlain sealed(const AnyPlain& record) {
  return converted<AnyPlain>(record, [](const auto& plain) { return badegg::sealed(plain); });
}

bool is_open(const Layout& layout, ByteView record) {
  const auto flag = []<class Gen, Size kSize>(const Stored<Gen, kSize>& core) { return Gen::open_flag(core.words()); };
  return is_encrypted(layout.generation()) && with_core<Form::stored>(layout, record, flag) != 0;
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
  return converted<AnyStored>(record, [&]<class Gen, Size kSize>(const Plain<Gen, kSize>& plain) {
    return Stored<Gen, kSize>::from_words(encrypt_words<Gen>(plain.words(), order, open_parts<Gen>(plain.words())));
  });
}

void toggle_data(Generation generation, ByteSpan record) {
  with_cipher(generation, [&]<class Gen>(Gen) {
    auto words = words_of<Gen>(record);
    Gen::toggle_data(words);
    store(record.data(), words);
  });
}

void toggle_tail(ByteSpan record) {
  if (record.size() <= Gen4::box_size) return;
  Words<Gen4, uint32_t, Party> words{};  // Generation V's shorter tail has the start of the same keystream.
  std::memcpy(words.data(), record.data(), record.size());
  Gen4::toggle_tail(words);
  std::memcpy(record.data(), words.data(), record.size());
}

uint16_t data_sum(Generation generation, ByteView record) {
  return with_cipher(generation, [&]<class Gen>(Gen) { return badegg::data_sum<Gen>(words_of<Gen>(record)); });
}

}  // namespace badegg
