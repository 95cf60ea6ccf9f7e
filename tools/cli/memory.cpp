#include "cli/memory.hpp"

#include <cstdio>
#include <cstdlib>
#include <new>
#include <system_error>

#include <malloc.h>
#include <sys/resource.h>

#include "large_array.hpp"

namespace planarflow::cli {
namespace {

bool is_limited() {
  const auto has_limit = [](int resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  };
  return has_limit(RLIMIT_AS) || has_limit(RLIMIT_DATA);
}

}  // namespace

void set_up_heap() {
#ifdef M_ARENA_MAX
  if (is_limited()) {
    mallopt(M_ARENA_MAX, 1);  // Each further arena takes 64 MB of the limit, used or not.
    return;
  }
  // A third of a short run is the system's work on fresh pages. So memory that is freed is used
  // again, and the start of the heap gets huge pages.
  constexpr int block_bytes = 31 << 20;
  constexpr int heap_bytes = 256 << 20;
  mallopt(M_MMAP_THRESHOLD, block_bytes + (1 << 20));
  mallopt(M_TRIM_THRESHOLD, 2 * heap_bytes);
  mallopt(M_TOP_PAD, heap_bytes);
  void* const block = std::malloc(block_bytes);
  if (block != nullptr) planar::prefer_huge_pages(block, heap_bytes);
  std::free(block);
  mallopt(M_TOP_PAD, 4 << 20);
#endif
}

bool is_for_want_of_memory(const std::exception& error) {
  const auto* system = dynamic_cast<const std::system_error*>(&error);
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
         (system != nullptr && system->code() == std::errc::not_enough_memory);
}

void report_want_of_memory() {
  const char* message =
      is_limited() ? "error: ran out of memory under this process's limit. Raise that (ulimit -v), "
                     "or read a smaller region\n"
                   : "error: ran out of memory. Read a smaller region, or use a larger machine\n";
  static_cast<void>(std::fputs(message, stderr));
}

std::string_view memory_limit_note() {
  return is_limited() ? "note: this process has a limit (ulimit -v). If the error seems unfounded, "
                        "it may have run out of memory\n"
                      : "";
}

}  // namespace planarflow::cli
