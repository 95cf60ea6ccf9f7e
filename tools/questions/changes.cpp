#include "questions/changes.hpp"

#include <algorithm>

#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "planarflow/numbers.hpp"
#include "questions/capacities.hpp"

namespace planarflow {
namespace {

int decimals_of(Decimal number) {
  for (; number.digits != 0 && number.digits % 10 == 0; number.digits /= 10) ++number.exponent;
  return number.infinite || number.digits == 0 ? 0 : std::max(0, -number.exponent);
}

Capacity times_power_of_ten(Capacity amount, int exponent) {
  for (; exponent > 0 && amount != 0; --exponent) {
    if (amount > planar::max_total_capacity / 10) {
      fail(Fault::too_large,
           "a capacity or limit has too many digits to add up exactly. Write it with fewer, or as "
           "inf");
    }
    amount *= 10;
  }
  return amount;
}

bool names_nodes(const TerminalSpec& spec) {
  const auto* geometry = std::get_if<TerminalSpec::Geometry>(&spec.form);
  return std::holds_alternative<TerminalSpec::Nodes>(spec.form) ||
         std::holds_alternative<TerminalSpec::Nearest>(spec.form) ||
         (geometry != nullptr && geometry->polygons.empty());
}

std::vector<Edge> open_edges(const planar::Network& network) {
  std::vector<Edge> edges;
  for (const Edge edge : network.edges()) {
    if (network.is_open(edge)) edges.push_back(edge);
  }
  return edges;
}

/// Lanes that are lent are as doubtful as they were.
void share_doubt(const planar::Network& network, Edge edge, std::vector<std::uint8_t>& assumed) {
  const auto is_doubtful = [&](Dart dart) {
    return assumed[index_of(dart)] != 0 && network.capacity(dart) > 0;
  };
  const bool either = is_doubtful(forward_dart(edge)) || is_doubtful(backward_dart(edge));
  assumed[index_of(forward_dart(edge))] = assumed[index_of(backward_dart(edge))] = either ? 1 : 0;
}

void sort_without_repeats(std::vector<Edge>& edges) {
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
}

/// A closed direction stays closed, and a capacity that the user gave is no longer assumed.
void set_open_directions(std::span<const Edge> edges, Capacity capacity,
                         std::span<Capacity> capacities, std::span<std::uint8_t> assumed) {
  for (const Edge edge : edges) {
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
      if (capacities[index_of(dart)] > 0) capacities[index_of(dart)] = capacity;
      assumed[index_of(dart)] = 0;
    }
  }
}

std::vector<Change> changes_in(const std::string& path, const Dataset& dataset,
                               const ZoneFields& fields, Findings* findings) {
  Findings unheard;
  const std::vector<Zone> zones =
      read_zones(path, dataset, fields, findings != nullptr ? *findings : unheard);
  std::vector<Change> changes;
  changes.reserve(zones.size());
  for (const Zone& zone : zones) changes.push_back({zone.spec, zone.spec.limit});
  return changes;
}

}  // namespace

Change Change::parse_closing(std::string_view text, DecimalMark mark) {
  Change change{TerminalSpec::parse_typed(text, mark, TerminalSpec::Role::change)};
  if (change.where.limit)
    fail(Fault::bad_usage, "{} has a limit, which closing cannot. Use --set WHERE=CAPACITY",
         in_quotes(text));
  return change;
}

Change Change::parse_setting(std::string_view text, DecimalMark mark) {
  const std::size_t equals = text.rfind('=');
  const std::string_view number = equals == std::string_view::npos ? "" : text.substr(equals + 1);
  const auto capacity = planar::parse_decimal(
      typed_number(number, mark, in_quotes(without_passwords(text))).value_or(""));
  if (!capacity || capacity->negative) {
    fail(Fault::bad_usage,
         "the change {} is malformed. Write ROAD=CAPACITY, edge:ID=CAPACITY or node:ID=CAPACITY, "
         "with a number of 0 or more",
         in_quotes(text));
  }
  return {parse_closing(text.substr(0, equals), mark).where, capacity};
}

Change Change::parse_contraflow(std::string_view text, DecimalMark mark) {
  if (ascii_lowercase(trimmed(text)) == "all")
    return {{"all"}, std::nullopt, Kind::contraflow_everywhere};
  Change change{TerminalSpec::parse_typed(text, mark, TerminalSpec::Role::change), std::nullopt,
                Kind::contraflow};
  if (change.where.has_limit())
    fail(Fault::bad_usage, "{} has a limit, which a contraflow cannot. Leave it out",
         in_quotes(text));
  return change;
}

std::vector<Change> read_changes(const std::string& path, const Dataset& dataset,
                                 Findings* findings) {
  return changes_in(
      path, dataset,
      {.limit = "capacity", .limit_is_optional = true, .role = TerminalSpec::Role::change},
      findings);
}

std::vector<Change> read_junction_limits(const std::string& path, const Dataset& dataset,
                                         Findings* findings) {
  std::vector<Change> limits = changes_in(path, dataset, {.limit = "capacity"}, findings);
  std::erase_if(limits, [](const Change& limit) { return !limit.capacity; });
  for (const Change& limit : limits) {
    if (!names_nodes(limit.where))
      fail("{}: {} is no junction. Give nodes or points", path, in_quotes(limit.where.text));
  }
  return limits;
}

bool has_room_for(const Dataset& dataset, std::span<const Decimal> numbers) {
  return std::ranges::all_of(
      numbers, [&](const Decimal& number) { return decimals_of(number) <= dataset.decimals; });
}

Dataset with_room_for(Dataset dataset, std::span<const Decimal> numbers) {
  constexpr int most_decimals = 400;
  int decimals = dataset.decimals;
  for (const Decimal& number : numbers) decimals = std::max(decimals, decimals_of(number));
  if (decimals == dataset.decimals) return dataset;
  if (decimals > most_decimals)
    fail(Fault::too_large, "a capacity or limit has more than {} decimals. Round it",
         most_decimals);
  std::vector<Capacity> capacities(dataset.network().capacities().begin(),
                                   dataset.network().capacities().end());
  for (Capacity& capacity : capacities) {
    if (capacity != planar::unlimited)
      capacity = times_power_of_ten(capacity, decimals - dataset.decimals);
  }
  dataset.decimals = decimals;
  dataset.prepared = with_capacities(dataset.prepared, std::move(capacities));
  return dataset;
}

Capacity scaled(const Dataset& dataset, const Decimal& number) {
  if (number.infinite) return planar::unlimited;
  std::uint64_t digits = number.digits;
  int exponent = number.exponent + dataset.decimals;
  for (; exponent < 0 && digits != 0; ++exponent) digits /= 10;
  if (number.truncated || std::cmp_greater(digits, planar::max_total_capacity)) {
    fail(Fault::too_large,
         "a capacity or limit has more than 18 digits. Write it with fewer, or as inf");
  }
  return times_power_of_ten(static_cast<Capacity>(digits), exponent);
}

std::optional<std::vector<planar::CapacityChange>> as_dart_changes(const Dataset& dataset,
                                                                   std::span<const Change> changes,
                                                                   TerminalSelector& selector) {
  const auto needs_more = [&](const Change& change) {
    return change.kind != Change::Kind::capacity ||
           (change.capacity &&
            (names_nodes(change.where) || decimals_of(*change.capacity) > dataset.decimals));
  };
  if (std::ranges::any_of(changes, needs_more)) return std::nullopt;
  std::vector<planar::CapacityChange> darts;
  std::vector<std::string> unheard;
  for (const Change& change : changes) {
    const Capacity capacity = change.capacity ? scaled(dataset, *change.capacity) : 0;
    for (const Edge edge : selector.edges(change.where, unheard)) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
        darts.push_back({dart, dataset.network().capacity(dart) > 0 ? capacity : 0});
    }
  }
  if (darts.empty() && !changes.empty()) return std::nullopt;
  // Closing wins, so it comes last.
  std::stable_partition(darts.begin(), darts.end(),
                        [](planar::CapacityChange dart) { return dart.capacity > 0; });
  return darts;
}

void Scenario::warn_of_closed(const Change& change, std::span<const Edge> edges,
                              std::span<const Capacity> capacities) {
  const auto is_closed = [&](Edge edge) {
    return capacities[index_of(forward_dart(edge))] == 0 &&
           capacities[index_of(backward_dart(edge))] == 0;
  };
  const auto first = std::ranges::find_if(edges, is_closed);
  if (first == edges.end()) return;
  const auto count = static_cast<std::size_t>(std::count_if(first, edges.end(), is_closed));
  warnings.push_back(
      fmt::format("{}: edge {}{} {} closed, and no change opens a closed edge. Open it in the "
                  "input, and do not close it",
                  in_quotes(change.where.text), dataset.label(*first), and_more(count),
                  count == 1 ? "is" : "are"));
}

void Scenario::apply(std::span<const Change> changes, TerminalSelector& selector) {
  changed_edges.clear();
  closed_edges.clear();
  closed_areas.clear();
  if (changes.empty()) return;
  const planar::Network network = dataset.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  std::vector<std::uint8_t> assumed(dataset.assumed_darts.begin(), dataset.assumed_darts.end());
  std::vector<std::pair<const Change*, std::vector<Edge>>> meant_open;
  std::vector<const Change*> idle;
  for (const Change& change : changes) {
    const Capacity capacity = change.capacity ? scaled(dataset, *change.capacity) : 0;
    if (change.capacity && names_nodes(change.where)) {
      const Selection junctions = selector.select(change.where);
      for (const Node node : junctions.nodes) node_limits[node] = capacity;
      std::ranges::copy(junctions.warnings, std::back_inserter(warnings));
      continue;
    }
    std::vector<Polygon> areas;
    const std::vector<Edge> edges = change.kind == Change::Kind::contraflow_everywhere
                                        ? open_edges(network)
                                        : selector.edges(change.where, warnings, areas);
    if (edges.empty()) idle.push_back(&change);
    changed_edges.insert(changed_edges.end(), edges.begin(), edges.end());
    if (change.kind != Change::Kind::capacity) {
      contraflow.insert(contraflow.end(), edges.begin(), edges.end());
      continue;
    }
    if (capacity > 0) {
      meant_open.emplace_back(&change, edges);
    } else {
      std::ranges::move(areas, std::back_inserter(closed_areas));
    }
    set_open_directions(edges, capacity, capacities, assumed);
  }
  if (idle.size() == changes.size()) {
    fail("{} touches no edge. Check its position and its CRS", in_quotes(idle.front()->where.text));
  }
  if (!idle.empty()) {
    warnings.push_back(fmt::format("{}{} touch{} no edge. Check the position and the CRS",
                                   in_quotes(idle.front()->where.text), and_more(idle.size()),
                                   idle.size() == 1 ? "es" : ""));
  }
  for (const auto& [change, edges] : meant_open) warn_of_closed(*change, edges, capacities);
  sort_without_repeats(changed_edges);
  sort_without_repeats(contraflow);
  if (!std::ranges::equal(capacities, network.capacities()))
    dataset.prepared = with_capacities(dataset.prepared, std::move(capacities));
  std::ranges::copy_if(changed_edges, std::back_inserter(closed_edges), [&](Edge edge) {
    return network.is_open(edge) && !dataset.network().is_open(edge);
  });
  for (const Edge edge : contraflow) share_doubt(dataset.network(), edge, assumed);
  dataset.assumed_darts = std::move(assumed);
}

}  // namespace planarflow
