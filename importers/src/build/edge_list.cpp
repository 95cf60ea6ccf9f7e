#include "build/edge_list.hpp"

namespace planarflow {

void EdgeList::reserve(std::size_t edge_count, std::size_t bend_count) {
  planar::reserve_mapped(features, edge_count);
  planar::reserve_mapped(dart_heads, 2 * edge_count);
  planar::reserve_mapped(dart_capacities, 2 * edge_count);
  planar::reserve_mapped(assumed_darts, 2 * edge_count);
  planar::reserve_mapped(first_bend, edge_count + 1);
  planar::reserve_mapped(bends, bend_count);
}

void EdgeList::add(Feature feature, Node tail, Node head, const Throughput& throughput,
                   std::span<const Point> own_bends) {
  features.push_back(feature);
  dart_heads.push_back(head);
  dart_heads.push_back(tail);
  for (const Throughput::OneWay& way : {throughput.forward, throughput.backward}) {
    dart_capacities.push_back(way.is_open() ? way.capacity : Decimal{});
    assumed_darts.push_back(way.assumed ? 1 : 0);
  }
  planar::extend(bends, own_bends);
  first_bend.push_back(static_cast<std::uint32_t>(bends.size()));
}

void EdgeList::append(const EdgeList& others) {
  for (const std::uint32_t end : std::span(others.first_bend).subspan(1))
    first_bend.push_back(static_cast<std::uint32_t>(bends.size() + end));
  planar::extend(features, others.features);
  planar::extend(dart_heads, others.dart_heads);
  planar::extend(dart_capacities, others.dart_capacities);
  planar::extend(assumed_darts, others.assumed_darts);
  planar::extend(bends, others.bends);
}

}  // namespace planarflow
