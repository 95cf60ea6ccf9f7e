#include "pfn/pfn_memory.hpp"

#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace planarflow {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20U;

}  // namespace

std::shared_ptr<char> reserve_memory(std::size_t bytes) {
  if (bytes < huge_page_bytes) {
    std::shared_ptr<char> memory(static_cast<char*>(std::malloc(bytes + 1)), std::free);
    if (!memory) throw std::bad_alloc();
    return memory;
  }
  void* const memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_NOHUGEPAGE
  madvise(memory, bytes, MADV_NOHUGEPAGE);
#endif
  return {static_cast<char*>(memory), [bytes](char* start) { munmap(start, bytes); }};
}

}  // namespace planarflow
