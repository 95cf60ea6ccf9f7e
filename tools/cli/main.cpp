#include <csignal>
#include <exception>
#include <thread>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/memory.hpp"
#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "output/temporaries.hpp"

namespace planarflow::cli {
namespace {

/// A thread of its own waits for the signals, so that cleaning up need not be signal-safe.
void clean_up_when_interrupted() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);  // As under nohup.
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    abandon_outputs();
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    static_cast<void>(std::raise(signal));
  }).detach();
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // The write then fails, and is reported.
}

int run(int argc, const char* const* argv) {
  try {
    set_up_heap();
    clean_up_when_interrupted();
    return parse_and_run(argc, argv);
  } catch (const std::exception& error) {
    if (is_for_want_of_memory(error)) {
      report_want_of_memory();
      return exit_bad_data;
    }
    const auto* own = dynamic_cast<const Error*>(&error);
    print_message(fmt::format("error: {}\n", printable(abridged(without_passwords(error.what())))));
    if (own != nullptr && own->fault() == Fault::bad_usage) return exit_bad_usage;
    print_message(memory_limit_note());
    return exit_bad_data;
  }
}

}  // namespace

}  // namespace planarflow::cli

int main(int argc, char** argv) {
  return planarflow::cli::run(argc, argv);
}
