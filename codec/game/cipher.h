#pragma once

#include "codec/game/record.h"

/// The core's cipher, for records of any layout.
namespace badegg {

/// Exact inverses for any bytes: a wrong checksum is kept, and an open record is only reordered.
AnyPlain decrypt(const AnyStored& record);
AnyStored encrypt(const AnyPlain& record);

bool checksum_ok(const AnyPlain& record);

/// The record with its true checksum.
AnyPlain sealed(AnyPlain record);

/// Whether a Generation IV or V record's governing flag says that its data are plaintext just now.
bool is_open(const Layout& layout, ByteView record);

/// Where a stored bit lies in the plain form.
size_t plain_bit(const AnyStored& record, size_t stored_bit);

// The single steps, for modelling what goes wrong. They are for Generations III to V.

/// Encrypts with the blocks in an order other than the PID's.
AnyStored encrypt(const AnyPlain& record, const Order& order);

/// Encrypts or decrypts the four blocks where they lie, with the key that the header gives.
void toggle_data(Generation generation, ByteSpan record);

/// The same for what follows the first 136 bytes of a Generation IV or V record.
void toggle_tail(ByteSpan record);

/// The sum of the blocks' 16-bit words as they stand.
uint16_t data_sum(Generation generation, ByteView record);

/// By how much that is more than the checksum.
uint16_t excess_of(const AnyPlain& record);

}  // namespace badegg
