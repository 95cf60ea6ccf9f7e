#include "terminals/edge_finder.hpp"

#include <map>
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

/// Equal for A20, a 20 and A-20.
std::string route_key(std::string_view ref) {
  std::string key = case_folded(ref);
  std::erase(key, ' ');
  const std::size_t hyphen = key.find('-');
  if (hyphen < key.find_first_of("0123456789") && hyphen != std::string::npos) key.erase(hyphen, 1);
  return key;
}

/// Tells whether a list such as "A20;IC23" has an item, and remembers the answer for each list.
template <class Test>
auto in_list(std::string_view separators, Test is_wanted) {
  return [separators, is_wanted,
          known = std::map<std::string_view, bool>()](std::string_view list) mutable {
    const auto [entry, is_new] = known.try_emplace(list);
    if (!is_new) return entry->second;
    for (const char separator : separators)
      entry->second = entry->second || std::ranges::any_of(split(list, separator), is_wanted);
    return entry->second = entry->second || is_wanted(list);
  };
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
  const std::string folded = case_folded(name);
  const std::string route = route_key(name);
  const bool is_numbered = route.find_first_of("0123456789") != std::string::npos;
  auto has_ref = in_list(";,/", [&](std::string_view item) { return route_key(item) == route; });
  // A road without a name goes by its ref.
  auto has_name = in_list(";", [&](std::string_view item) {
    return is_numbered ? route_key(item) == route : case_folded(item) == folded;
  });
  std::vector<Edge> edges = edges_where(dataset, [&](Edge edge) {
    return has_name(dataset.name(edge)) || has_ref(dataset.ref(edge));
  });
  if (!edges.empty()) return edges;
  std::set<std::string_view> known;
  for (const Edge edge : dataset.network().edges())
    known.insert({dataset.name(edge), dataset.ref(edge)});
  const std::vector<std::string> near =
      near_misses(name, std::vector<std::string>(known.begin(), known.end()));
  fail("{} has no road named {}. {}", dataset.input, in_quotes(name),
       near.empty() ? "Use edge:ID" : fmt::format("Did you mean {}?", in_quotes(near.front())));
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
    std::vector<std::string> some;
    for (const std::string_view name : known) {
      if (some.size() < most_listed) some.push_back(shortened(name));
    }
    fail("{} has no edge of the class {}. {}", dataset.input, in_quotes(classes),
         known.empty() ? "It has no classes; use edge:ID, node:ID or an area"
                       : fmt::format("Its classes include {}", listed(some)));
  }
  return edges_where(dataset, [&](Edge edge) { return wanted.contains(dataset.road_class(edge)); });
}

}  // namespace planarflow
