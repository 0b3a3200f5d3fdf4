// ASan maps and unmaps each large allocation, which took a third of the save targets' time. So those come from a few
// blocks that are used again. All but the bytes asked for are poisoned, so a stray access is still caught.

#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>
#include <utility>

namespace {

constexpr size_t kSmallest = size_t{96} << 10, kBlockSize = size_t{2} << 20, kMargin = 4096, kBlocks = 96;

alignas(kMargin) char blocks[kBlocks][kBlockSize];
std::array<size_t, kBlocks> taken;  // How many bytes of each.
size_t next = 0;                    // In turn, so that a freed block stays poisoned for a while.

void* take_block(size_t size) {
  [[maybe_unused]] static const bool is_poisoned = (ASAN_POISON_MEMORY_REGION(blocks, sizeof blocks), true);
  for (size_t tries = 0; tries < kBlocks; ++tries) {
    const size_t block = next++ % kBlocks;
    if (taken[block] != 0) continue;
    taken[block] = size;
    ASAN_UNPOISON_MEMORY_REGION(blocks[block] + kMargin, size);
    return blocks[block] + kMargin;
  }
  return nullptr;
}

}  // namespace

void* operator new(size_t size) {
  void* memory = size >= kSmallest && size <= kBlockSize - 2 * kMargin ? take_block(size) : nullptr;
  if (memory == nullptr) memory = std::malloc(std::max<size_t>(size, 1));
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(std::max<size_t>(size, 1));
}

void operator delete(void* memory) noexcept {
  const size_t block = (reinterpret_cast<uintptr_t>(memory) - reinterpret_cast<uintptr_t>(blocks)) / kBlockSize;
  if (block >= kBlocks) return std::free(memory);
  if (taken[block] == 0) std::abort();  // Freed twice.
  ASAN_POISON_MEMORY_REGION(memory, (std::exchange(taken[block], 0) + 7) / 8 * 8);
}

void operator delete(void* memory, size_t /*size*/) noexcept { operator delete(memory); }
