#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "planarflow/terminals.hpp"
#include "terminals/edge_finder.hpp"
#include "terminals/file_places.hpp"
#include "terminals/node_finder.hpp"
#include "terminals/place_lookup.hpp"

namespace planarflow {
namespace {

constexpr double far_metres = 500;
/// An island is small below both of these.
constexpr std::size_t small_island_nodes = 1000;
constexpr double small_island_share = 0.1;

Point swapped(Point point) {
  return {point.y, point.x};
}

}  // namespace

/// Fills `selection_` from each form of terminal.
class TerminalSelector::Forms {
 public:
  explicit Forms(const Dataset& dataset) : dataset_(dataset) {}

  Selection select(const TerminalSpec& spec, Empty empty_area) {
    selection_ = {spec.text};
    empty_area_ = empty_area;
    try {
      std::visit(*this, spec.form);
    } catch (const Error& error) {
      fail(error.fault(), "{}: {}", in_quotes(spec.text), error.what());
    }
    std::vector<Node>& nodes = selection_.nodes;
    if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    if (spec.outside) turn_inside_out();
    return std::move(selection_);
  }

  std::vector<Edge> edges(const TerminalSpec& spec, std::vector<std::string>& warnings) {
    const auto* roads = std::get_if<TerminalSpec::Roads>(&spec.form);
    if (roads == nullptr || spec.outside)
      return edges_touching(dataset_, select(spec, Empty::allow));
    if (roads->by_class) return edges_with_classes(dataset_, roads->text, warnings);
    return roads->by_name ? edges_with_name(dataset_, roads->text)
                          : edges_with_ids(dataset_, roads->text);
  }

  void operator()(const TerminalSpec::Nodes& form) {
    const bool is_one_id = !dataset_.nodes_with_id(form.ids).empty();  // An id may hold a comma.
    const auto ids = is_one_id ? std::vector<std::string_view>{form.ids} : split(form.ids, ',');
    for (const std::string_view id : ids) {
      if (dataset_.nodes_with_id(id).empty()) reject_id(id);
      add(dataset_.nodes_with_id(id));
    }
  }

  void operator()(const TerminalSpec::Nearest& form) {
    const Node node = add_nearest(form.point);
    selection_.metres_away = dataset_.crs.metres(form.point, dataset_.drawing().position(node));
    selection_.description = fmt::format("node {}, {:.0f} {} away", dataset_.id(node),
                                         *selection_.metres_away, length_unit());
  }

  void operator()(const TerminalSpec::Circle& form) {
    add_circle(form.centre, form.metres);
    require_nodes(form.centre);
    if (!dataset_.crs.known()) {
      warn("the network has no CRS, so the radius is in its own units. Name one with --crs");
    }
  }

  void operator()(const Box& box) {
    add(finder().in_box(box));
    if (box.low.x <= box.high.x)
      selection_.areas.push_back(
          {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}});
    if (selection_.nodes.empty() && box.low.x > box.high.x) {
      fail("its XMIN is greater than its XMAX. Write the smaller values first");
    }
    require_nodes(box.centre());
  }

  void operator()(const TerminalSpec::Side& form) {
    using enum TerminalSpec::Side::Compass;
    finder();
    std::vector<std::pair<double, Node>> ranked;
    ranked.reserve(dataset_.network().node_count());
    for (const Node node : dataset_.network().nodes()) {
      const Point at = dataset_.drawing().unwrapped(dataset_.drawing().position(node));
      const double along = form.compass == west || form.compass == east ? at.x : at.y;
      ranked.emplace_back(form.compass == west || form.compass == south ? along : -along, node);
    }
    const auto count = std::max(1LL, std::llround(form.share * static_cast<double>(ranked.size())));
    std::nth_element(ranked.begin(), ranked.begin() + count - 1, ranked.end());
    for (const auto& [along, node] : std::span(ranked).first(count))
      selection_.nodes.push_back(node);
  }

  void operator()(const TerminalSpec::Named& form) {
    if (!places_) places_.emplace(dataset_);
    const Place& place = places_->find(form.name, selection_.warnings);
    selection_.description = fmt::format("{} ({})", place.names.front(), place.origin);
    if (place.kind == Place::Kind::area) {
      for (const Polygon& rings : place.boundary) add_polygon(rings);
    } else {
      add_circle(place.centre, place.radius_metres);
      selection_.description += fmt::format(", within {} m", place.radius_metres);
    }
    require_nodes(place.centre);
  }

  void operator()(const TerminalSpec::File& form) {
    finder();
    FilePlaces places = read_file_places(form, dataset_);
    selection_.warnings = places.findings.sentences();
    (*this)(
        TerminalSpec::Geometry{std::move(places.shapes.polygons), std::move(places.shapes.points)});
    selection_.description =
        fmt::format("{} feature{}", places.features, places.features == 1 ? "" : "s");
  }

  void operator()(const TerminalSpec::Geometry& form) {
    const auto is_empty = [](const Polygon& rings) {
      return rings.empty() || rings.front().empty();
    };
    if ((form.polygons.empty() && form.points.empty()) ||
        std::ranges::any_of(form.polygons, is_empty)) {
      fail("it has neither polygons nor points. Buffer lines into polygons");
    }
    for (const Polygon& rings : form.polygons) add_polygon(rings);
    for (const Point point : form.points) add_nearest(point);
    if (form.points.empty()) require_nodes(form.polygons.front().front().front());
  }

  void operator()(const TerminalSpec::Roads& form) {
    if (!form.by_class) {
      fail(Fault::bad_usage,
           "edges can be closed or set, but are no terminal. Use node:, place: or an area");
    }
    const planar::Network& network = dataset_.network();
    for (const Edge edge : edges_with_classes(dataset_, form.text, selection_.warnings))
      add(std::array{network.tail(forward_dart(edge)), network.head(forward_dart(edge))});
  }

 private:
  void turn_inside_out() {
    const std::vector<Node> inside = std::exchange(selection_.nodes, {});
    auto next = inside.begin();
    for (const Node node : dataset_.network().nodes()) {
      if (next != inside.end() && *next == node) {
        ++next;
      } else {
        selection_.nodes.push_back(node);
      }
    }
    if (selection_.nodes.empty() && empty_area_ == Empty::refuse) {
      fail(
          "{}: the selection is empty, as no node lies outside. Use a smaller area, or a larger "
          "extract",
          in_quotes(selection_.text));
    }
    if (!selection_.description.empty()) selection_.description.insert(0, "outside ");
    selection_.metres_away.reset();
    selection_.areas.clear();
  }

  void add_polygon(const Polygon& rings) {
    add(finder().in_polygon(rings));
    selection_.areas.push_back(rings);
  }

  void add_circle(Point centre, double metres) {
    add(finder().in_circle(centre, metres));
    selection_.areas.push_back({dataset_.crs.circle(centre, metres)});
  }

  NodeFinder& finder() {
    if (dataset_.drawing().empty()) {
      fail("{} has no coordinates. Choose terminals by id, with node:", dataset_.input);
    }
    return finder_ ? *finder_ : finder_.emplace(dataset_);
  }

  std::string_view length_unit() const { return dataset_.crs.known() ? "m" : "units"; }

  void add(std::span<const Node> nodes) {
    selection_.nodes.insert(selection_.nodes.end(), nodes.begin(), nodes.end());
  }

  void warn(std::string_view text) {
    constexpr std::size_t most_warnings = 5;
    if (selection_.warnings.size() > most_warnings) return;
    selection_.warnings.push_back(fmt::format(
        "{}: {}", in_quotes(selection_.text),
        selection_.warnings.size() < most_warnings ? text : "more of its points are doubtful too"));
  }

  Node add_nearest(Point point) {
    const Node node = finder().nearest(point);
    const double metres = dataset_.crs.metres(point, dataset_.drawing().position(node));
    if (dataset_.crs.known() && metres > far_metres) {
      check_plausible(point);
      warn(fmt::format("the nearest node, {}, is {:.0f} m away", dataset_.id(node), metres));
    }
    if (!components_) components_ = planar::connected_components(dataset_.network());
    const std::size_t island = components_->node_count[components_->of_node[node]];
    if (island < small_island_nodes &&
        static_cast<double>(island) <
            small_island_share * static_cast<double>(dataset_.network().node_count())) {
      warn(
          fmt::format("the nearest node, {}, lies on a small island of {} nodes. Use circle: to "
                      "reach the roads around it",
                      dataset_.id(node), island));
    }
    add(dataset_.nodes_with_id(dataset_.id(node)));
    return node;
  }

  /// Fails for a point that is far outside the network because it was written another way.
  void check_plausible(Point point) {
    constexpr double margin_metres = 20'000;
    const Box extent = finder().extent();
    const Box near{dataset_.crs.box_around(extent.low, margin_metres).low,
                   dataset_.crs.box_around(extent.high, margin_metres).high};
    if (near.contains(point)) return;
    if (near.contains(swapped(point))) {
      fail(
          "{},{} lies far outside the network, but {},{} would not: {} look swapped. Write {} "
          "first",
          point.x, point.y, point.y, point.x,
          dataset_.crs.geographic ? "latitude and longitude" : "x and y",
          dataset_.crs.geographic ? "longitude" : "x");
    }
    const bool may_be_degrees = Box{{-360, -90}, {360, 90}}.contains(point);
    if (dataset_.crs.known() && may_be_degrees != dataset_.crs.geographic) {
      fail(
          "{},{} is not in the network's CRS, in which it spans {}. Convert the coordinates, or "
          "use file:, which reprojects",
          point.x, point.y, extent_text());
    }
  }

  void require_nodes(Point near) {
    if (!selection_.nodes.empty()) return;
    check_plausible(near);
    if (empty_area_ == Empty::allow) return;
    const Point nearest = dataset_.drawing().position(finder().nearest(near));
    fail(
        "the selection is empty. The nearest node is {:.0f} {} away, and the network spans {}. "
        "Move or widen the area",
        dataset_.crs.metres(near, nearest), length_unit(), extent_text());
  }

  std::string extent_text() {
    const auto [low, high] = finder().extent();
    return fmt::format("{:.8g},{:.8g},{:.8g},{:.8g}", low.x, low.y, high.x, high.y);
  }

  [[noreturn]] void reject_id(std::string_view id) const {
    fail("{} has no node {}. {}", dataset_.input, in_quotes(id),
         dataset_.format == "OpenStreetMap"
             ? "Nodes are the ends, junctions and barriers of open ways; point: finds the nearest"
             : fmt::format("Ids are compared exactly, as text; one of them is {}",
                           in_quotes(dataset_.id(Node{0}))));
  }

  const Dataset& dataset_;
  std::optional<NodeFinder> finder_;
  std::optional<PlaceLookup> places_;
  std::optional<planar::Components> components_;
  Selection selection_;
  Empty empty_area_ = Empty::refuse;
};

TerminalSelector::TerminalSelector(const Dataset& dataset)
    : forms_(std::make_unique<Forms>(dataset)) {}
TerminalSelector::~TerminalSelector() = default;

Selection TerminalSelector::select(const TerminalSpec& spec, Empty empty_area) {
  return forms_->select(spec, empty_area);
}

std::vector<Edge> TerminalSelector::edges(const TerminalSpec& spec,
                                          std::vector<std::string>& warnings) {
  return forms_->edges(spec, warnings);
}

}  // namespace planarflow
