#include "questions/solve/diagnosis.hpp"

#include <algorithm>
#include <array>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

enum class Side { source, sink };

bool is_bottleneck(const Dataset& dataset, const std::vector<Node>& nodes, Side side,
                   Capacity value) {
  const planar::Network& network = dataset.network();
  const std::string_view id = dataset.id(nodes.front());
  if (std::ranges::any_of(nodes, [&](Node node) { return dataset.id(node) != id; })) return false;
  Capacity own = 0;
  for (const Node node : dataset.nodes_with_id(id)) {
    for (const Dart dart : network.darts_from(node)) {
      if (network.head(dart) == node) continue;
      own += network.bounded_capacity(side == Side::source ? dart : reverse(dart));
    }
  }
  return own == value;
}

}  // namespace

std::vector<std::string> explain_unproved(const Dataset& dataset,
                                          const planar::ProblemSolution& solved) {
  std::vector<std::string> warnings;
  if (!solved.unproved_nodes.empty()) {
    warnings.push_back(
        fmt::format("the value is only an upper bound: at junction {}{}, no flow of that value was "
                    "found that holds both the limit and the turn rules. Limit the roads into it "
                    "instead, or add --turns ignore",
                    printable(dataset.id(solved.unproved_nodes.front())),
                    and_more(solved.unproved_nodes.size())));
  }
  if (!solved.unproved_edges.empty()) {
    warnings.push_back(fmt::format(
        "the value is only an upper bound: turn rules send the flow both ways along edge {}{}, "
        "more than its lanes hold. Leave it out of the contraflow, or add --turns ignore",
        dataset.label(solved.unproved_edges.front()), and_more(solved.unproved_edges.size())));
  }
  return warnings;
}

std::optional<std::string> explain_stock_as_rate(const TerminalSpec& spec) {
  const auto* file = std::get_if<TerminalSpec::File>(&spec.form);
  if (file == nullptr) return std::nullopt;
  const std::string field = ascii_lowercase(file->limit_field);
  const auto has = [&](std::string_view word) { return contains(field, word); };
  constexpr std::array stocks{"bed",   "place", "space",   "seat",   "room",       "cots",
                              "berth", "stall", "parking", "people", "population", "persons"};
  constexpr std::array rates{"hour", "/h", "per_h", "rate", "flow"};
  if (std::ranges::none_of(stocks, has) || std::ranges::any_of(rates, has) || field.ends_with("_h"))
    return std::nullopt;
  return fmt::format(
      "{}: the field {} sounds like room, but a limit here is a rate, in the unit of the "
      "capacities. For shelters that fill up, and for the time that it takes, use `planarflow "
      "evacuate`",
      in_quotes(spec.text), in_quotes(file->limit_field));
}

std::optional<std::string> explain_terminal_bottleneck(const Dataset& dataset,
                                                       const planar::Terminals& terminals,
                                                       Capacity value) {
  for (const Side side : {Side::source, Side::sink}) {
    const std::vector<Node>& nodes = side == Side::source ? terminals.sources : terminals.sinks;
    if (!is_bottleneck(dataset, nodes, side, value)) continue;
    return fmt::format(
        "the bottleneck is just the edges at the {}, node {}. To learn what the network beyond can "
        "carry, choose an area, {}",
        side == Side::source ? "source" : "sink", printable(dataset.id(nodes.front())),
        dataset.drawing().empty() ? "as node:ID,ID,..." : "such as circle:X,Y,METRES");
  }
  return std::nullopt;
}

}  // namespace planarflow
