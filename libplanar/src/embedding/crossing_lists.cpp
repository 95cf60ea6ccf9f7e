// From the leaders' segments to the crossings of all edges, in order along each.
#include <algorithm>
#include <tuple>

#include "base/grouping.hpp"
#include "embedding/builders.hpp"
#include "embedding/segment_pairs.hpp"

namespace planar {
namespace {

class CrossingListBuilder {
 public:
  CrossingListBuilder(const PreparedNetwork& prepared, const BundledDrawing& bundles)
      : network_(prepared.network()),
        drawing_(prepared.drawing()),
        bundles_(bundles),
        pairs_(find_segment_pairs(network_, bundles)) {}

  CrossingLists build() && {
    for (const SegmentPair& pair : pairs_) expand(pair);
    std::ranges::stable_sort(contacts_, {}, [](const Contact& contact) {
      return std::tuple(contact.first, contact.second, contact.kind);
    });
    const auto same_edges = [](const Contact& left, const Contact& right) {
      return left.first == right.first && left.second == right.second;
    };
    contacts_.erase(std::unique(contacts_.begin(), contacts_.end(), same_edges), contacts_.end());

    const Grouping<Edge, Visit> visits = order_visits();
    std::vector<std::uint32_t> first_passage{0};
    first_passage.reserve(network_.edge_count() + 1);
    for (const Edge edge : network_.edges()) {
      add_passages(edge, visits[edge_of(bundles_.leader(forward_dart(edge)))]);
      first_passage.push_back(static_cast<std::uint32_t>(passages_.size()));
    }
    return {std::move(contacts_), std::move(crossings_), std::move(first_passage),
            std::move(passages_)};
  }

 private:
  /// Two bundles cross in a grid, which is stored row by row.
  struct Grid {
    std::uint32_t first_crossing;
    std::uint32_t rows;     ///< The lanes of the first bundle.
    std::uint32_t columns;  ///< Those of the second.
  };

  /// A leader's way through a grid.
  struct Visit {
    std::uint32_t pair;
    std::uint32_t role;
  };

  EdgeSegment segment(Visit visit, std::uint32_t role) const {
    return role == 0 ? pairs_[visit.pair].first : pairs_[visit.pair].second;
  }

  void expand(const SegmentPair& pair) {
    bundles_.list_bundle(pair.first.edge, rows_);
    bundles_.list_bundle(pair.second.edge, columns_);
    check_crossing_count(std::max(contacts_.size(), crossings_.size()) +
                         rows_.size() * columns_.size());
    grids_.push_back({static_cast<std::uint32_t>(crossings_.size()),
                      static_cast<std::uint32_t>(rows_.size()),
                      static_cast<std::uint32_t>(columns_.size())});
    const Point position = drawing_.wrapped(pair.position);
    for (const Dart row : rows_) {
      for (const Dart column : columns_) {
        if (pair.crosses) crossings_.push_back({{row, column}, position});
        if (!pair.in_contact) continue;
        contacts_.push_back(
            {edge_of(std::min(row, column)), edge_of(std::max(row, column)), pair.kind, position});
      }
    }
  }

  Grouping<Edge, Visit> order_visits() const {
    auto visits = group_by_key<Edge, Visit>(network_.edge_count(), [&](auto emit) {
      for (std::uint32_t i = 0; i < pairs_.size(); ++i) {
        if (!pairs_[i].crosses) continue;
        emit(pairs_[i].first.edge, Visit{i, 0});
        emit(pairs_[i].second.edge, Visit{i, 1});
      }
    });
    const auto is_earlier = [&](Visit left, Visit right) {
      const EdgeSegment own = segment(left, left.role);
      if (own != segment(right, right.role)) return own < segment(right, right.role);
      return left.pair != right.pair &&
             crosses_earlier(sites_of(bundles_, own),
                             sites_of(bundles_, segment(left, 1 - left.role)),
                             sites_of(bundles_, segment(right, 1 - right.role)));
    };
    for (const Edge edge : network_.edges()) std::ranges::sort(visits[edge], is_earlier);
    return visits;
  }

  // Let the first bundle run east and the second north. Lanes count to the left, so the first meets
  // the other's lanes in falling order, and the second in rising order.
  void add_passages(Edge edge, std::span<const Visit> visits) {
    const auto start = static_cast<std::ptrdiff_t>(passages_.size());
    const std::uint32_t lane = bundles_.lane(edge);
    const bool with_leader = is_forward(bundles_.leader(forward_dart(edge)));
    for (const Visit visit : visits) {
      const auto [first, rows, columns] = grids_[visit.pair];
      const std::uint32_t step = segment(visit, visit.role).step;
      for (std::uint32_t i = 0; i < (visit.role == 0 ? columns : rows); ++i) {
        const std::uint32_t cell =
            visit.role == 0 ? lane * columns + (columns - 1 - i) : i * columns + lane;
        passages_.push_back({CrossingId{first + cell}, visit.role,
                             with_leader ? step : bundles_.segment_count(edge) - 1 - step});
      }
    }
    if (!with_leader) std::reverse(passages_.begin() + start, passages_.end());
  }

  const Network& network_;
  const Drawing& drawing_;
  const BundledDrawing& bundles_;
  std::vector<SegmentPair> pairs_;
  std::vector<Grid> grids_;
  std::vector<Dart> rows_;
  std::vector<Dart> columns_;
  std::vector<Contact> contacts_;
  std::vector<Crossing> crossings_;
  std::vector<Passage> passages_;
};

}  // namespace

CrossingLists find_crossings(const PreparedNetwork& prepared, const BundledDrawing& bundles) {
  return CrossingListBuilder(prepared, bundles).build();
}

}  // namespace planar
