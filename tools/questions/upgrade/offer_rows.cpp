// From the rows of a table to changes of the network with its new links.
#include <algorithm>
#include <map>

#include "core/result/words.hpp"
#include "core/scenario/changes.hpp"
#include "core/scenario/decimals.hpp"
#include "questions/upgrade/offer_parts.hpp"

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

}  // namespace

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

}  // namespace planarflow
