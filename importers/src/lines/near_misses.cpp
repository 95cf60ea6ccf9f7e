#include <algorithm>

#include "lines/loose_ends.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

void find_near_misses(Dataset& dataset) {
  const auto& known = dataset.findings.all();
  if (std::ranges::find(known, "near_misses", &Finding::kind) != known.end())
    return;  // The reader has looked.
  const planar::Network& network = dataset.network();
  std::vector<DrawnLine> lines;
  std::vector<LooseEnd> ends;
  for (const Edge edge : network.edges()) {
    lines.push_back({dataset.drawing().polyline(network, forward_dart(edge)), dataset.level(edge)});
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
      const Node tail = network.tail(dart);
      if (network.darts_from(tail).size() == 1 && !dataset.is_part(tail))
        ends.push_back({index_of(edge), is_forward(dart)});
    }
  }
  report_near_misses(
      lines, ends, dataset.crs, [&](std::uint32_t line) { return dataset.label(Edge{line}); },
      dataset.findings);
}

}  // namespace planarflow
