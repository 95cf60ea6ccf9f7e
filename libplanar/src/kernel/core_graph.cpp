#include "kernel/core_graph.hpp"

#include <algorithm>
#include <vector>

namespace planar {

inline CoreGraph::Pair CoreGraph::pair_for(Dart dart, Arc along, Arc against) const {
  // Only the lists of a damaged file can lack a dart.
  if (along == none<Arc> || against == none<Arc>) network().adjacency().darts.pager()->reject();
  return {vertex_of(network().tail(dart)),
          vertex_of(network().head(dart)),
          along,
          against,
          {network().bounded_capacity(dart), network().bounded_capacity(reverse(dart))}};
}

CoreGraph::Pair CoreGraph::pair_of(Arc arc) const {
  if (is_contracted_) {
    const Kernel::CoreArc& along = core().arcs[index_of(arc)];
    const Kernel::CoreArc& against = core().arcs[index_of(along.twin)];
    return {against.head, along.head, arc, along.twin, {along.capacity, against.capacity}};
  }
  const Dart back = reverse(dart(arc));
  const std::span<const Dart> darts = network().darts_from(network().tail(back));
  const auto found = std::ranges::lower_bound(darts, back);
  const auto place = std::to_address(found) - network().adjacency().darts.data_as_fetched();
  return pair_for(dart(arc), arc,
                  found != darts.end() && *found == back ? id_at<Arc>(place) : none<Arc>);
}

void CoreGraph::for_all_pairs(const std::function<void(std::span<const Pair>)>& visit) const {
  std::array<Pair, 256> pairs{};
  std::size_t count = 0;
  const auto add = [&](const Pair& pair) {
    pairs[count++] = pair;
    if (count == pairs.size()) visit(std::span(pairs).first(std::exchange(count, 0)));
  };
  if (is_contracted_) {
    for (const Arc arc : first_ids<Arc>(arc_count())) {
      if (arc < core().arcs[index_of(arc)].twin) add(pair_of(arc));
    }
  } else {
    IdVector<Dart, Arc> arcs(arc_count(), none<Arc>);
    for (const Arc arc : first_ids<Arc>(arc_count())) arcs[dart(arc)] = arc;
    for (const Edge edge : network().edges()) {
      add(pair_for(forward_dart(edge), arcs[forward_dart(edge)], arcs[backward_dart(edge)]));
    }
  }
  visit(std::span(pairs).first(count));
}

}  // namespace planar
