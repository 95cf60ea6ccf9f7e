// Peers in processes of their own, so that they can be stopped.
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/vocabulary.hpp"
#include "peers.hpp"

namespace planarflow::bench {
namespace {

/// Of the child process; its clock starts when the peer has built its graph.
double time_limit = 0;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

}  // namespace

void start_time_limit() {
  constexpr double microseconds = 1e6;
  const auto whole = static_cast<time_t>(time_limit);
  const itimerval timer{
      {},
      {whole, 1 + static_cast<suseconds_t>((time_limit - static_cast<double>(whole)) *
                                           (microseconds - 1))}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

std::optional<PeerResult> run_with_limit(const Peer& peer, const PeerProblem& problem,
                                         double seconds) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail("no pipe can be opened");
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    time_limit = seconds;
    dup2(ends[1], STDOUT_FILENO);
    const PeerResult result = peer.run(problem);
    _exit(write(STDOUT_FILENO, &result, sizeof result) == sizeof result ? 0 : 1);
  }
  close(ends[1]);
  PeerResult result{};
  const bool answered = ::read(ends[0], &result, sizeof result) == sizeof result;
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (answered) return result;
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return std::nullopt;
  fail("{} has failed. `make bench` installs all peers", peer.name);
}

// The process becomes the script, which answers in its place.
PeerResult run_or_tools(const PeerProblem& problem) {
  const File arcs(std::tmpfile(), std::fclose);
  for (const PeerProblem::Arc& arc : problem.open_arcs()) {
    const std::array<std::int64_t, 3> row{arc.tail, arc.head, arc.capacity};
    std::fwrite(row.data(), sizeof row, 1, arcs.get());
  }
  std::rewind(arcs.get());
  dup2(fileno(arcs.get()), STDIN_FILENO);
  execl(PLANARFLOW_PYTHON, PLANARFLOW_PYTHON, PLANARFLOW_OR_TOOLS_SCRIPT,
        std::to_string(time_limit + 1e-6).c_str(), nullptr);
  _exit(1);
}

}  // namespace planarflow::bench
