#include "child_process.hpp"

#include <array>
#include <csignal>
#include <cstdio>
#include <sstream>

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/vocabulary.hpp"
#include "stopwatch.hpp"

namespace planarflow::bench {
namespace {

/// Nothing if the pipe is still open after that long.
std::optional<std::string> read_to_end(int pipe, double seconds) {
  constexpr int milliseconds_between_looks = 50;
  const planar::Stopwatch stopwatch;
  std::string text;
  while (stopwatch.seconds() < seconds) {
    pollfd wanted{pipe, POLLIN, 0};
    if (poll(&wanted, 1, milliseconds_between_looks) <= 0) continue;
    std::array<char, 4096> block{};
    const ssize_t count = ::read(pipe, block.data(), block.size());
    if (count <= 0) return text;
    text.append(block.data(), count);
  }
  return std::nullopt;
}

PeerResult parse_answer(std::string_view peer, const std::string& text) {
  std::istringstream words(text);
  PeerResult result{};
  std::string rest;
  if (!(words >> result.value) || std::isspace(words.peek()) == 0 || !(words >> result.seconds) ||
      result.seconds < 0 || words >> rest) {
    fail("the peer {} must print a whole value and the seconds, but has printed '{:.80}'", peer,
         text);
  }
  return result;
}

}  // namespace

std::optional<PeerResult> answer_of_child(std::string_view peer, const std::function<void()>& work,
                                          double seconds) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail("no pipe can be opened");
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    setpgid(0, 0);
    dup2(ends[1], STDOUT_FILENO);
    for (const int end : ends) close(end);
    try {
      work();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
    _exit(1);
  }
  close(ends[1]);
  const std::optional<std::string> text = read_to_end(ends[0], seconds);
  close(ends[0]);
  if (child < 0) fail("no process can be started");
  if (!text) kill(-child, SIGKILL);
  int status = 0;
  waitpid(child, &status, 0);
  if (!text || (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)) return std::nullopt;
  if (status != 0) fail("the peer {} has failed. `make bench` installs the built-in peers", peer);
  return parse_answer(peer, *text);
}

}  // namespace planarflow::bench
