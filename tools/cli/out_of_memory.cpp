#include "cli/out_of_memory.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <new>
#include <string_view>
#include <system_error>

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "planar/error.hpp"

namespace planarflow::cli {
namespace {

std::atomic<bool> allocation_failed = false;  // NOLINT(*-non-const-global-variables): for handlers

rlim_t limit_on(int resource) {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur;
}

bool is_limited() {
  return limit_on(RLIMIT_AS) != RLIM_INFINITY || limit_on(RLIMIT_DATA) != RLIM_INFINITY;
}

/// A figure of the kernel's about this process, in bytes; 0 if there is none.
rlim_t bytes_in_status(std::string_view key) {
  std::array<char, 4096> buffer{};
  const int file = open("/proc/self/status", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const ssize_t size = ::read(file, buffer.data(), buffer.size());
  close(file);
  const std::string_view status(buffer.data(), size > 0 ? size : 0);
  const std::size_t digits = status.find_first_of("0123456789", status.find(key));
  rlim_t kilobytes = 0;
  if (digits != std::string_view::npos)
    std::from_chars(status.data() + digits, status.data() + status.size(), kilobytes);
  return kilobytes * 1024;
}

/// Whether an allocation is known to have failed, or a thread's stack would no longer have fitted.
/// Safe in a signal handler.
bool memory_ran_out() {
  constexpr rlim_t stack_bytes = 10 << 20;
  return allocation_failed || bytes_in_status("VmPeak") + stack_bytes > limit_on(RLIMIT_AS) ||
         bytes_in_status("VmData") + stack_bytes > limit_on(RLIMIT_DATA);
}

void on_crash(int signal) {
  if (errno == ENOMEM || memory_ran_out()) _exit(report_want_of_memory());
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

[[noreturn]] void on_failed_allocation() {
  allocation_failed = true;
  throw std::bad_alloc();
}

void watch_memory() {
  std::set_new_handler(on_failed_allocation);
  if (!is_limited()) return;
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);  // Each further arena takes 64 MB of the limit, used or not.
#endif
  static const std::terminate_handler usual = std::set_terminate([] {
    if (memory_ran_out()) _exit(report_want_of_memory());
    usual();
  });
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT})
    static_cast<void>(std::signal(signal, on_crash));
}

// The loader calls this before it starts the shared libraries, which can run out of memory too.
[[gnu::used, gnu::section(".preinit_array")]] void (*const at_start)() = watch_memory;

}  // namespace

bool is_for_want_of_memory(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) return true;
  const auto* system = dynamic_cast<const std::system_error*>(&error);
  if (system != nullptr && system->code() == std::errc::not_enough_memory) return true;
  const auto* own = dynamic_cast<const planar::Error*>(&error);
  return (own == nullptr || own->fault() != planar::Fault::bad_usage) && memory_ran_out();
}

int report_want_of_memory() {
  const std::string_view message =
      is_limited() ? "error: ran out of memory under this process's limit. Raise that (ulimit -v), "
                     "or read a smaller region\n"
                   : "error: ran out of memory. Read a smaller region, or use a larger machine\n";
  static std::atomic<bool> is_said = false;  // Several threads may crash at once.
  if (!is_said) is_said = ::write(STDERR_FILENO, message.data(), message.size()) > 0;
  return exit_bad_data;
}

}  // namespace planarflow::cli
