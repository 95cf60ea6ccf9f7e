#include "questions/upgrade/offer.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/result/words.hpp"
#include "core/scenario/changes.hpp"
#include "core/scenario/decimals.hpp"
#include "patched_array.hpp"
#include "questions/shared/roads.hpp"

namespace planarflow {
namespace {

constexpr FindingKind narrowing_rows{
    "narrowing_rows", "projects give an edge less capacity than it has",
    "The column capacity is the new total in each direction, and not what is added"};

constexpr FindingKind rows_on_closed_edges{"rows_on_closed_edges",
                                           "projects are on closed edges, which they do not open",
                                           "To build a road anew, give it as a new link"};

constexpr FindingKind one_way_links{
    "one_way_links", "new links from a source to a target are one-way, although most edges are not",
    "Give them a reverse_capacity, which may be 0"};

constexpr FindingKind limits_on_free_junctions{
    "limits_on_free_junctions",
    "projects set a limit on a junction that has none, which can gain nothing",
    "A point or node:ID means a junction. To widen a road, name it in the column where"};

constexpr FindingKind opposed_edges{"opposed_edges",
                                    "a reverse_capacity is for edges that are drawn towards each "
                                    "other, so its direction changes along the road",
                                    "Give each way of drawing a row, with edge:ID"};

/// Whether two of them end at a node at which no other starts, or the other way round.
bool has_opposed_pair(const planar::Network& network, std::span<const Edge> edges) {
  std::map<Node, std::array<int, 2>> starts_and_ends;
  for (const Edge edge : edges) {
    ++starts_and_ends[network.tail(forward_dart(edge))][0];
    ++starts_and_ends[network.head(forward_dart(edge))][1];
  }
  return std::ranges::any_of(starts_and_ends, [](const auto& node) {
    return std::ranges::min(node.second) == 0 && std::ranges::max(node.second) == 2;
  });
}

Decimal number_in(const Arguments& arguments, std::string_view key) {
  return planar::parse_decimal(arguments.field_or_number(key)).value_or(Decimal{});
}

bool is_mostly_two_way(const planar::Network& network) {
  std::size_t two_way = 0;
  for (const Edge edge : network.edges())
    two_way +=
        std::min(network.capacity(forward_dart(edge)), network.capacity(backward_dart(edge))) > 0
            ? 1
            : 0;
  return 2 * two_way > network.edge_count();
}

/// Turns rows into changes of the linked network.
class RowBuilder {
 public:
  RowBuilder(Offer& offer, std::span<const planar::NodeLimit> limits, const Arguments& arguments,
             Run& run)
      : offer_(offer),
        dataset_(offer.linked.dataset),
        limits_(limits),
        run_(run),
        are_ends_two_way_(arguments.flag("undirected")),
        is_one_way_odd_(is_mostly_two_way(run.dataset.network())) {}

  /// The rows come in the order in which their links were made.
  void add(const ProjectRow& row, planar::Project& project) {
    try {
      if (!row.where) return add_link(row, project);
      if (row.capacity && names_nodes(*row.where)) return add_junctions(row, *row.where, project);
      add_edges(row, *row.where, project);
    } catch (const Error& error) {
      fail(error.fault(), "{}: {}", row.place, error.what());
    }
  }

 private:
  Capacity along(const ProjectRow& row) const {
    return scaled(dataset_, row.capacity.value_or(Decimal{}));
  }
  Capacity against(const ProjectRow& row) const {
    return row.reverse_capacity ? scaled(dataset_, *row.reverse_capacity) : along(row);
  }

  void add_link(const ProjectRow& row, planar::Project& project) {
    const auto [forwards, backwards] = offer_.linked.links[links_added_++];
    const bool has_way_back = row.reverse_capacity || are_ends_two_way_ || row.link.source.empty();
    if (!has_way_back && is_one_way_odd_) run_.findings.add(one_way_links, row.place);
    for (const Edge piece : offer_.linked.with_pieces({edge_of(forwards)})) {
      project.darts.push_back({forward_dart(piece), along(row)});
      if (has_way_back && !is_forward(backwards))
        project.darts.push_back({backward_dart(piece), against(row)});
    }
    if (has_way_back && is_forward(backwards)) project.darts.push_back({backwards, against(row)});
  }

  void add_junctions(const ProjectRow& row, const TerminalSpec& where, planar::Project& project) {
    const Selection junctions = run_.selector().select(where);
    append(offer_.warnings, junctions.warnings);
    for (const Node node : junctions.nodes) project.nodes.push_back({node, along(row)});
    const auto is_limited = [&](Node node) {
      return std::ranges::count(limits_, node, &planar::NodeLimit::node) > 0;
    };
    if (std::ranges::none_of(junctions.nodes, is_limited))
      run_.findings.add(limits_on_free_junctions, row.place);
  }

  /// As `--set` does, one capacity leaves a closed direction closed.
  void add_edges(const ProjectRow& row, const TerminalSpec& where, planar::Project& project) {
    const planar::Network& network = dataset_.network();
    std::vector<Edge> edges =
        offer_.linked.with_pieces(run_.selector().edges(where, offer_.warnings));
    if (edges.empty())
      fail("{} touches no edge. Check its position and its CRS", in_quotes(where.text));
    if (std::erase_if(edges, [&](Edge edge) { return !network.is_open(edge); }) > 0)
      run_.findings.add(rows_on_closed_edges, row.place);
    if (!row.capacity) {
      project.contraflow.insert(project.contraflow.end(), edges.begin(), edges.end());
      return;
    }
    if (along(row) != against(row) && has_opposed_pair(network, edges))
      run_.findings.add(opposed_edges, row.place);
    bool may_tell = !row.reverse_capacity;
    for (const Edge edge : edges) {
      for (const planar::CapacityChange change :
           {planar::CapacityChange{forward_dart(edge), along(row)},
            {backward_dart(edge), against(row)}}) {
        const Capacity now = network.capacity(change.dart);
        if (now > 0 || row.reverse_capacity) project.darts.push_back(change);
        if (change.capacity >= now || !std::exchange(may_tell, false)) continue;
        run_.findings.add(narrowing_rows, fmt::format("{}, where edge {} has {}", row.place,
                                                      dataset_.label(edge), dataset_.text(now)));
      }
    }
  }

  Offer& offer_;
  const Dataset& dataset_;
  std::span<const planar::NodeLimit> limits_;
  Run& run_;
  bool are_ends_two_way_;
  bool is_one_way_odd_;
  std::size_t links_added_ = 0;
};

/// Returns their costs.
std::vector<Decimal> offer_rows(std::span<const ProjectRow> rows,
                                std::span<const planar::NodeLimit> limits,
                                const Arguments& arguments, Run& run, Offer& offer) {
  std::vector<NewLink> links;
  for (const ProjectRow& row : rows) {
    if (!row.where) links.push_back(row.link);
  }
  offer.linked =
      with_links(offer.linked.dataset, links,
                 arguments.number(arguments.has("link-snap") ? "link-snap" : "snap"), run.findings);
  RowBuilder builder(offer, limits, arguments, run);
  std::vector<Decimal> costs;
  std::map<std::string_view, std::size_t> positions;
  for (const ProjectRow& row : rows) {
    const auto [position, is_new] = positions.try_emplace(row.project, costs.size());
    if (is_new) {
      costs.push_back(row.cost.value_or(Decimal{}));
      offer.names.push_back(row.project);
      offer.projects.emplace_back();
    }
    builder.add(row, offer.projects[position->second]);
  }
  return costs;
}

/// Returns their costs. Lengths count in whole metres.
std::vector<Decimal> offer_lanes(const Arguments& arguments, Offer& offer) {
  constexpr double rate_without_class = 1800;
  constexpr double metres_without_length = 1000;
  const Dataset& dataset = offer.linked.dataset;
  const IdVector<Edge, LaneFacts> facts = lane_facts(dataset);
  const auto lane_beside = [&, given = arguments.has("lane-capacity")
                                           ? scaled(dataset, number_in(arguments, "lane-capacity"))
                                           : 0](Dart dart) {
    const double usual =
        facts[edge_of(dart)].rate.value_or(rate_without_class) * std::pow(10.0, dataset.decimals);
    const Capacity now = dataset.network().capacity(dart);
    if (given > 0) return given;
    return usual < static_cast<double>(now) ? static_cast<Capacity>(std::llround(usual)) : now;
  };
  const Decimal per_kilometre = number_in(arguments, "lane-cost");
  std::vector<Decimal> costs;
  bool lacks_rate = false;
  bool lacks_length = false;
  for (const std::vector<Edge>& road : open_roads(dataset)) {
    planar::Project& project = offer.projects.emplace_back();
    double metres = 0;
    for (const Edge edge : road) {
      metres += facts[edge].metres.value_or(metres_without_length);
      lacks_length = lacks_length || !facts[edge].metres;
      lacks_rate = lacks_rate || !facts[edge].rate;
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        const Capacity now = dataset.network().capacity(dart);
        if (now > 0 && now != planar::unlimited)
          project.darts.push_back({dart, now + lane_beside(dart)});
      }
    }
    costs.push_back(Decimal{static_cast<std::uint64_t>(std::max(1LL, std::llround(metres))), -3} *
                    per_kilometre);
    offer.names.emplace_back(dataset.id(road.front()));
  }
  if (lacks_length)
    offer.warnings.emplace_back(
        "edges without a length count as 1 km each. Give the network lengths or coordinates, or "
        "name the --projects");
  if (lacks_rate && !arguments.has("lane-capacity")) {
    offer.warnings.push_back(
        fmt::format("a lane on an edge without a known class is taken to carry {}, or what the "
                    "edge does if that is less. Say what it carries with --lane-capacity",
                    rate_without_class));
  }
  offer.terms_of_lanes = fmt::format(
      "Any road may get one more {} in each open direction, which {}. It costs {} for each "
      "kilometre of road.",
      dataset.counts_trains() ? "track" : "lane",
      arguments.has("lane-capacity")
          ? "carries " + arguments.field_or_number("lane-capacity")
          : "carries what is usual for its class, and never more than the road does now",
      arguments.field_or_number("lane-cost"));
  return costs;
}

}  // namespace

OptionGroup project_options() {
  using enum Option::Type;
  return {"Projects",
          {Option::file("projects",
                        "Rows with project, cost and capacity, and with where, or source and "
                        "target, or a line; by default one more lane on any road",
                        layer_files(), projects),
           Option{"budget", number, "N", "The most that the projects may cost together"}.required(),
           {"link-snap", number, "METRES",
            "How far the ends of a new line may reach; by default as --snap, else 10"},
           Option{"lane-cost", number, "X",
                  "Without projects, the cost of a lane for each kilometre of road"}
               .by_default("1"),
           {"lane-capacity", number, "N",
            "What such a lane carries; by default what is usual for the road's class"}}};
}

std::vector<ProjectRow> project_rows(const Arguments& arguments, Run& run) {
  if (const auto* rows = arguments.given_as<TableValue>("projects"))
    return read_projects(rows->table, run.dataset, run.findings);
  if (!arguments.has("projects")) return {};
  return read_projects(arguments.text("projects"), run.dataset, run.findings, run.files);
}

std::vector<Decimal> capacities_on_offer(std::span<const ProjectRow> rows,
                                         const Arguments& arguments) {
  std::vector<Decimal> capacities{number_in(arguments, "lane-capacity")};
  for (const ProjectRow& row : rows)
    capacities.insert(capacities.end(),
                      {row.capacity.value_or(Decimal{}), row.reverse_capacity.value_or(Decimal{})});
  return capacities;
}

Offer::Offer(std::span<const ProjectRow> rows, const Dataset& dataset,
             std::span<const planar::NodeLimit> limits, const Arguments& arguments, Run& run)
    : linked{dataset} {
  std::vector<Decimal> amounts = rows.empty() ? offer_lanes(arguments, *this)
                                              : offer_rows(rows, limits, arguments, run, *this);
  amounts.push_back(number_in(arguments, "budget"));
  planar::ScaledCapacities whole;
  try {
    whole = planar::scale_to_integers(amounts);
  } catch (const Error&) {
    fail(Fault::too_large,
         "the costs and the budget add up to more than 4.6e18. Give them in a larger unit");
  }
  cost_decimals = whole.decimals;
  budget = whole.capacities.back();
  for (std::size_t position = 0; position < projects.size(); ++position)
    projects[position].cost = whole.capacities[position];
}

Dataset Offer::dataset_with(const planar::Network& network,
                            std::span<const std::uint32_t> built) const {
  Dataset dataset = linked.dataset;
  dataset.prepared = planar::PreparedNetwork(network, dataset.drawing());
  std::vector<planar::Patch<std::uint8_t>> known;
  for (const std::uint32_t position : built.first(terms_of_lanes.empty() ? built.size() : 0)) {
    for (const planar::CapacityChange change : projects[position].darts)
      known.emplace_back(index_of(change.dart), 0);
  }
  dataset.assumed_darts = patched(dataset.assumed_darts, std::move(known));
  return dataset;
}

}  // namespace planarflow
