#include "evacuation/zone_area.hpp"

#include <algorithm>

namespace planarflow {

ZoneArea::ZoneArea(const Dataset& dataset, const std::vector<TerminalSpec>& terminals,
                   const InputFiles& files)
    : has_node_(dataset.network().node_count(), terminals.empty()),
      is_decisive_(has_node_),
      holds_remote_(terminals.empty()) {
  TerminalSelector selector(dataset, files);
  for (const TerminalSpec& terminal : terminals) {
    if (terminal.has_limit()) {
      fail(Fault::bad_usage,
           "{} has a limit, which a zone cannot. Give its vehicles with --vehicles or --population",
           in_quotes(terminal.text));
    }
    Selection selection = selector.select(terminal);
    for (const Node node : selection.nodes) {
      has_node_[node] = true;
      is_decisive_[node] = is_decisive_[node] || selection.areas.empty();
    }
    has_decisive_ = has_decisive_ || selection.areas.empty();
    std::ranges::move(selection.areas, std::back_inserter(outlines_));
  }
  for (const Polygon& rings : outlines_) boxes_.push_back(bounding_box(rings.front()));
  index_.emplace(boxes_);
  prepared_.resize(outlines_.size());
}

bool ZoneArea::holds(Point point, Node node) const {
  if (node == none<Node> ? holds_remote_ : is_decisive_[node]) return true;
  return std::ranges::any_of(index_->touching({point, point}), [&](std::uint32_t outline) {
    std::optional<PreparedPolygon>& polygon = prepared_[outline];
    if (!polygon) polygon.emplace(outlines_[outline]);
    return polygon->covers(point);
  });
}

std::optional<Box> ZoneArea::box() const {
  if (boxes_.empty() || has_decisive_) return std::nullopt;
  std::vector<Point> corners;
  for (const Box& box : boxes_) corners.insert(corners.end(), {box.low, box.high});
  return bounding_box(corners);
}

}  // namespace planarflow
