#include "build/network_builder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_set>
#include <utility>

#include "build/headings.hpp"
#include "build/similar_ids.hpp"
#include "build/straight_pairs.hpp"
#include "common/strings.hpp"

namespace planarflow {
namespace {

constexpr FindingKind rounded_capacities{
    "rounded_capacities", "capacities have too many digits to add up exactly, and are rounded",
    "Write them with fewer decimals to get an exact answer"};
constexpr FindingKind unplaced_nodes{
    "unplaced_nodes", "some nodes have no coordinates, so all coordinates are ignored",
    "Give every node a position to use areas, maps and the planar solvers"};

constexpr FindingKind no_crs{
    "no_crs",
    "the input names no CRS that fits its coordinates, so their unit is taken for a metre",
    "Name the CRS with --crs, or add --crs none"};
constexpr FindingKind via_way_restrictions{
    "turns_via_ways", "turn restrictions lead over a via way, and are not obeyed",
    "Most forbid a U-turn between two carriageways; check them if they lie near the bottleneck"};

constexpr FindingKind blank_ids{
    "blank_ids",
    "rows have no id, and their number is the id of another row, so they get a new one",
    "Give each row an id"};

constexpr double nowhere = std::numeric_limits<double>::quiet_NaN();

}  // namespace

NetworkBuilder::NetworkBuilder(const std::string& input, const ReadOptions& options)
    : options_(options) {
  if (!(options.snap_metres >= 0) || std::isinf(options.snap_metres))
    fail(Fault::bad_usage, "--snap takes a distance of 0 or more");
  if (options.directed && options.undirected)
    fail(Fault::bad_usage, "--directed and --undirected contradict each other. Keep one");
  dataset_.input = input;
  dataset_.text_format = {options.encoding, options.decimal_mark};
}

void NetworkBuilder::report_progress(std::string_view step, double done) const {
  if (options_.progress) options_.progress(step, done);
}

Node NetworkBuilder::add_node(std::string_view id) {
  node_ids_.add(id);
  positions_.push_back({nowhere, nowhere});
  return id_at<Node>(positions_.size() - 1);
}

Node NetworkBuilder::find_or_add_node(std::string_view id, std::string_view part) {
  std::string key(id);
  if (!part.empty()) key.append(1, '\0').append(part);
  const auto [entry, is_new] = node_by_key_.try_emplace(std::move(key));
  if (is_new) entry->second = add_node(id);
  return entry->second;
}

Node NetworkBuilder::find_node(const std::string& id) const {
  const auto found = node_by_key_.find(id);
  return found == node_by_key_.end() ? none<Node> : found->second;
}

void NetworkBuilder::place(Node node, Point position) {
  positions_[index_of(node)] = position;
}

std::optional<Point> NetworkBuilder::position(Node node) const {
  const Point position = positions_[index_of(node)];
  return std::isnan(position.x) ? std::nullopt : std::optional(position);
}

Feature NetworkBuilder::add_feature(const FeatureLabel& label) {
  has_row_number_.push_back(label.id_is_a_row_number);
  set("id", label.id);
  set("name", label.name);
  set("class", label.road_class);
  set("layer", std::int64_t{label.level});
  if (!label.ref.empty()) set("ref", label.ref);
  return id_at<Feature>(has_row_number_.size() - 1);
}

void NetworkBuilder::set(AttributeKey key, const AttributeValue& value) {
  attributes_[key.index()].set(has_row_number_.size() - 1, value);
}

void NetworkBuilder::add_edge(Feature feature, Node tail, Node head, const Throughput& throughput,
                              std::span<const Point> bends) {
  if (edge_count() == planar::max_edges || bends_.size() + bends.size() > UINT32_MAX) {
    fail(Fault::too_large, "{}: more than {} edges or {} vertices. Read a smaller region", input(),
         planar::max_edges, UINT32_MAX);
  }
  edge_features_.push_back(feature);
  dart_heads_.insert(dart_heads_.end(), {head, tail});
  for (const Throughput::OneWay& way : {throughput.forward, throughput.backward}) {
    dart_capacities_.push_back(way.is_open() ? fixed_capacity_.value_or(way.capacity) : Decimal{});
    assumed_darts_.push_back(way.assumed && !fixed_capacity_ ? 1 : 0);
  }
  bends_.insert(bends_.end(), bends.begin(), bends.end());
  first_bend_.push_back(static_cast<std::uint32_t>(bends_.size()));
}

Point NetworkBuilder::towards(Dart dart) const {
  const std::size_t edge = index_of(edge_of(dart));
  const auto bends =
      std::span(bends_).subspan(first_bend_[edge], first_bend_[edge + 1] - first_bend_[edge]);
  return first_step(positions_[index_of(head(reverse(dart)))], bends,
                    positions_[index_of(head(dart))], is_forward(dart));
}

void NetworkBuilder::pass_over_via_way(std::string example) {
  findings().add(via_way_restrictions, std::move(example));
  count_turn_rules("restrictions with a via way", false);
}

void NetworkBuilder::count_turn_rules(std::string_view kind, bool obeyed, std::size_t count) {
  std::vector<TurnRuleCount>& counts = dataset_.turn_rule_counts;
  if (count == 0) return;
  auto known = std::ranges::find(counts, kind, &TurnRuleCount::kind);
  if (known == counts.end()) known = counts.insert(known, {std::string(kind), 0, obeyed});
  known->count += count;
}

void NetworkBuilder::finish_turns() {
  const planar::Network& network = dataset_.network();
  if (most_degrees_ && !dataset_.drawing().empty()) {
    count_turn_rules(
        fmt::format("switches, at which a heading changes by at most {} degrees", *most_degrees_),
        true, add_sharp_turns(dataset_.prepared, *most_degrees_, forbidden_turns_));
  }
  // The parts of a diamond crossing have no turns between them to forbid.
  std::erase_if(forbidden_turns_, [&](planar::Turn turn) {
    return network.head(turn.from) != network.tail(turn.onto);
  });
  dataset_.turns = {network, std::move(forbidden_turns_)};
}

Dataset NetworkBuilder::finish() && {
  if (edge_count() == 0)
    fail("{}: there is no edge in it. Check that it is the right file", input());
  split_diamonds();
  if (fixed_capacity_) dataset_.unit.clear();
  try {
    planar::Network network(node_count(), std::move(dart_heads_), scale_capacities());
    dataset_.prepared = planar::PreparedNetwork(std::move(network), finish_drawing());
    finish_turns();
  } catch (const Error& error) {
    fail(error.fault(), "{}: {}", input(), error.what());
  }
  report_similar_ids(node_by_key_, findings());
  sort_node_ids();
  dataset_.node_ids = std::move(node_ids_).finish();
  keep_row_numbers_apart_from_ids();
  share_out_amounts();
  for (const AttributeKey key : edge_attributes) {
    dataset_.set_column(
        key, std::move(attributes_[key.index()]).finish(key->type, has_row_number_.size()));
  }
  dataset_.edge_features = std::move(edge_features_);
  dataset_.assumed_darts = std::move(assumed_darts_);
  return std::move(dataset_);
}

std::vector<Capacity> NetworkBuilder::scale_capacities() {
  planar::ScaledCapacities scaled = planar::scale_to_integers(dart_capacities_);
  dart_capacities_ = {};
  dataset_.decimals = scaled.decimals;
  if (scaled.rounded > 0) {
    findings().add(
        rounded_capacities,
        fmt::format("{} of them, to {} decimals: any value is off by less than {}", scaled.rounded,
                    scaled.decimals, dataset_.text(static_cast<Capacity>(scaled.rounded))));
  }
  return std::move(scaled.capacities);
}

planar::Drawing NetworkBuilder::finish_drawing() {
  const auto is_unplaced = [](Point point) { return std::isnan(point.x); };
  if (std::ranges::all_of(positions_, is_unplaced)) return {};
  if (std::ranges::any_of(positions_, is_unplaced)) {
    for (const Node node : planar::first_ids<Node>(node_count())) {
      if (!position(node)) findings().add(unplaced_nodes, fmt::format("node {}", id(node)));
    }
    return {};
  }
  const Box extent = bounding_box(positions_);
  dataset_.crs = crs_for(extent);
  dataset_.crs.check_range(extent);
  if (expects_crs_ && !dataset_.crs.known() && options_.crs.empty())
    findings().add(no_crs, fmt::format("they run up to {},{}", extent.high.x, extent.high.y));
  return planar::Drawing(std::move(positions_), std::move(first_bend_), std::move(bends_),
                         dataset_.crs.geographic ? planar::Coordinates::longitude_latitude
                                                 : planar::Coordinates::cartesian);
}

Crs NetworkBuilder::crs_for(const Box& extent) {
  constexpr Box globe{{-360, -90}, {360, 90}};
  if (options_.crs.empty() && crs_certainty_ == Certainty::presumed &&
      !(globe.contains(extent.low) && globe.contains(extent.high))) {
    declare_crs("");
    expect_crs();
  }
  const std::string& definition = options_.crs.empty() ? declared_crs_ : options_.crs;
  return definition.empty() || definition == "none" ? Crs()
                                                    : Crs::parse(definition, extent.centre());
}

void NetworkBuilder::split_diamonds() {
  if (diamonds_.empty()) return;
  for (const Dart dart : planar::first_ids<Dart>(dart_heads_.size())) {
    const auto diamond = diamonds_.find(dart_heads_[index_of(dart)]);
    if (diamond != diamonds_.end()) diamond->second.push_back(dart);
  }
  for (const auto& [node, darts] : diamonds_) {
    const Point centre = positions_[index_of(node)];
    std::vector<double> angles;
    for (const Dart dart : darts) {
      const std::uint32_t first = first_bend_[index_of(edge_of(dart))];
      const std::uint32_t last = first_bend_[index_of(edge_of(dart)) + 1];
      const Point from = first == last ? positions_[index_of(dart_heads_[index_of(reverse(dart))])]
                                       : bends_[is_forward(dart) ? last - 1 : first];
      angles.push_back(std::atan2(from.y - centre.y, from.x - centre.x));
    }
    const std::vector<std::size_t> tracks = straight_pairs(angles);
    std::vector<Node> parts{node};
    for (std::size_t i = 0; i < darts.size(); ++i) {
      while (parts.size() <= tracks[i]) {
        parts.push_back(add_node(std::string(id(node))));
        place(parts.back(), centre);
      }
      dart_heads_[index_of(darts[i])] = parts[tracks[i]];
    }
  }
}

// All edges with one id are one road, which closes and is ranked as a whole.
void NetworkBuilder::keep_row_numbers_apart_from_ids() {
  const auto numbered = static_cast<std::size_t>(std::ranges::count(has_row_number_, true));
  if (numbered == 0 || numbered == has_row_number_.size()) return;
  const auto features = planar::first_ids<Feature>(has_row_number_.size());
  std::unordered_set<std::string_view> stated;
  for (const Feature feature : features) {
    if (!has_row_number_[index_of(feature)]) stated.insert(id(feature));
  }
  AttributeBuilder ids;
  for (const Feature feature : features) {
    std::string text(id(feature));
    while (has_row_number_[index_of(feature)] && stated.contains(text)) text.insert(0, "row-");
    if (text != id(feature)) findings().add(blank_ids, printable(text));
    ids.set(index_of(feature), text);
  }
  attributes_[AttributeKey("id").index()] = std::move(ids);
}

// Only lines are cut into several edges, and their edges follow each other.
void NetworkBuilder::share_out_amounts() {
  const auto has_amount = [&](AttributeKey key) {
    return key->is_amount && !attributes_[key.index()].empty();
  };
  if (dataset_.drawing().empty() || std::ranges::none_of(edge_attributes, has_amount)) return;
  const auto length_of = [&](std::size_t edge) {
    return dataset_.crs.length(
        dataset_.drawing().polyline(dataset_.network(), forward_dart(id_at<Edge>(edge))));
  };
  for (std::size_t first = 0, last = 0; first < edge_count(); first = last) {
    const Feature whole = edge_features_[first];
    while (last < edge_count() && edge_features_[last] == whole) ++last;
    if (last == first + 1) continue;
    double length = 0;
    for (std::size_t edge = first; edge < last; ++edge) length += length_of(edge);
    for (std::size_t edge = first; edge < last; ++edge) {
      const std::size_t row = has_row_number_.size();
      has_row_number_.push_back(false);
      edge_features_[edge] = id_at<Feature>(row);
      for (const AttributeKey key : edge_attributes)
        attributes_[key.index()].copy(index_of(whole), row,
                                      key->is_amount ? length_of(edge) / length : 1);
    }
  }
}

void NetworkBuilder::sort_node_ids() {
  std::vector<Node> nodes;
  nodes.reserve(node_count());
  for (const Node node : planar::first_ids<Node>(node_count())) nodes.push_back(node);
  const auto by_id = [&](Node left, Node right) { return id_less(id(left), id(right)); };
  // Most readers add nodes in order, and only their parts later.
  const auto unsorted = std::is_sorted_until(nodes.begin(), nodes.end(), by_id);
  std::stable_sort(unsorted, nodes.end(), by_id);
  std::inplace_merge(nodes.begin(), unsorted, nodes.end(), by_id);
  dataset_.nodes_by_id = std::move(nodes);
}

}  // namespace planarflow
