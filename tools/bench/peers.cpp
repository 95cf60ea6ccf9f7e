#include "peers.hpp"

#include <cmath>
#include <cstdio>

#include <sys/time.h>
#include <unistd.h>

#include "child_process.hpp"
#include "common/vocabulary.hpp"
#include "outside_peer.hpp"

namespace planarflow::bench {
namespace {

/// Of the child process; its clock starts when the peer has built its graph.
double time_limit = 0;

Peer linked_peer(const std::string& name, PeerResult (*solve)(const PeerProblem&)) {
  return {name, [=](const PeerProblem& problem, double limit) {
            const auto answer = [&] {
              time_limit = limit;
              const auto [value, seconds] = solve(problem);
              fmt::print("{} {}\n", value, seconds);
              _exit(std::fflush(stdout));
            };
            return answer_of_child(name, answer, std::numeric_limits<double>::infinity());
          }};
}

}  // namespace

void start_time_limit() {
  constexpr long long million = 1'000'000;
  const long long microseconds = 1 + std::llround(time_limit * million);
  const itimerval timer{{}, {microseconds / million, microseconds % million}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

Peer or_tools() {
  return outside_peer("OR-Tools", "'" PLANARFLOW_PYTHON "' '" PLANARFLOW_OR_TOOLS_SCRIPT "'");
}

std::vector<Peer> choose_peers(const std::vector<std::string>& choices) {
  // Those that are most often the fastest come first, so that the others can be stopped early.
  std::vector built_in{linked_peer("libmaxflow", run_libmaxflow),
                       linked_peer("LEMON", run_lemon),
                       linked_peer("igraph", run_igraph),
                       linked_peer("Boost BK", run_boost_boykov_kolmogorov),
                       linked_peer("Boost PR", run_boost_push_relabel),
                       or_tools()};
  if (choices.empty()) return built_in;
  std::vector<Peer> chosen;
  for (const std::string& choice : choices) {
    const auto known = std::ranges::find(built_in, choice, &Peer::name);
    if (const std::size_t sign = choice.find('='); sign > 0 && sign != std::string::npos) {
      chosen.push_back(outside_peer(choice.substr(0, sign), choice.substr(sign + 1)));
    } else if (known != built_in.end()) {
      chosen.push_back(*known);
    } else {
      std::string names;
      for (const Peer& peer : built_in) names += peer.name + ", ";
      fail(Fault::bad_usage, "there is no peer '{}'. Choose {}or NAME=COMMAND", choice, names);
    }
  }
  return chosen;
}

}  // namespace planarflow::bench
