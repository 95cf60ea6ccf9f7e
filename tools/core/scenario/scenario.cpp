#include "core/scenario/scenario.hpp"

#include <algorithm>
#include <array>

#include "core/scenario/changes.hpp"
#include "core/scenario/decimals.hpp"
#include "node_index.hpp"
#include "patched_array.hpp"
#include "planar/solvers.hpp"
#include "sort_unique.hpp"

namespace planarflow {
namespace {

std::vector<Edge> open_edges(const planar::Network& network) {
  std::vector<Edge> edges;
  for (const Edge edge : network.edges()) {
    if (network.is_open(edge)) edges.push_back(edge);
  }
  return edges;
}

/// Marks both directions of each edge as assumed, or as known.
template <class IsAssumed>
void mark_assumed(Dataset& dataset, std::span<const Edge> edges, IsAssumed is_assumed) {
  std::vector<planar::Patch<std::uint8_t>> marks;
  for (const Edge edge : edges) {
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
      marks.emplace_back(index_of(dart), is_assumed(edge) ? 1 : 0);
  }
  dataset.assumed_darts = patched(dataset.assumed_darts, std::move(marks));
}

/// Of the changes that touch no edge. It is an error if all are such.
void report_idle(std::span<const Change* const> idle, std::size_t change_count,
                 std::vector<std::string>& warnings) {
  if (idle.empty()) return;
  const std::string first = in_quotes(idle.front()->where.text);
  if (idle.size() == change_count)
    fail("{} touches no edge. Check its position and its CRS", first);
  warnings.push_back(fmt::format("{}{} touch{} no edge. Check the position and the CRS", first,
                                 and_more(idle.size()), idle.size() == 1 ? "es" : ""));
}

/// A closed direction stays closed.
void set_open_directions(const planar::Network& network, std::span<const Edge> edges,
                         Capacity capacity, std::vector<planar::CapacityChange>& darts) {
  for (const Edge edge : edges) {
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
      darts.push_back({dart, network.capacity(dart) > 0 ? capacity : 0});
  }
}

/// Closing wins, and of two changes to a dart the later counts.
void put_closings_last(std::vector<planar::CapacityChange>& darts) {
  std::stable_partition(darts.begin(), darts.end(),
                        [](planar::CapacityChange dart) { return dart.capacity > 0; });
}

std::vector<Decimal> with_capacities_in(const Question& question, std::vector<Decimal> numbers) {
  for (const auto* changes : {&question.given, &question.changes}) {
    for (const Change& change : *changes) numbers.push_back(change.capacity.value_or(Decimal{}));
  }
  return numbers;
}

planar::TurnRules rules_for(const Dataset& dataset, Turns turns, const std::string& solver,
                            std::vector<std::string>& warnings) {
  if (turns == Turns::ignore || dataset.turns.empty()) return {};
  if (planar::obeys_turns(solver)) return dataset.turns;
  warnings.push_back(fmt::format(
      "the solver {} cannot obey turn rules, as they break planarity, so it answers without them. "
      "Use the solver auto to obey them, or add --turns ignore",
      solver));
  return {};
}

}  // namespace

Scenario::Scenario(const Dataset& read, const Question& question, TerminalSelector& selector,
                   std::vector<Decimal> limits)
    : dataset(with_decimals_for(read, with_capacities_in(question, std::move(limits)))) {
  rules = rules_for(read, question.turns, question.options.solver, warnings);
  apply(question.given, selector);
  if (!question.changes.empty()) before = problem();
  apply(question.changes, selector);
}

planar::Problem Scenario::problem() const {
  planar::LimitedTerminals limits;
  for (const auto& [node, capacity] : node_limits) {
    if (capacity != planar::unlimited) limits.node_limits.push_back({node, capacity});
  }
  return {dataset.prepared, std::move(limits), rules, contraflow};
}

CutEntry cut_entry(const Dataset& dataset, Dart dart) {
  const Edge edge = edge_of(dart);
  return {.id = std::string(dataset.id(edge)),
          .name = std::string(dataset.name(edge)),
          .capacity = dataset.network().capacity(dart),
          .assumed = dataset.assumed(dart),
          .dart = dart};
}

CutEntry Scenario::cut_entry(Node limited) const {
  return {.kind = CutEntry::Kind::node,
          .id = std::string(dataset.id(limited)),
          .capacity = node_limits.at(limited),
          .node = limited};
}

std::string_view name_of(CutEntry::Kind kind) {
  constexpr std::array<std::string_view, 3> names{"edge", "node", "terminal"};
  return names.at(static_cast<std::size_t>(kind));
}

void Scenario::warn_of_contraflow(std::vector<std::string>& to) const {
  if (contraflow.empty()) return;
  if (dataset.counts_trains()) {
    to.emplace_back(
        "a contraflow counts a track twice if it is open both ways already. To run trains "
        "against their preferred direction, use --profile rail without a contraflow");
  } else if (dataset.profile == "car-signals" || dataset.profile == "car-evacuation") {
    to.emplace_back(
        "lanes that a contraflow borrows keep the rate of their own direction, so they pass a "
        "signal or enter a roundabout unhindered. To hold them to it, give the road its capacity "
        "with --set");
  }
}

void Scenario::warn_of_closed(const Change& change, std::span<const Edge> edges) {
  const auto is_closed = [&](Edge edge) { return !dataset.network().is_open(edge); };
  const auto first = std::ranges::find_if(edges, is_closed);
  if (first == edges.end()) return;
  const auto count = static_cast<std::size_t>(std::count_if(first, edges.end(), is_closed));
  warnings.push_back(
      fmt::format("{}: edge {}{} {} closed, and no change opens a closed edge. Open it in the "
                  "input, and do not close it",
                  in_quotes(change.where.text), dataset.label(*first), and_more(count),
                  count == 1 ? "is" : "are"));
}

void Scenario::apply(std::span<const Change> changes, TerminalSelector& selector) {
  changed_edges_.clear();
  closed_edges_.clear();
  closed_areas_.clear();
  if (changes.empty()) return;
  const planar::Network network = dataset.network();
  std::vector<planar::CapacityChange> darts;
  std::vector<Edge> with_given_capacity;
  std::vector<std::pair<const Change*, std::vector<Edge>>> meant_open;
  std::vector<const Change*> idle;
  std::vector<Node> closed_nodes;
  for (const Change& change : changes) {
    if (change.from) {
      fail(Fault::bad_usage, "{}: only evacuate and simulate can follow a change at a minute",
           in_quotes(change.where.text));
    }
    const Capacity capacity = change.capacity ? scaled(dataset, *change.capacity) : 0;
    if (change.capacity && names_nodes(change.where)) {
      const Selection junctions = selector.select(change.where);
      for (const Node node : junctions.nodes) node_limits[node] = capacity;
      if (capacity == 0) std::ranges::copy(junctions.nodes, std::back_inserter(closed_nodes));
      std::ranges::copy(junctions.warnings, std::back_inserter(warnings));
      continue;
    }
    std::vector<Polygon> areas;
    const std::vector<Edge> edges = change.kind == Change::Kind::contraflow_everywhere
                                        ? open_edges(network)
                                        : selector.edges(change.where, warnings, areas);
    if (edges.empty()) idle.push_back(&change);
    changed_edges_.insert(changed_edges_.end(), edges.begin(), edges.end());
    if (change.kind != Change::Kind::capacity) {
      contraflow.insert(contraflow.end(), edges.begin(), edges.end());
      continue;
    }
    if (capacity > 0) {
      meant_open.emplace_back(&change, edges);
    } else {
      std::ranges::move(areas, std::back_inserter(closed_areas_));
    }
    set_open_directions(network, edges, capacity, darts);
    with_given_capacity.insert(with_given_capacity.end(), edges.begin(), edges.end());
  }
  for (const Node node : closed_nodes) node_limits[node] = 0;  // Closing wins, as for an edge.
  report_idle(idle, changes.size(), warnings);
  put_closings_last(darts);
  const auto differs = [&](planar::CapacityChange change) {
    return change.capacity != network.capacity(change.dart);
  };
  if (std::ranges::any_of(darts, differs)) dataset.prepared = with_changes(dataset.prepared, darts);
  for (const auto& [change, edges] : meant_open) warn_of_closed(*change, edges);
  planar::sort_unique(changed_edges_);
  planar::sort_unique(contraflow);
  std::ranges::copy_if(changed_edges_, std::back_inserter(closed_edges_), [&](Edge edge) {
    return network.is_open(edge) && !dataset.network().is_open(edge);
  });
  mark_assumed(dataset, with_given_capacity, [](Edge) { return false; });
  // Lanes that are lent are as doubtful as they were.
  mark_assumed(dataset, contraflow, [&](Edge edge) { return dataset.rests_on_defaults(edge); });
}

std::optional<std::vector<planar::CapacityChange>> as_dart_changes(const Dataset& dataset,
                                                                   std::span<const Change> changes,
                                                                   TerminalSelector& selector) {
  const auto needs_more = [&](const Change& change) {
    return change.kind != Change::Kind::capacity || change.from ||
           (change.capacity &&
            (names_nodes(change.where) || !has_decimals_for(dataset, {&*change.capacity, 1})));
  };
  if (std::ranges::any_of(changes, needs_more)) return std::nullopt;
  std::vector<planar::CapacityChange> darts;
  std::vector<std::string> unheard;
  for (const Change& change : changes) {
    const Capacity capacity = change.capacity ? scaled(dataset, *change.capacity) : 0;
    set_open_directions(dataset.network(), selector.edges(change.where, unheard), capacity, darts);
  }
  if (darts.empty() && !changes.empty()) return std::nullopt;
  put_closings_last(darts);
  return darts;
}

}  // namespace planarflow
