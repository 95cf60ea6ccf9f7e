#include "core/scenario/sides.hpp"

#include <algorithm>
#include <iterator>

#include "core/scenario/decimals.hpp"
#include "sort_unique.hpp"

namespace planarflow {
namespace {

std::vector<Terminal> select_side(const Dataset& dataset, TerminalSelector& selector,
                                  const std::vector<TerminalSpec>& specs, std::vector<Node> own,
                                  std::string_view option) {
  std::vector<Terminal> side;
  side.reserve(specs.size());
  for (const TerminalSpec& spec : specs) {
    side.push_back(
        {selector.select(spec), spec.limit ? scaled(dataset, *spec.limit) : planar::unlimited});
  }
  if (!side.empty()) return side;
  if (own.empty()) {
    fail(Fault::bad_usage, "{0} is missing. Name a terminal, as in {0} place:NAME or {0} node:ID",
         option);
  }
  std::ranges::sort(own);
  return {{{"the file's own", "", std::move(own)}}};
}

std::string text_that_selects(const std::vector<Terminal>& side, Node node) {
  const auto has_node = [&](const Terminal& terminal) {
    return std::ranges::binary_search(terminal.nodes, node);
  };
  return in_quotes(std::ranges::find_if(side, has_node)->text);
}

std::vector<Node> without_nodes(std::vector<Terminal>& side, const std::vector<Node>& unwanted) {
  for (Terminal& terminal : side)
    std::erase_if(terminal.nodes,
                  [&](Node node) { return std::ranges::binary_search(unwanted, node); });
  std::erase_if(side, [](const Terminal& terminal) { return terminal.nodes.empty(); });
  return united(side);
}

}  // namespace

std::vector<Node> united(const std::vector<Terminal>& side) {
  if (side.size() == 1) return side.front().nodes;
  std::vector<Node> nodes;
  for (const Terminal& terminal : side)
    nodes.insert(nodes.end(), terminal.nodes.begin(), terminal.nodes.end());
  planar::sort_unique(nodes);
  return nodes;
}

planar::Problem Sides::added_to(planar::Problem roads) const {
  for (const Terminal& source : sources)
    roads.terminals.sources.push_back({source.nodes, source.limit});
  for (const Terminal& sink : sinks) roads.terminals.sinks.push_back({sink.nodes, sink.limit});
  return roads;
}

std::vector<Zone> zones_of(const TerminalSpec& spec, const Dataset& dataset, Findings& findings,
                           const InputFiles& files) {
  const auto* file = std::get_if<TerminalSpec::File>(&spec.form);
  if (file == nullptr || file->limit_field.empty()) return {{"", spec}};
  return read_zones(
      file->path, dataset,
      {.limit = file->limit_field, .filter_field = file->field, .filter_value = file->value},
      findings, files);
}

std::vector<TerminalSpec> with_zones_read(const std::vector<TerminalSpec>& specs,
                                          const Dataset& dataset, Findings& findings,
                                          const InputFiles& files) {
  std::vector<TerminalSpec> all;
  for (const TerminalSpec& spec : specs) {
    for (Zone& zone : zones_of(spec, dataset, findings, files)) all.push_back(std::move(zone.spec));
  }
  return all;
}

void collect_limits(const std::vector<TerminalSpec>& specs, std::vector<Decimal>& numbers) {
  for (const TerminalSpec& spec : specs) {
    if (spec.limit) numbers.push_back(*spec.limit);
  }
}

Sides select_sides(const Dataset& dataset, TerminalSelector& selector,
                   const std::vector<TerminalSpec>& from, const std::vector<TerminalSpec>& to,
                   SharedNodes rule) {
  Sides sides;
  sides.sources = select_side(dataset, selector, from, dataset.default_terminals.sources, "--from");
  sides.sinks = select_side(dataset, selector, to, dataset.default_terminals.sinks, "--to");
  sides.terminals = {united(sides.sources), united(sides.sinks)};
  std::vector<Node> shared;
  std::ranges::set_intersection(sides.terminals.sources, sides.terminals.sinks,
                                std::back_inserter(shared));
  sides.had_shared_nodes = !shared.empty();
  if (sides.had_shared_nodes && rule == SharedNodes::leave_out &&
      shared.size() < std::min(sides.terminals.sources.size(), sides.terminals.sinks.size())) {
    sides.terminals = {without_nodes(sides.sources, shared), without_nodes(sides.sinks, shared)};
  } else if (sides.had_shared_nodes) {
    fail("{} and {} overlap: node {}{} {} on both sides. Choose terminals that lie apart",
         text_that_selects(sides.sources, shared.front()),
         text_that_selects(sides.sinks, shared.front()), printable(dataset.id(shared.front())),
         and_more(shared.size()), shared.size() == 1 ? "is" : "are");
  }
  return sides;
}

}  // namespace planarflow
