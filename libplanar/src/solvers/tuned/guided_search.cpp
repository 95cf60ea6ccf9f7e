#include "solvers/tuned/guided_search.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <functional>

namespace planar {
namespace {

/// Added to the bits of a squared distance, this is half a unit of the float's exponent. That makes
/// the distance about a fifth longer.
constexpr std::uint32_t a_fifth_farther = 1U << 22U;
/// Keeps that sum in 32 bits.
constexpr std::uint32_t most_vain_scans = 255;

Position centre(std::span<const Vertex> vertices, const KernelProblem& problem) {
  Position sum;
  const auto count = static_cast<float>(vertices.size());
  for (const Vertex vertex : vertices) {
    sum.x += problem.position(vertex).x / count;
    sum.y += problem.position(vertex).y / count;
  }
  return sum;
}

}  // namespace

GuidedSearch::Outcome GuidedSearch::run(KernelProblem& problem, std::uint64_t budget,
                                        WorkMeter& work) {
  fronts_[from_sources].goal = centre(problem.terminals(Role::sink), problem);
  fronts_[from_sinks].goal = centre(problem.terminals(Role::source), problem);
  first_round_ = round_ + 2;
  Outcome outcome;
  while (true) {
    start_round(problem);
    outcome.scans += problem.terminals(Role::source).size() + problem.terminals(Role::sink).size();
    Arc meeting = none<Arc>;
    while (meeting == none<Arc>) {
      outcome.maximum = fronts_[from_sources].heap.empty() || fronts_[from_sinks].heap.empty();
      assert(!outcome.maximum || is_cut_off(problem.graph(), from_sources) ||
             is_cut_off(problem.graph(), from_sinks));
      if (outcome.maximum)
        outcome.exhausted_side = fronts_[from_sources].heap.empty() ? Role::source : Role::sink;
      if (outcome.maximum || outcome.scans >= budget) return outcome;
      meeting = scan_nearest<from_sources>(problem);
      if (meeting == none<Arc>) meeting = scan_nearest<from_sinks>(problem);
      outcome.scans += 2;
      work.spend(2);
    }
    outcome.flow += augment(problem.graph(), meeting);
    ++outcome.augmentations;
  }
}

void GuidedSearch::start_round(KernelProblem& problem) {
  round_ += 2;
  if (round_ == 0) {  // The stamps wrapped round.
    visits_ = ZeroedArray<Vertex, Visit>(visits_.size());
    round_ = first_round_ = 2;
  }
  for (const Side side : {from_sources, from_sinks}) {
    fronts_[side].heap.clear();
    for (const Vertex terminal :
         problem.terminals(side == from_sources ? Role::source : Role::sink)) {
      reach(side, terminal, none<Arc>, problem.position(terminal));
    }
  }
}

inline void GuidedSearch::reach(Side side, Vertex vertex, Arc arc, Position position) {
  Visit& visit = visits_[vertex];
  visit = {round_ + side, arc, visit.stamp >= first_round_ ? visit.vain_scans : 0};
  Front& front = fronts_[side];
  const float dx = position.x - front.goal.x;
  const float dy = position.y - front.goal.y;
  // Floats that are not negative order like their bits, in which a sum stands for a product.
  const std::uint64_t distance = std::bit_cast<std::uint32_t>(dx * dx + dy * dy) +
                                 (std::min(visit.vain_scans, most_vain_scans) * a_fifth_farther);
  front.heap.push_back((distance << 32U) | index_of(vertex));
  std::push_heap(front.heap.begin(), front.heap.end(), std::greater{});
}

/// Returns the arc that joins the two searches, or none.
template <GuidedSearch::Side side>
Arc GuidedSearch::scan_nearest(KernelProblem& problem) {
  const ResidualGraph& graph = problem.graph();
  std::vector<std::uint64_t>& heap = fronts_[side].heap;
  std::pop_heap(heap.begin(), heap.end(), std::greater{});
  const auto vertex = id_at<Vertex>(heap.back());
  heap.pop_back();
  ++visits_[vertex].vain_scans;
  for (const Arc out : graph.arcs_from(vertex)) {
    const Vertex neighbour = graph.head(out);
    const std::uint32_t stamp = visits_[neighbour].stamp;
    if (stamp == round_ + side) continue;
    const Arc towards_sinks = side == from_sources ? out : graph.twin(out);
    if (graph.residual(towards_sinks) == 0) continue;
    if (stamp >= round_) return towards_sinks;
    reach(side, neighbour, towards_sinks, problem.position(neighbour));
  }
  return none<Arc>;
}

Capacity GuidedSearch::augment(ResidualGraph& graph, Arc meeting) {
  path_.clear();
  for (Arc arc = meeting; arc != none<Arc>; arc = visits_[graph.tail(arc)].arc)
    path_.push_back(arc);
  for (Arc arc = visits_[graph.head(meeting)].arc; arc != none<Arc>;
       arc = visits_[graph.head(arc)].arc) {
    path_.push_back(arc);
  }
  Capacity amount = unlimited;
  for (const Arc arc : path_) amount = std::min(amount, graph.residual(arc));
  assert(amount > 0);
  for (const Arc arc : path_) {
    graph.push(arc, amount);
    visits_[graph.head(arc)].vain_scans = 0;
  }
  return amount;
}

bool GuidedSearch::is_cut_off(const ResidualGraph& graph, Side side) const {
  const auto is_reached = [&](Vertex vertex) { return visits_[vertex].stamp == round_ + side; };
  for (const Vertex vertex : graph.vertices()) {
    if (!is_reached(vertex)) continue;
    for (const Arc out : graph.arcs_from(vertex)) {
      const Arc towards_sinks = side == from_sources ? out : graph.twin(out);
      if (graph.residual(towards_sinks) > 0 && !is_reached(graph.head(out))) return false;
    }
  }
  return fronts_[side].heap.empty();
}

}  // namespace planar
