#include <filesystem>
#include <map>
#include <set>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planar/flow_tree.hpp"
#include "planarflow/side_tables.hpp"
#include "questions/matrix/matrix.hpp"

namespace planarflow {
namespace {

/// None for an area, a limit, or anything that fails; that shows when its pair is solved.
template <class Spec>
Node single_node(TerminalSelector& selector, Spec spec_of) {
  try {
    const TerminalSpec spec = spec_of();
    const auto* geometry = std::get_if<TerminalSpec::Geometry>(&spec.form);
    const bool may_be_single = std::holds_alternative<TerminalSpec::Nodes>(spec.form) ||
                               std::holds_alternative<TerminalSpec::Nearest>(spec.form) ||
                               (geometry != nullptr && geometry->polygons.empty());
    const std::vector<Node> nodes =
        may_be_single && !spec.limit ? selector.select(spec).nodes : std::vector<Node>();
    return nodes.size() == 1 ? nodes.front() : none<Node>;
  } catch (const Error&) {
    return none<Node>;
  }
}

/// Looks ahead through the pairs, for what a Gomory-Hu tree would save.
void count_single_nodes(const Dataset& dataset, const std::function<std::optional<Pair>()>& next,
                        PairSource& source) {
  TerminalSelector selector(dataset);
  std::map<std::string, Node> zones;
  for (const Zone& zone : source.zones)
    zones[zone.name] = single_node(selector, [&] { return zone.spec; });
  const auto node_of = [&](const std::string& text) {
    const auto zone = zones.find(text);
    return zone != zones.end() ? zone->second : single_node(selector, [&] {
      return TerminalSpec::parse_typed(text, source.decimal_mark);
    });
  };
  std::set<Node> nodes;
  while (const std::optional<Pair> pair = next()) {
    const Node from = node_of(pair->from);
    const Node to = node_of(pair->to);
    if (from == none<Node> || to == none<Node>) continue;
    nodes.insert({from, to});
    ++source.single_node_pairs;
  }
  source.single_nodes.assign(nodes.begin(), nodes.end());
}

std::function<std::optional<Pair>()> rows_of(const std::shared_ptr<PairsFile>& file) {
  return [file]() -> std::optional<Pair> {
    std::optional<PairsFile::Row> row = file->next();
    if (!row) return std::nullopt;
    return Pair{std::move(row->from), std::move(row->to), "", std::move(row->error)};
  };
}

}  // namespace

PairSource all_pairs(const Dataset& dataset, std::vector<Zone> zones) {
  PairSource source;
  TerminalSelector selector(dataset);
  std::set<std::string> distinct;
  std::vector<std::string> names;
  for (const Zone& zone : zones) {
    if (!distinct.insert(zone.name).second)
      fail("two zones have the name {}. Merge them, or name another field with --zone-field",
           in_quotes(zone.name));
    names.push_back(zone.name);
    const Node node = single_node(selector, [&] { return zone.spec; });
    if (node != none<Node>) source.single_nodes.push_back(node);
  }
  source.single_node_pairs = source.single_nodes.size() * (source.single_nodes.size() - 1);
  source.zones = std::move(zones);

  const auto cell = std::make_shared<std::size_t>(0);
  const std::size_t count = names.size();
  source.share_done = [cell, count] {
    return static_cast<double>(*cell) / static_cast<double>(count * count);
  };
  source.next = [cell, count, names = std::move(names)]() -> std::optional<Pair> {
    if (*cell % (count + 1) == 0) ++*cell;  // The diagonal.
    if (*cell >= count * count) return std::nullopt;
    const std::size_t index = (*cell)++;
    return Pair{names[index / count], names[index % count]};
  };
  return source;
}

PairSource read_pairs(const Dataset& dataset, const std::string& path) {
  return read_pairs(path, Run(dataset));
}

PairSource read_pairs(const std::string& path, const Run& run) {
  const Dataset& dataset = run.dataset;
  const auto rows = std::make_shared<PairsFile>(path, dataset, run.files);
  PairSource source{rows_of(rows), [rows] { return rows->share_read(); }};
  source.warnings = [rows] { return rows->findings().sentences(); };
  source.decimal_mark = dataset.text_format.decimal_mark;
  if (!std::filesystem::is_regular_file(path) || !planar::FlowTree::applies_to(dataset.network()))
    return source;

  count_single_nodes(dataset, rows_of(std::make_shared<PairsFile>(path, dataset, run.files)),
                     source);
  return source;
}

PairSource listed_pairs(const Dataset& dataset, std::vector<Pair> pairs, std::vector<Zone> zones) {
  const auto list = std::make_shared<const std::vector<Pair>>(std::move(pairs));
  const auto next = [list, index = std::size_t{0}]() mutable {
    return index < list->size() ? std::optional((*list)[index++]) : std::nullopt;
  };
  PairSource source{.next = next, .zones = std::move(zones)};
  if (planar::FlowTree::applies_to(dataset.network())) count_single_nodes(dataset, next, source);
  return source;
}

}  // namespace planarflow
