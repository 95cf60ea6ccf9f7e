#include <algorithm>
#include <map>

#include "flow/turn_matcher.hpp"
#include "routes/ruled_routes.hpp"

namespace planar {
namespace {

/// Takes routes off a flow until none is left. It always follows the most flow, which keeps the
/// routes few.
class RouteTracer {
 public:
  RouteTracer(const Network& network, const TurnRules& rules, std::span<const DartFlow> flow)
      : network_(network), rules_(rules), left_(network.dart_count()) {
    for (const auto [dart, amount] : flow) left_[dart] = amount;
    if (rules.empty()) return;
    for (const auto [dart, amount] : flow) {
      const Node node = network.head(dart);
      if (rules.has_rule(node) || left_[reverse(dart)] > 0) pair_turns_at(node);
    }
  }

  bool is_entered(Node node) const {
    return std::ranges::any_of(network_.darts_from(node),
                               [&](Dart out) { return left_[reverse(out)] > 0; });
  }

  void trace_all_from(Dart first, std::vector<Route>& routes) {
    while (left_[first] > 0) {
      Route& route = routes.emplace_back(Route{left_[first]});
      taken_.clear();
      for (Dart dart = first; dart != none<Dart>; dart = next_after(dart)) {
        route.darts.push_back(dart);
        taken_.push_back(&left_[dart]);
      }
      for (const Capacity* amount : taken_) route.amount = std::min(route.amount, *amount);
      for (Capacity* amount : taken_) *amount -= route.amount;
    }
  }

 private:
  /// Where not every way in may lead to every way out, the turns are settled beforehand.
  void pair_turns_at(Node node) {
    TurnMatcher matcher;
    for (const Dart out : network_.darts_from(node)) {
      if (turns_after_.contains(reverse(out))) return;
      if (left_[out] > 0) matcher.leaving.push_back({out, left_[out]});
      if (left_[reverse(out)] > 0) matcher.entering.push_back({reverse(out), left_[reverse(out)]});
    }
    matcher.match(rules_);
    matcher.for_each_turn([&](Turn turn, Capacity amount) {
      turns_after_[turn.from].push_back({turn.onto, amount});
    });
  }

  Dart next_after(Dart dart) {
    if (const auto paired = turns_after_.find(dart); paired != turns_after_.end()) {
      DartFlow& turn = *std::ranges::max_element(paired->second, {}, &DartFlow::amount);
      taken_.push_back(&turn.amount);
      return turn.dart;
    }
    const Dart widest = std::ranges::max(network_.darts_from(network_.head(dart)), {},
                                         [&](Dart out) { return left_[out]; });
    return left_[widest] > 0 ? widest : none<Dart>;
  }

  const Network& network_;
  const TurnRules& rules_;
  ZeroedArray<Dart, Capacity> left_;
  std::map<Dart, std::vector<DartFlow>> turns_after_;
  std::vector<Capacity*> taken_;  // What is left on the darts and turns of the present route.
};

}  // namespace

std::vector<Route> routes(const Network& network, const TurnRules& rules,
                          std::span<const DartFlow> flow) {
  RouteTracer tracer(network, rules, flow);
  std::vector<std::pair<Node, Dart>> starts;
  for (const DartFlow& entry : flow) {
    const Node tail = network.tail(entry.dart);
    if (!tracer.is_entered(tail)) starts.emplace_back(tail, entry.dart);
  }
  std::ranges::sort(starts);
  std::vector<Route> found;
  for (const auto& [source, dart] : starts) tracer.trace_all_from(dart, found);
  std::ranges::stable_sort(found, std::greater{}, &Route::amount);
  return found;
}

std::vector<Route> routes(const Network& network, const Solution& solution) {
  return routes(network, {}, solution.flow);
}

}  // namespace planar
