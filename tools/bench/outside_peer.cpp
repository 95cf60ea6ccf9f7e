#include "outside_peer.hpp"

#include <cstdio>
#include <memory>

#include <unistd.h>

#include "child_process.hpp"
#include "common/vocabulary.hpp"

namespace planarflow::bench {
namespace {

constexpr double seconds_to_read_an_edge = 1e-5;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

File as_dimacs(const PeerProblem& problem) {
  File file(std::tmpfile(), std::fclose);
  if (!file) fail("no temporary file can be opened");
  const std::vector<PeerProblem::Arc> arcs = problem.open_arcs();
  fmt::memory_buffer text;
  fmt::format_to(fmt::appender(text), "p max {} {}\nn {} s\nn {} t\n", problem.node_count,
                 arcs.size(), PeerProblem::source + 1, PeerProblem::sink + 1);
  for (const auto [tail, head, capacity] : arcs)
    fmt::format_to(fmt::appender(text), "a {} {} {}\n", tail + 1, head + 1, capacity);
  if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0)
    fail("the temporary file cannot be written");
  return file;
}

}  // namespace

Peer outside_peer(const std::string& name, std::string command, double seconds_to_start) {
  return {name,
          [name, command = std::move(command), seconds_to_start](
              const PeerProblem& problem, double limit) -> std::optional<PeerResult> {
            const File input = as_dimacs(problem);
            const auto become_program = [&] {
              dup2(fileno(input.get()), STDIN_FILENO);
              execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
            };
            const double reading =
                seconds_to_read_an_edge * static_cast<double>(problem.edges.size());
            return answer_of_child(name, become_program, limit + seconds_to_start + reading);
          }};
}

}  // namespace planarflow::bench
