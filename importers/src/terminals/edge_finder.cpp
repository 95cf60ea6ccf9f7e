#include "terminals/edge_finder.hpp"

#include <set>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "geo/geometry.hpp"

namespace planarflow {
namespace {

template <class Test>
std::vector<Edge> edges_where(const Dataset& dataset, Test test) {
  std::vector<Edge> edges;
  for (const Edge edge : dataset.network().edges()) {
    if (test(edge)) edges.push_back(edge);
  }
  return edges;
}

}  // namespace

std::vector<Edge> edges_touching(const Dataset& dataset, const Selection& selection) {
  const planar::Network& network = dataset.network();
  std::set<Edge> edges;
  for (const Node node : selection.nodes) {
    for (const Dart dart : network.darts_from(node)) edges.insert(edge_of(dart));
  }
  for (const Polygon& rings : selection.areas) {
    const PreparedPolygon area(rings);
    const auto is_touched = [&](Edge edge) {
      return area.touches(dataset.drawing().polyline(network, forward_dart(edge)));
    };
    for (const Edge edge : edges_where(dataset, is_touched)) edges.insert(edge);
  }
  return {edges.begin(), edges.end()};
}

std::vector<Edge> edges_with_ids(const Dataset& dataset, std::string_view ids) {
  std::vector<Edge> edges =
      edges_where(dataset, [&](Edge edge) { return dataset.id(edge) == ids; });
  if (!edges.empty()) return edges;  // An id may hold a comma.
  const std::vector<std::string_view> list = split(ids, ',');
  std::set<std::string_view> missing(list.begin(), list.end());
  edges = edges_where(dataset, [wanted = missing, &dataset](Edge edge) {
    return wanted.contains(dataset.id(edge));
  });
  for (const Edge edge : edges) missing.erase(dataset.id(edge));
  if (!missing.empty()) {
    fail(
        "{} has no edge {}. Ids are the input's own, as the bottleneck lists them; one of them is "
        "{}",
        dataset.input, in_quotes(*missing.begin()), in_quotes(dataset.id(Edge{0})));
  }
  return edges;
}

std::vector<Edge> edges_with_name(const Dataset& dataset, std::string_view name) {
  std::set<std::string_view> distinct;
  for (const Edge edge : dataset.network().edges()) distinct.insert(dataset.name(edge));
  const std::vector<std::string> known(distinct.begin(), distinct.end());
  std::erase_if(distinct, [wanted = case_folded(name)](std::string_view other) {
    return case_folded(other) != wanted;
  });
  if (distinct.empty()) {
    const std::vector<std::string> near = near_misses(name, known);
    fail("{} has no road named {}. {}", dataset.input, in_quotes(name),
         near.empty() ? "Use edge:ID" : fmt::format("Did you mean {}?", in_quotes(near.front())));
  }
  return edges_where(dataset, [&](Edge edge) { return distinct.contains(dataset.name(edge)); });
}

std::vector<Edge> edges_with_classes(const Dataset& dataset, std::string_view classes,
                                     std::vector<std::string>& warnings) {
  std::set<std::string_view> known;
  for (const Edge edge : dataset.network().edges()) known.insert(dataset.road_class(edge));
  known.erase("");
  const auto spellings_of = [&](std::string_view name) {
    std::set<std::string_view> found = known;
    std::erase_if(found, [folded = case_folded(name)](std::string_view other) {
      return case_folded(other) != folded;
    });
    return found;
  };
  std::set<std::string_view> wanted = spellings_of(classes);  // A class may hold a comma.
  for (const std::string_view name :
       wanted.empty() ? split(classes, ',') : std::vector<std::string_view>()) {
    const std::set<std::string_view> found = spellings_of(name);
    if (found.empty()) warnings.push_back(fmt::format("no edge has the class {}", in_quotes(name)));
    wanted.insert(found.begin(), found.end());
  }
  if (wanted.empty()) {
    constexpr std::size_t most_listed = 20;
    std::vector<std::string> listed;
    for (const std::string_view name : known) {
      if (listed.size() < most_listed) listed.push_back(shortened(name));
    }
    fail("{} has no edge of the class {}. {}", dataset.input, in_quotes(classes),
         known.empty() ? "It has no classes; use edge:ID, node:ID or an area"
                       : fmt::format("Its classes include {}", fmt::join(listed, ", ")));
  }
  return edges_where(dataset, [&](Edge edge) { return wanted.contains(dataset.road_class(edge)); });
}

}  // namespace planarflow
