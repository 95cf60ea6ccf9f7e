#include "cli/memory.hpp"

#include <cstdio>
#include <new>
#include <system_error>

#include <malloc.h>
#include <sys/resource.h>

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

void fit_memory_limit() {
#ifdef M_ARENA_MAX
  if (is_limited()) mallopt(M_ARENA_MAX, 1);  // Each further arena takes 64 MB of it, used or not.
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
