#include "planarflow/dataset.hpp"

#include <algorithm>

#include "build/text_column_builder.hpp"
#include "common/strings.hpp"

namespace planarflow {

std::span<const Node> Dataset::nodes_with_id(std::string_view id) const {
  const auto id_of = [&](Node node) { return this->id(node); };
  return {std::ranges::lower_bound(nodes_by_id, id, id_less, id_of),
          std::ranges::upper_bound(nodes_by_id, id, id_less, id_of)};
}

std::size_t Dataset::distinct_node_count() const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < nodes_by_id.size(); ++i) {
    if (i == 0 || id(nodes_by_id[i]) != id(nodes_by_id[i - 1])) ++count;
  }
  return count;
}

std::string Dataset::label(Edge edge) const {
  return printable(id(edge)) + (name(edge).empty() ? "" : " " + in_quotes(name(edge)));
}

bool Dataset::rests_on_defaults(Edge edge) const {
  const auto counts = [&](Dart dart) { return assumed(dart) && network().capacity(dart) > 0; };
  return counts(forward_dart(edge)) || counts(backward_dart(edge));
}

}  // namespace planarflow
