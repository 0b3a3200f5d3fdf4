// ASan is slow with large blocks of memory, in two ways that took half of the save targets' time. Both are avoided
// here, and every access is still checked.

#include <sanitizer/asan_interface.h>
#include <sanitizer/lsan_interface.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

// It maps and unmaps each one. So they come from a few that are used again, poisoned around the bytes asked for.
namespace {

constexpr size_t kSmallest = size_t{96} << 10, kBlockSize = size_t{20} << 20, kMargin = 4096, kBlocks = 96;
constexpr size_t kResting = 4;  // So many freed blocks stay poisoned. More would push the others out of the cache.

char* blocks = nullptr;
std::array<size_t, kBlocks> taken;  // How many bytes of each.
std::array<size_t, kBlocks> freed;  // A queue of their numbers.
size_t fresh = 0, queued = 0, dequeued = 0;

void* take_block(size_t size) {
  static void* const mapped =
      mmap(nullptr, kBlocks * kBlockSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  const bool is_reused = queued - dequeued > kResting;
  if (mapped == MAP_FAILED || (!is_reused && fresh == kBlocks)) return nullptr;
  blocks = static_cast<char*>(mapped);
  const size_t block = is_reused ? freed[dequeued++ % kBlocks] : fresh++;
  char* memory = blocks + block * kBlockSize + kMargin;
  taken[block] = size;
  ASAN_POISON_MEMORY_REGION(memory - kMargin, kMargin);
  ASAN_POISON_MEMORY_REGION(memory + size / 8 * 8, kMargin);
  ASAN_UNPOISON_MEMORY_REGION(memory, size);
  __lsan_register_root_region(memory, size);  // What a block points to has not leaked.
  return memory;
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
  if (blocks == nullptr || block >= kBlocks) return std::free(memory);
  if (taken[block] == 0) std::abort();  // Freed twice.
  __lsan_unregister_root_region(memory, taken[block]);
  ASAN_POISON_MEMORY_REGION(memory, (std::exchange(taken[block], 0) + 7) / 8 * 8);
  freed[queued++ % kBlocks] = block;
}

void operator delete(void* memory, size_t /*size*/) noexcept { operator delete(memory); }

// Its memmove, which copies every vector, is a plain loop. Its memcpy is the C library's. The linker sends calls here.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void* __real_memmove(void* to, const void* from, size_t size);

extern "C" void* __wrap_memmove(void* to, const void* from, size_t size) {
  const auto [low, high] = std::minmax({reinterpret_cast<uintptr_t>(to), reinterpret_cast<uintptr_t>(from)});
  return high - low >= size ? std::memcpy(to, from, size) : __real_memmove(to, from, size);
}

extern "C" [[gnu::alias("__wrap_memmove")]] void* __wrap___asan_memmove(void* to, const void* from, size_t size);
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
