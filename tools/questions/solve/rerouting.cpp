#include "questions/solve/rerouting.hpp"

#include <algorithm>
#include <utility>

namespace planarflow {
namespace {

/// Each trial prepares the network or its region anew, so a larger one gets fewer.
std::size_t most_trials(const planar::ProblemSolution& solved) {
  constexpr std::size_t edges_in_all = 4'000'000;
  const auto region = static_cast<std::size_t>(solved.solution.stat("region_nodes"));
  const std::size_t edges = region > 0 ? 2 * region : solved.prepared.network().edge_count();
  return std::clamp<std::size_t>(edges_in_all / edges, 2, 40);
}

}  // namespace

Rerouting::Rerouting(const planar::Problem& problem, planar::ProblemSolution solved,
                     const ViaWayCheck& check, Effort effort, std::function<void()> poll)
    : problem_(problem),
      stricter_(problem),
      solved_(std::move(solved)),
      check_(check),
      poll_(std::move(poll)),
      trials_left_(effort == Effort::reroute && solved_.is_exact() ? most_trials(solved_) : 0) {}

ViaWayCheck::Sequences Rerouting::mend_flow() {
  while (true) {
    ViaWayCheck::Sequences broken =
        check_.perhaps_broken_by(solved_.solution.flow, stricter_.turns);
    if (!avoid_any(broken)) return broken;
  }
}

ViaWayCheck::Sequences Rerouting::mend_routes(const FindRoutes& find,
                                              std::vector<planar::Route>& routes) {
  while (true) {
    routes = find(stricter_, solved_);
    ViaWayCheck::Sequences broken = check_.broken_by(routes);
    if (!avoid_any(broken)) return broken;
  }
}

/// Returns whether the flow has changed. Mostly the last turns of all can go at once.
bool Rerouting::avoid_any(ViaWayCheck::Sequences sequences) {
  std::erase_if(sequences, [&](const ForbiddenSequence* sequence) {
    return std::ranges::count(unavoidable_, sequence) > 0;
  });
  const auto turn_onto = [](const ForbiddenSequence* sequence, std::size_t position) {
    return planar::Turn{sequence->darts[position - 1], sequence->darts[position]};
  };
  std::vector<planar::Turn> last_turns;
  for (const ForbiddenSequence* sequence : sequences)
    last_turns.push_back(turn_onto(sequence, sequence->darts.size() - 1));
  if (sequences.size() > 1 && try_forbidding(last_turns)) return true;
  for (const ForbiddenSequence* sequence : sequences) {
    for (std::size_t position = sequence->darts.size() - 1; position > 0; --position) {
      if (try_forbidding({turn_onto(sequence, position)})) return true;
    }
    unavoidable_.push_back(sequence);
  }
  return false;
}

bool Rerouting::try_forbidding(std::vector<planar::Turn> turns) {
  if (trials_left_ == 0) return false;
  --trials_left_;
  planar::Problem trial = stricter_;
  trial.turns = with_turns(trial.prepared.network(), trial.turns, std::move(turns));
  planar::ProblemSolution found = solve(trial, {.poll = poll_});
  if (!found.is_exact() || found.solution.value < solved_.solution.value) return false;
  planar::ProblemSolution rerouted = solved_;
  rerouted.solution.flow = std::move(found.solution.flow);
  rerouted.sent = std::move(found.sent);
  rerouted.taken = std::move(found.taken);
  if (const std::optional<std::string> violation = find_violation(problem_, rerouted))
    fail(Fault::failed_check, "a rerouted flow fails its check: {}", *violation);
  solved_ = std::move(rerouted);
  stricter_ = std::move(trial);
  return true;
}

}  // namespace planarflow
