// Each piece of coast gets a successor, so that the pieces form rings round the land. That is the
// piece which starts where it ends; else one that starts nearer than the way over the border is
// long; else the next one that comes in at the border, counterclockwise.
#include "core/map/sea.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "core/map/map.hpp"

namespace planarflow {
namespace {

/// The way from a loose end straight out through the nearest side of the data.
struct Outlet {
  int side = 0;      ///< Counterclockwise, from the bottom.
  double along = 0;  ///< Grows counterclockwise.
  double length = 0;
  Point on_border;

  std::pair<int, double> order() const { return {side, along}; }
};

class LandOutliner {
 public:
  LandOutliner(std::span<const Polyline> coasts, const Box& data)
      : coasts_(coasts), box_(data), links_(coasts.size()) {}

  /// Empty if the loose ends are too many, or do not fit together.
  Polygon sea() && {
    constexpr std::size_t most_loose_ends = 500;
    join_pieces();
    if (loose_ends_.size() > most_loose_ends) return {};
    bridge_gaps();
    // Islands lie in open sea, but nothing is known beyond where a coast leaves the data.
    if (loose_ends_.empty()) box_ = grown(box_, longer_side(box_));
    if (!follow_border()) return {};
    Polygon rings{{corner(0), corner(3), corner(2), corner(1), corner(0)}};
    std::vector<bool> is_used(coasts_.size());
    for (std::size_t first = 0; first < coasts_.size(); ++first) {
      if (is_used[first]) continue;
      Polyline& ring = rings.emplace_back();
      for (std::size_t piece = first; !is_used[piece]; piece = links_[piece].next) {
        is_used[piece] = true;
        ring.insert(ring.end(), coasts_[piece].begin(), coasts_[piece].end());
        ring.insert(ring.end(), links_[piece].detour.begin(), links_[piece].detour.end());
      }
      ring.push_back(coasts_[first].front());
    }
    return rings;
  }

 private:
  struct Link {
    std::size_t next = 0;
    Polyline detour = {};
  };

  /// That at which the side begins.
  Point corner(int side) const {
    return {side == 1 || side == 2 ? box_.high.x : box_.low.x,
            side >= 2 ? box_.high.y : box_.low.y};
  }

  Outlet outlet_of(Point end) const {
    const std::array outlets{Outlet{0, end.x, end.y - box_.low.y, {end.x, box_.low.y}},
                             Outlet{1, end.y, box_.high.x - end.x, {box_.high.x, end.y}},
                             Outlet{2, -end.x, box_.high.y - end.y, {end.x, box_.high.y}},
                             Outlet{3, -end.y, end.x - box_.low.x, {box_.low.x, end.y}}};
    return *std::ranges::min_element(outlets, {}, &Outlet::length);
  }

  void join_pieces() {
    std::multimap<std::pair<double, double>, std::size_t> starts;
    for (std::size_t piece = 0; piece < coasts_.size(); ++piece)
      starts.emplace(std::pair(coasts_[piece].front().x, coasts_[piece].front().y), piece);
    for (std::size_t piece = 0; piece < coasts_.size(); ++piece) {
      const auto next = starts.find({coasts_[piece].back().x, coasts_[piece].back().y});
      if (next == starts.end()) {
        loose_ends_.push_back(piece);
      } else {
        links_[piece].next = starts.extract(next).mapped();
      }
    }
    for (const auto& [start, piece] : starts) loose_starts_.push_back(piece);
  }

  /// The shortest first.
  void bridge_gaps() {
    std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
    for (const std::size_t from : loose_ends_) {
      for (const std::size_t to : loose_starts_) {
        const std::array gap{coasts_[from].back(), coasts_[to].front()};
        if (length_of(gap) < outlet_of(gap[0]).length + outlet_of(gap[1]).length)
          gaps.emplace_back(length_of(gap), from, to);
      }
    }
    std::ranges::sort(gaps);
    for (const auto& [length, from, to] : gaps) {
      if (std::ranges::count(loose_ends_, from) == 0 || std::erase(loose_starts_, to) == 0)
        continue;
      std::erase(loose_ends_, from);
      links_[from].next = to;
    }
  }

  /// False unless the coast leaves and enters by turns.
  bool follow_border() {
    struct Passage {
      Outlet outlet;
      std::size_t piece = 0;
      bool leaves = false;
    };
    std::vector<Passage> passages;
    for (const std::size_t piece : loose_ends_)
      passages.push_back({outlet_of(coasts_[piece].back()), piece, true});
    for (const std::size_t piece : loose_starts_)
      passages.push_back({outlet_of(coasts_[piece].front()), piece, false});
    std::ranges::stable_sort(passages, {}, [](const Passage& one) { return one.outlet.order(); });
    for (std::size_t i = 0; i < passages.size(); ++i) {
      const Passage& out = passages[i];
      const Passage& in = passages[(i + 1) % passages.size()];
      if (out.leaves == in.leaves) return false;
      if (!out.leaves) continue;
      Polyline detour{out.outlet.on_border};
      const int last_side = in.outlet.side + (i + 1 == passages.size() ? 4 : 0);
      for (int side = out.outlet.side + 1; side <= last_side; ++side)
        detour.push_back(corner(side % 4));
      detour.push_back(in.outlet.on_border);
      links_[out.piece] = {in.piece, std::move(detour)};
    }
    return true;
  }

  std::span<const Polyline> coasts_;
  Box box_;
  std::vector<Link> links_;
  // Pieces, equally many in each.
  std::vector<std::size_t> loose_ends_;
  std::vector<std::size_t> loose_starts_;
};

/// How often the closed rings lead round the point, counterclockwise.
int windings_round(Point point, const Polygon& rings) {
  int windings = 0;
  for (const Polyline& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point from = ring[i - 1];
      const Point to = ring[i];
      if ((from.y <= point.y) == (to.y <= point.y)) continue;
      if (between(from, to, (point.y - from.y) / (to.y - from.y)).x > point.x)
        windings += to.y > from.y ? 1 : -1;
    }
  }
  return windings;
}

}  // namespace

Polygon sea_beyond(std::span<const Polyline> coasts, std::span<const Point> dry) {
  if (coasts.empty() || dry.empty()) return {};
  Polyline corners;
  append_corners(dry, corners);
  for (const Polyline& coast : coasts) append_corners(coast, corners);
  const Box data = bounding_box(corners);
  const double margin = diagonal_of(data) / 1000;  // None is on the border.
  Polygon sea = LandOutliner(coasts, grown(data, margin)).sea();

  // A sample will do. A few may be wet, on bridges and in tunnels.
  constexpr std::size_t samples = 200;
  constexpr std::size_t most_wet = samples / 20;
  std::size_t wet = 0;
  for (std::size_t i = 0; i < samples; ++i)
    wet += windings_round(dry[i * dry.size() / samples], sea) != 0 ? 1 : 0;
  return wet <= most_wet ? sea : Polygon();
}

}  // namespace planarflow
