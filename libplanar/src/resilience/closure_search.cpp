#include "resilience/closure_search.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "resilience/closure_cut.hpp"

namespace planar {
namespace {

/// The capacities in units of their greatest common divisor. No more than the whole flow is needed
/// anywhere.
struct ScaledSegments {
  ScaledSegments(const SegmentGraph& graph, const Network& network, Capacity value) : unit(value) {
    for (const Segment segment : graph.segments()) {
      Capacity& narrowest = capacity.emplace_back(value);
      for (const Dart dart : graph.darts[segment])
        narrowest = std::min(narrowest, network.capacity(dart));
      unit = std::gcd(unit, narrowest);
    }
    for (Capacity& amount : capacity) amount /= unit;
  }

  IdVector<Segment, Capacity> capacity;
  Capacity unit;
};

class ClosureSearch {
 public:
  ClosureSearch(const DerivedProblem& plain, std::span<const std::vector<Edge>> roads,
                Capacity value, const InterdictionOptions& options, SearchClock& clock)
      : graph_(segment_graph(plain, roads)),
        scale_(graph_, plain.derived.network(), value),
        road_count_(roads.size()),
        whole_flow_(value / scale_.unit),
        flow_(graph_, roads.size(), [&clock] { clock.poll(); }),
        clock_(clock),
        worst_single_(options.worst_single),
        worst_(options.most_roads + 1, {.value = whole_flow_}),
        open_(options.most_roads + 1, {{0, Branch{}}}) {}

  /// The greatest number of roads comes first, as it was asked for. But each gets its first bound
  /// before any gap is closed.
  Interdiction run() && {
    const std::size_t most = worst_.size() - 1;
    clock_.run([&] {
      std::vector<SharedCut> known;
      for (std::size_t roads = most; roads > 0; --roads) {
        open_[roads].begin()->second.cuts = known;
        known = explore_first(roads);
      }
      for (std::size_t roads = most; roads > (worst_single_ ? 1 : 0); --roads) {
        clock_.set_share_done(static_cast<double>(most - roads) / static_cast<double>(most));
        while (!is_settled_by(bound_for(roads), roads)) explore_first(roads);
      }
    });
    for (std::size_t roads = 1; roads <= most; ++roads) {
      const JointClosure& worst = worst_[roads];
      result_.curve.push_back({worst.roads, scale_.unit * worst.value,
                               scale_.unit * std::min(bound_for(roads), worst.value)});
    }
    if (worst_single_ && most > 0) {
      JointClosure& single = result_.curve.front();
      if (single.value > worst_single_->value) single = *worst_single_;
      single.at_least = worst_single_->value;
    }
    return std::move(result_);
  }

 private:
  struct Branch {
    Decisions decisions = {};
    std::vector<SharedCut> cuts = {};  ///< Those of its ancestors.
  };
  /// A branch while it is explored.
  struct Exploration {
    const Decisions& decisions;
    std::size_t roads;
    Capacity bound;
    std::size_t closures = roads - decisions.closed.size();  ///< Still to be made.
    CapEnvelope envelope{decisions, closures};
  };

  Capacity bound_for(std::size_t roads) const {
    return open_[roads].empty() ? unlimited : open_[roads].begin()->first;
  }
  bool is_settled_by(WideCapacity bound, std::size_t roads) const {
    return bound >= worst_[roads].value;
  }

  /// Raises the least bound until that settles its branch, or else splits that. Returns its cuts.
  std::vector<SharedCut> explore_first(std::size_t roads) {
    const auto first = open_[roads].begin();
    const Decisions& decisions = first->second.decisions;
    Exploration branch{decisions, roads, first->first};
    for (const SharedCut& cut : first->second.cuts) {
      if (cut->agrees_with(decisions)) branch.envelope.add(cut);
    }
    CapEnvelope::Peak peak = branch.envelope.peak(whole_flow_);
    Road to_blame = none<Road>;
    do {
      if (result_.flows++ > 0) clock_.poll();
      to_blame = try_cap(peak, branch);
      peak = branch.envelope.peak(whole_flow_);
    } while (to_blame == none<Road> && !is_settled_by(branch.bound, roads) &&
             is_settled_by(peak.bound, roads));

    if (to_blame != none<Road>) {
      split(branch, to_blame, &Decisions::closed, &Decisions::spared);
    } else if (!is_settled_by(branch.bound, roads)) {
      const auto [one, other] = branch.envelope.cuts_that_meet(peak);
      split(branch, segment_between(one, other), &Decisions::before_cut, &Decisions::after_cut);
    }
    open_[roads].erase(first);
    return branch.envelope.cuts();
  }

  /// Solves for the peak's cap. If the peak would settle the branch, and neither the flow reaches
  /// it nor a cut lowers it, this returns the road that is most to blame.
  Road try_cap(CapEnvelope::Peak peak, Exploration& branch) {
    constexpr int most_attempts = 4;
    const SegmentLimits limits =
        limits_for(branch.decisions, branch.closures > 0 ? peak.cap : unlimited);
    const auto enough = static_cast<Capacity>(std::min<WideCapacity>(
        unlimited, worst_[branch.roads].value + WideCapacity{peak.cap} * branch.closures));
    for (int attempt = 1;; ++attempt) {
      const bool is_enough = flow_.raise_to(enough, limits);
      branch.bound = std::max(branch.bound, bound_by_flow(branch));
      if (is_enough) return none<Road>;
      const SegmentCut cut = flow_.cut();
      if (const SharedCut noted = note_cut(cut); branch.envelope.at(noted, peak.cap) < peak.bound) {
        branch.envelope.add(noted);
        return none<Road>;
      }
      if (is_settled_by(branch.bound, branch.roads) || !is_settled_by(peak.bound, branch.roads))
        return none<Road>;
      const std::vector<Road> to_blame = roads_loaded_elsewhere(cut, limits);
      if (attempt == most_attempts) return to_blame.at(0);
      flow_.raise_to(enough, without_other_stretches(limits, cut, to_blame));
    }
  }

  template <class Id>
  void split(const Exploration& branch, Id id, std::vector<Id> Decisions::*one,
             std::vector<Id> Decisions::*other) {
    assert(id != none<Id>);
    ++result_.branches;
    for (const auto list : {one, other}) {
      Branch child{branch.decisions, branch.envelope.cuts()};
      (child.decisions.*list).push_back(id);
      open_[branch.roads].emplace(branch.bound, std::move(child));
    }
  }

  SegmentLimits limits_for(const Decisions& decisions, Capacity cap) const {
    SegmentLimits limits{scale_.capacity, IdVector<Road, Capacity>(road_count_, cap), graph_.firsts,
                         graph_.lasts};
    for (const Road road : decisions.closed) limits.load[road] = 0;
    for (const Road road : decisions.spared) limits.load[road] = unlimited;
    for (const Segment segment : graph_.segments()) {
      if (const Road road = graph_.road[segment]; road != none<Road>)
        limits.capacity[segment] = std::min(limits.capacity[segment], limits.load[road]);
    }
    for (const Segment segment : decisions.before_cut) {
      for (const SegmentGraph::Step step : graph_.onward[segment])
        limits.firsts.push_back(step.other);
    }
    limits.lasts.insert(limits.lasts.end(), decisions.after_cut.begin(), decisions.after_cut.end());
    return limits;
  }

  /// The flow, less the greatest loads that can still be closed.
  Capacity bound_by_flow(const Exploration& branch) const {
    IdVector<Road, Capacity> loads = flow_.count_loads();
    for (const Road road : branch.decisions.spared) loads[road] = 0;
    std::erase(loads, 0);
    const auto last =
        loads.begin() + static_cast<std::ptrdiff_t>(std::min(branch.closures, loads.size()));
    std::ranges::nth_element(loads, last, std::greater{});
    const WideCapacity lost = std::accumulate(loads.begin(), last, WideCapacity{0});
    return static_cast<Capacity>(std::max<WideCapacity>(0, flow_.value() - lost));
  }

  /// Its widest roads may be the worst closures so far, for any number of them.
  SharedCut note_cut(const SegmentCut& found) {
    auto cut = std::make_shared<const ClosureCut>(found, graph_, scale_.capacity);
    JointClosure widest{.value = cut->capacity()};
    for (std::size_t roads = 1; roads < worst_.size(); ++roads) {
      if (roads <= cut->shares().size()) {
        const ClosureCut::Share& share = cut->shares()[roads - 1];
        if (std::ranges::count(widest.roads, index_of(share.earliest)) == 0)
          widest.roads.push_back(index_of(share.earliest));
        widest.value -= share.capacity;
      }
      if (widest.value < worst_[roads].value) worst_[roads] = widest;
    }
    return cut;
  }

  /// Those that carry less across the cut than their limits allow, by falling shortfall.
  std::vector<Road> roads_loaded_elsewhere(const SegmentCut& cut,
                                           const SegmentLimits& limits) const {
    std::map<Road, Capacity> capacities;
    std::map<Road, Capacity> flows;
    for (auto net_flow = cut.net_flow.begin(); const Segment segment : cut.crossing) {
      capacities[graph_.road[segment]] += limits.capacity[segment];
      flows[graph_.road[segment]] += *net_flow++;
    }
    const auto shortfall = [&](Road road) {
      return std::min(capacities[road], limits.load[road]) - flows[road];
    };
    std::vector<Road> roads;
    for (const auto& [road, flow] : flows) {
      if (road != none<Road> && shortfall(road) > 0) roads.push_back(road);
    }
    std::ranges::stable_sort(roads, std::greater{}, shortfall);
    return roads;
  }

  /// Limits that drive the flow off these roads wherever they do not cross the cut.
  SegmentLimits without_other_stretches(SegmentLimits limits, const SegmentCut& cut,
                                        std::span<const Road> roads) const {
    for (const Segment segment : graph_.segments()) {
      if (flow_.on(segment) > 0 && std::ranges::count(roads, graph_.road[segment]) > 0 &&
          !std::ranges::binary_search(cut.crossing, segment))
        limits.capacity[segment] = 0;
    }
    return limits;
  }

  /// A wide one, as it costs a cut most to go round that, and of those the one halfway.
  Segment segment_between(const ClosureCut& one, const ClosureCut& other) const {
    std::vector<Segment> widest;
    Capacity width = -1;
    for (const Segment segment : graph_.segments()) {
      if (one.ends_before(segment) == other.ends_before(segment)) continue;
      const Capacity own = graph_.darts[segment].empty() ? 0 : scale_.capacity[segment];
      if (own > width) widest.clear();
      width = std::max(width, own);
      if (own == width) widest.push_back(segment);
    }
    return widest.at(widest.size() / 2);
  }

  const SegmentGraph graph_;
  const ScaledSegments scale_;
  std::size_t road_count_;
  Capacity whole_flow_;
  SegmentFlow flow_;
  SearchClock& clock_;
  std::optional<JointClosure> worst_single_;

  // By the number of roads, and in the search's unit.
  std::vector<JointClosure> worst_;
  std::vector<std::multimap<Capacity, Branch>> open_;  // By their bounds.
  Interdiction result_{.method = Interdiction::Method::branching};
};

}  // namespace

Interdiction search_closures(const DerivedProblem& plain, std::span<const std::vector<Edge>> roads,
                             Capacity value, const InterdictionOptions& options,
                             SearchClock& clock) {
  return ClosureSearch(plain, roads, value, options, clock).run();
}

}  // namespace planar
