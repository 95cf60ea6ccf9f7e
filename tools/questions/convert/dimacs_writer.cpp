#include "questions/convert/dimacs_writer.hpp"

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

using NodeNumbers = IdVector<Node, std::int64_t>;

/// The ids themselves if they are different whole numbers without large gaps; else nothing.
NodeNumbers own_numbers(const Dataset& dataset) {
  const auto count = static_cast<std::int64_t>(dataset.network().node_count());
  if (std::cmp_less(dataset.distinct_node_count(), count)) return {};
  NodeNumbers numbers;
  for (const Node node : dataset.network().nodes()) {
    const std::int64_t number = parse_integer(dataset.id(node)).value_or(0);
    if (number < 1 || number > 2 * count + 1000 || std::to_string(number) != dataset.id(node))
      return {};
    numbers.push_back(number);
  }
  return numbers;
}

}  // namespace

std::vector<std::string> write_dimacs(const Dataset& dataset, const planar::Terminals& terminals,
                                      OutputFile& file) {
  const planar::Network& network = dataset.network();
  std::vector<std::string> warnings;
  NodeNumbers numbers = own_numbers(dataset);
  const bool renumbered = numbers.empty();
  while (numbers.size() < network.node_count())
    numbers.push_back(static_cast<std::int64_t>(numbers.size()) + 1);

  if (!dataset.attribution.empty())
    file.write(fmt::format("c {}\n", printable(dataset.attribution)));
  const auto open_darts =
      std::ranges::count_if(network.capacities(), [](Capacity capacity) { return capacity > 0; });
  file.write(fmt::format("p max {} {}\n", std::ranges::max(numbers), open_darts));
  for (const std::vector<Node>* side : {&terminals.sources, &terminals.sinks}) {
    if (side->empty()) continue;
    for (const Node node : *side) numbers[node] = numbers[side->front()];
    file.write(
        fmt::format("n {} {}\n", numbers[side->front()], side == &terminals.sources ? 's' : 't'));
  }
  for (const Dart dart : network.darts()) {
    if (network.capacity(dart) == 0) continue;
    file.write(fmt::format("a {} {} {}\n", numbers[network.tail(dart)], numbers[network.head(dart)],
                           dataset.text(network.capacity(dart))));
  }
  if (renumbered) {
    for (const Node node : network.nodes())
      file.write(fmt::format("c node {} is {}\n", numbers[node], printable(dataset.id(node))));
    warnings.emplace_back(
        "DIMACS numbers its nodes from 1. The comments at the end of the file give their ids");
  }
  if (terminals.sources.empty())
    warnings.emplace_back(
        "the file has no terminals, which other programs need. Add --from and --to");
  if (dataset.decimals > 0 ||
      std::ranges::find(network.capacities(), planar::unlimited) != network.capacities().end()) {
    warnings.emplace_back(
        "some capacities are not whole numbers. planarflow reads them back exactly, but other "
        "programs may not");
  }
  return warnings;
}

}  // namespace planarflow
