#include "pfn/pfn_memory.hpp"

#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace planarflow {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20U;

}  // namespace

std::shared_ptr<char> reserve_memory(std::size_t bytes) {
  const bool is_large = bytes >= huge_page_bytes;
  const std::size_t alignment = is_large ? huge_page_bytes : alignof(std::max_align_t);
  const std::size_t padded = (bytes / alignment + 1) * alignment;
  std::shared_ptr<char> memory(static_cast<char*>(std::aligned_alloc(alignment, padded)),
                               std::free);
  if (!memory) throw std::bad_alloc();
#ifdef MADV_NOHUGEPAGE
  if (is_large) madvise(memory.get(), padded, MADV_NOHUGEPAGE);
#endif
  return memory;
}

}  // namespace planarflow
