#include "fuzz/reach.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

extern "C" [[gnu::weak]] void __llvm_profile_set_filename(const char* pattern);
extern "C" [[gnu::weak]] int __llvm_profile_write_file();

namespace badegg {

struct Edge {
  uintptr_t block, begins_a_function;
};

[[noreturn]] void fail(std::string_view reason);  // Its header would bring in the codec, uninstrumented.

// The linker names the ends of each table. Another engine than libFuzzer may have none.
[[gnu::weak]] extern const uint8_t counters_begin[] asm("__start___sancov_cntrs");
[[gnu::weak]] extern const Edge edges_begin[] asm("__start___sancov_pcs");
[[gnu::weak]] extern const Edge edges_end[] asm("__stop___sancov_pcs");

namespace {

const uintptr_t *flow_begin = nullptr, *flow_end = nullptr;

std::span<const Edge> edges() { return {edges_begin, edges_end}; }

std::vector<uint8_t> reached(edges().size());

struct Block {
  std::span<const uintptr_t> successors, callees;
  bool is_near = false;
};

/// The table has each block's address, its successors and a zero, then what it calls and a zero.
std::unordered_map<uintptr_t, Block> control_flow() {
  std::unordered_map<uintptr_t, Block> blocks;
  blocks.reserve((flow_end - flow_begin) / 4);
  for (const uintptr_t* next = flow_begin; next != flow_end;) {
    const uintptr_t *middle = std::find(next + 1, flow_end, 0), *last = std::find(middle + 1, flow_end, 0);
    blocks[*next] = {{next + 1, middle}, {middle + 1, last}};
    next = last + 1;
  }
  return blocks;
}

bool is_alarm(uintptr_t function) {
  Dl_info symbol{};
  dladdr(reinterpret_cast<void*>(function), &symbol);  // NOLINT(performance-no-int-to-ptr)
  const std::string_view name = symbol.dli_sname != nullptr ? symbol.dli_sname : "";
  return function == reinterpret_cast<uintptr_t>(&fail) || name.starts_with("__ubsan_handle") || name == "abort" ||
         name.find("assert_fail") != std::string_view::npos || name.find("__throw_") != std::string_view::npos;
}

bool rings_an_alarm(const Block& block) {
  static std::unordered_map<uintptr_t, bool> known;
  if (block.callees.empty()) return false;
  const auto [entry, is_new] = known.try_emplace(block.callees.back());
  if (is_new) entry->second = is_alarm(entry->first);
  return entry->second;
}

}  // namespace

extern "C" void __sanitizer_cov_cfs_init(const uintptr_t* begin, const uintptr_t* end) {
  flow_begin = begin;
  flow_end = end;
}

void note_edges_reached() {
  const size_t count = reached.size();
  uint8_t* __restrict all = reached.data();
  for (size_t i = 0; i < count; ++i) all[i] |= counters_begin[i];
}

void write_reach(const std::string& folder) {
  std::unordered_map<uintptr_t, Block> blocks = control_flow();
  std::vector<uintptr_t> open;
  for (size_t i = 0; i < reached.size(); ++i) {
    if (reached[i] != 0) open.push_back(edges()[i].block);
  }
  while (!open.empty()) {
    Block& block = blocks[open.back()];
    open.pop_back();
    if (block.is_near || rings_an_alarm(block)) continue;
    block.is_near = true;
    open.insert(open.end(), block.successors.begin(), block.successors.end());
    open.insert(open.end(), block.callees.begin(), block.callees.end());
  }
  std::ofstream file(folder + "/edges", std::ios::binary);
  for (size_t i = 0; i < reached.size(); ++i) file.put(reached[i] != 0 ? 2 : blocks[edges()[i].block].is_near ? 1 : 0);
  if (__llvm_profile_write_file == nullptr) return;
  __llvm_profile_set_filename((folder + "/%m.profraw").c_str());
  __llvm_profile_write_file();
}

}  // namespace badegg
