#include "resilience/project_effects.hpp"

#include <algorithm>

#include "planar/error.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

void require_well_formed(std::span<const Project> projects, const Network& network) {
  const auto is_valid = [&](const Project& project) {
    return std::ranges::all_of(project.darts,
                               [&](CapacityChange change) {
                                 return index_of(change.dart) < network.dart_count() &&
                                        change.capacity >= 0;
                               }) &&
           std::ranges::all_of(project.nodes,
                               [&](NodeLimit limit) {
                                 return index_of(limit.node) < network.node_count() &&
                                        limit.capacity >= 0;
                               }) &&
           std::ranges::all_of(project.contraflow,
                               [&](Edge edge) { return index_of(edge) < network.edge_count(); });
  };
  if (!std::ranges::all_of(projects, is_valid))
    throw Error(Fault::bad_input, "a project has a negative capacity, or an unknown dart or node");
  for (std::int64_t left = max_total_capacity; const Project& project : projects) {
    if (project.cost < 0 || project.cost > left)
      throw Error(Fault::bad_input, "a project's cost is negative, or all together cost too much");
    left -= project.cost;
  }
}

bool has(const ProjectSet& set, ProjectId project) {
  return std::ranges::binary_search(set, project);
}

}  // namespace

ProjectSet set_of(std::span<const std::uint32_t> positions) {
  ProjectSet set;
  for (const std::uint32_t position : positions) set.push_back(ProjectId{position});
  sort_unique(set);
  return set;
}

Amount GainBound::at(const ProjectSet& built) const {
  Amount sum = base;
  for (const auto& [project, gain] : terms) sum += has(built, project) ? gain : 0;
  return sum;
}

ProjectEffects::ProjectEffects(Network network, std::span<const NodeLimit> limits,
                               std::span<const Edge> contraflow, std::span<const Project> projects)
    : network_(std::move(network)), has_contraflow_(network_.edge_count()), projects_(projects) {
  require_well_formed(projects, network_);
  for (const auto [node, capacity] : limits) limits_.emplace(node, capacity);
  for (const Edge edge : contraflow) has_contraflow_.at(index_of(edge)) = true;
  changes_ =
      group_by_key<Site, Change>(network_.edge_count() + network_.node_count(), [&](auto emit) {
        for (const ProjectId id : first_ids<ProjectId>(projects.size())) {
          const Project& project = projects[index_of(id)];
          for (const auto [dart, capacity] : project.darts)
            emit(site_of(edge_of(dart)),
                 Change{id, is_forward(dart) ? std::uint8_t{0} : std::uint8_t{1}, capacity});
          for (const Edge edge : project.contraflow) emit(site_of(edge), Change{id, both_share});
          for (const auto [node, capacity] : project.nodes) {
            limits_.emplace(node, unlimited);
            emit(site_of(node), Change{id, 0, capacity});
          }
        }
      });
}

Capacity ProjectEffects::Lanes::usable(std::size_t direction) const {
  if (!are_shared) return capacity.at(direction);
  return std::ranges::max(capacity) == unlimited ? unlimited : capacity[0] + capacity[1];
}

ProjectEffects::Lanes ProjectEffects::lanes(Site site, const ProjectSet& built) const {
  Lanes lanes;
  if (const Edge edge{index_of(site)}; index_of(edge) < network_.edge_count()) {
    lanes = {{network_.capacity(forward_dart(edge)), network_.capacity(backward_dart(edge))},
             has_contraflow_[edge]};
  } else {
    lanes.capacity[0] = limits_.at(id_at<Node>(index_of(site) - network_.edge_count()));
  }
  std::array<bool, 2> is_changed{};
  for (const auto [project, direction, capacity] : changes_[site]) {
    if (!has(built, project)) continue;
    if (direction == both_share) {
      lanes.are_shared = true;
    } else if (!std::exchange(is_changed.at(direction), true) ||
               capacity > lanes.capacity.at(direction)) {
      lanes.capacity.at(direction) = capacity;
    }
  }
  return lanes;
}

ProjectEffects::Lanes ProjectEffects::widest_lanes(Site site) const {
  Lanes widest = lanes(site, {});
  for (const auto [project, direction, capacity] : changes_[site]) {
    if (direction == both_share) {
      widest.are_shared = true;
    } else {
      widest.capacity.at(direction) = std::max(widest.capacity.at(direction), capacity);
    }
  }
  return widest;
}

Capacity ProjectEffects::capacity(Dart dart, const ProjectSet& built) const {
  return lanes(site_of(edge_of(dart)), built).usable(is_forward(dart) ? 0 : 1);
}

Capacity ProjectEffects::limit(Node node, const ProjectSet& built) const {
  return lanes(site_of(node), built).capacity[0];
}

void ProjectEffects::build(const ProjectSet& built, Network& network,
                           std::vector<NodeLimit>& limits, std::vector<Edge>& contraflow) const {
  std::vector<CapacityChange> changes;
  for (const ProjectId id : built) {
    if (index_of(id) >= projects_.size()) throw Error(Fault::bad_input, "a project is unknown");
    const Project& project = projects_[index_of(id)];
    for (const auto [dart, capacity] : project.darts) {
      changes.push_back(
          {dart, lanes(site_of(edge_of(dart)), built).capacity.at(is_forward(dart) ? 0 : 1)});
    }
    contraflow.insert(contraflow.end(), project.contraflow.begin(), project.contraflow.end());
  }
  network = network_.with_changes(changes);
  sort_unique(contraflow);
  limits.clear();
  for (const auto& [node, before] : limits_) {
    if (const Capacity after = limit(node, built); after != unlimited)
      limits.push_back({node, after});
  }
}

Network ProjectEffects::widest_network() const {
  std::vector<Capacity> capacities;
  capacities.reserve(network_.dart_count());
  for (const Edge edge : network_.edges()) {
    const Lanes widest = widest_lanes(site_of(edge));
    capacities.insert(capacities.end(), {widest.usable(0), widest.usable(1)});
  }
  return network_.with_capacities(std::move(capacities));
}

std::vector<NodeLimit> ProjectEffects::widest_limits() const {
  std::vector<NodeLimit> limits;
  for (const auto& [node, before] : limits_)
    limits.push_back({node, widest_lanes(site_of(node)).capacity[0]});
  return limits;
}

struct ProjectEffects::PricedSite {
  Amount amount(Capacity capacity) const {
    return capacity == unlimited ? ample : static_cast<Amount>(capacity);
  }
  Amount worth_of(const Lanes& lanes) const {
    if (lanes.are_shared) return std::ranges::max(price) * amount(lanes.usable(0));
    return price[0] * amount(lanes.capacity[0]) + price[1] * amount(lanes.capacity[1]);
  }

  Site site{};
  Amount ample = 0;
  std::array<Amount, 2> price{};
};

GainBound ProjectEffects::bound(const CapacityPrices& prices, const ProjectSet& tight) const {
  std::map<Site, PricedSite> sites;
  const auto priced = [&](Site site) -> PricedSite& {
    return sites.try_emplace(site, PricedSite{site, prices.ample}).first->second;
  };
  for (const auto& [dart, price] : prices.darts)
    priced(site_of(edge_of(dart))).price.at(is_forward(dart) ? 0 : 1) = price;
  for (const auto& [node, price] : prices.nodes) priced(site_of(node)).price[0] = price;
  GainBound bound{prices.fixed};
  std::map<ProjectId, Amount> gains;
  for (const auto& [site, entry] : sites) add_gains(entry, tight, bound.base, gains);
  for (const auto& [project, gain] : gains) {
    if (gain != 0) bound.terms.push_back({project, gain});
  }
  return bound;
}

// With one project the worth of a site is linear. Of several that all widen it the widest counts,
// so each gains at most what it adds to any level, and the level of the second widest that is built
// makes that exact. For any other mix, all that is said is that a change may give the most there
// is.
void ProjectEffects::add_gains(const PricedSite& priced, const ProjectSet& tight, Amount& base,
                               std::map<ProjectId, Amount>& gains) const {
  const std::span<const Change> changes = changes_[priced.site];
  const Lanes before = lanes(priced.site, {});
  ProjectSet involved;
  for (const Change& change : changes) involved.push_back(change.project);
  sort_unique(involved);
  const auto widens = [&](const Change& change) {
    return change.direction != both_share &&
           change.capacity >= before.capacity.at(change.direction);
  };
  if (involved.size() <= 1 || std::ranges::all_of(changes, widens)) {
    Lanes level = before;
    Lanes widest = before;
    for (const auto [project, direction, capacity] : changes) {
      if (involved.size() == 1 || !has(tight, project)) continue;
      Capacity& second = level.capacity.at(direction);
      second = std::max(second, std::min(capacity, widest.capacity.at(direction)));
      widest.capacity.at(direction) = std::max(capacity, widest.capacity.at(direction));
    }
    base += priced.worth_of(level);
    for (const ProjectId project : involved) {
      Lanes with = lanes(priced.site, {project});
      for (std::size_t way = 0; way < 2 && involved.size() > 1; ++way)
        with.capacity.at(way) = std::max(with.capacity.at(way), level.capacity.at(way));
      gains[project] += priced.worth_of(with) - priced.worth_of(level);
    }
    return;
  }
  const Amount now = priced.worth_of(lanes(priced.site, tight));
  const Amount headroom = priced.worth_of(widest_lanes(priced.site)) - now;
  base += now;
  for (const ProjectId project : involved) {
    base += has(tight, project) ? headroom : 0;
    gains[project] += has(tight, project) ? -headroom : headroom;
  }
}

}  // namespace planar
