// What any set of projects does to the capacities, and so to their worth under some prices.
#pragma once

#include <array>
#include <limits>
#include <map>
#include <span>
#include <vector>

#include "base/grouping.hpp"
#include "planar/resilience.hpp"

namespace planar {

/// A flow or a multiplier. It holds every `Capacity` exactly.
using Amount = long double;
static_assert(std::numeric_limits<Amount>::digits >= std::numeric_limits<Capacity>::digits);

enum class ProjectId : std::uint32_t {};
using ProjectSet = std::vector<ProjectId>;  ///< Ascending.

ProjectSet set_of(std::span<const std::uint32_t> positions);

/// No set of projects has a value above `base` plus the gains of its members.
struct GainBound {
  struct Term {
    ProjectId project{};
    Amount gain = 0;  ///< Negative for a project that narrows something.
  };

  Amount at(const ProjectSet& built) const;

  Amount base = 0;
  std::vector<Term> terms = {};
};

/// Prices under which the worth of all capacity bounds the value, whatever is built.
struct CapacityPrices {
  Amount ample = 0;  ///< The capacity that an unlimited one counts as.
  std::vector<std::pair<Dart, Amount>> darts = {};
  std::vector<std::pair<Node, Amount>> nodes = {};
  Amount fixed = 0;  ///< The worth of limits that no project changes.
};

class ProjectEffects {
 public:
  /// Throws Fault::bad_input for a project that is not as `Project` states it.
  ProjectEffects(Network network, std::span<const NodeLimit> limits,
                 std::span<const Edge> contraflow, std::span<const Project> projects);

  /// With all that a contraflow lends.
  Capacity capacity(Dart dart, const ProjectSet& built) const;
  Capacity limit(Node node, const ProjectSet& built) const;

  /// Gives the three members of a problem what these projects make of them.
  void build(const ProjectSet& built, Network& network, std::vector<NodeLimit>& limits,
             std::vector<Edge>& contraflow) const;
  /// Each dart and limit as wide as any set makes it, or wider.
  Network widest_network() const;
  std::vector<NodeLimit> widest_limits() const;

  /// A bound that is the worth of all capacity under the set `tight`, and no less under any other.
  GainBound bound(const CapacityPrices& prices, const ProjectSet& tight) const;

 private:
  /// An edge, or after those a node, whose limit counts as its first direction.
  enum class Site : std::uint32_t {};
  static constexpr std::uint8_t both_share = 2;

  struct Change {
    ProjectId project{};
    std::uint8_t direction = 0;  ///< 0, 1 or `both_share`.
    Capacity capacity = 0;
  };
  struct Lanes {
    std::array<Capacity, 2> capacity{};
    bool are_shared = false;

    Capacity usable(std::size_t direction) const;
  };
  struct PricedSite;

  static Site site_of(Edge edge) { return Site{index_of(edge)}; }
  Site site_of(Node node) const { return id_at<Site>(network_.edge_count() + index_of(node)); }
  Lanes lanes(Site site, const ProjectSet& built) const;
  Lanes widest_lanes(Site site) const;
  void add_gains(const PricedSite& priced, const ProjectSet& tight, Amount& base,
                 std::map<ProjectId, Amount>& gains) const;

  Network network_;
  std::map<Node, Capacity> limits_;  // Of every node that has one, or may get one.
  IdVector<Edge, bool> has_contraflow_;
  std::span<const Project> projects_;
  Grouping<Site, Change> changes_;  // By ascending project.
};

}  // namespace planar
