#include "questions/changes.hpp"

#include "common/strings.hpp"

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

void set_capacities(Dataset& dataset, std::vector<Capacity> capacities) {
  const planar::Network& old = dataset.network();
  dataset.prepared = planar::PreparedNetwork({old.node_count(), old.heads(), std::move(capacities)},
                                             dataset.drawing());
}

bool names_nodes(const TerminalSpec& spec) {
  const auto* geometry = std::get_if<TerminalSpec::Geometry>(&spec.form);
  return std::holds_alternative<TerminalSpec::Nodes>(spec.form) ||
         std::holds_alternative<TerminalSpec::Nearest>(spec.form) ||
         (geometry != nullptr && geometry->polygons.empty());
}

std::vector<Change> changes_in(const std::vector<Zone>& zones) {
  std::vector<Change> changes;
  changes.reserve(zones.size());
  for (const Zone& zone : zones) changes.push_back({zone.spec, zone.spec.limit});
  return changes;
}

}  // namespace

Change Change::closing(std::string_view text) {
  Change change{TerminalSpec::parse(text)};
  if (change.where.limit)
    fail(Fault::bad_usage, "{} has a limit, which closing cannot. Use --set WHERE=CAPACITY",
         in_quotes(text));
  return change;
}

Change Change::setting(std::string_view text) {
  const std::size_t equals = text.rfind('=');
  const auto capacity = planar::parse_decimal(
      equals == std::string_view::npos ? "" : trimmed(text.substr(equals + 1)));
  if (!capacity || capacity->negative) {
    fail(Fault::bad_usage,
         "the change {} is malformed. Write edge:ID=CAPACITY or node:ID=CAPACITY, with a number of "
         "0 or more",
         in_quotes(text));
  }
  return {closing(text.substr(0, equals)).where, capacity};
}

std::vector<Change> read_changes(const std::string& path, const Dataset& dataset) {
  return changes_in(
      read_zones(path, dataset.crs, {.limit = "capacity", .limit_is_optional = true}));
}

std::vector<Change> read_junction_limits(const std::string& path, const Dataset& dataset) {
  std::vector<Change> limits = changes_in(read_zones(path, dataset.crs, {.limit = "capacity"}));
  std::erase_if(limits, [](const Change& limit) { return !limit.capacity; });
  for (const Change& limit : limits) {
    if (!names_nodes(limit.where))
      fail("{}: {} is no junction. Give nodes or points", path, in_quotes(limit.where.text));
  }
  return limits;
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
  set_capacities(dataset, std::move(capacities));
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

void Scenario::apply(std::span<const Change> changes, TerminalSelector& selector) {
  changed_edges.clear();
  if (changes.empty()) return;
  const planar::Network network = dataset.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  std::vector<std::uint8_t> assumed(dataset.assumed_darts.begin(), dataset.assumed_darts.end());
  bool touches_any = false;
  for (const Change& change : changes) {
    const Capacity capacity = change.capacity ? scaled(dataset, *change.capacity) : 0;
    if (change.capacity && names_nodes(change.where)) {
      for (const Node node : selector.select(change.where).nodes) node_limits[node] = capacity;
      touches_any = true;
      continue;
    }
    for (const Edge edge : selector.edges(change.where)) {
      changed_edges.push_back(edge);
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        if (capacities[index_of(dart)] > 0) capacities[index_of(dart)] = capacity;
        assumed[index_of(dart)] = 0;
      }
    }
  }
  if (changed_edges.empty() && !touches_any) {
    fail("{} touches no edge. Check its position and its CRS",
         in_quotes(changes.front().where.text));
  }
  std::ranges::sort(changed_edges);
  changed_edges.erase(std::unique(changed_edges.begin(), changed_edges.end()), changed_edges.end());
  dataset.assumed_darts = std::move(assumed);
  if (!changed_edges.empty()) set_capacities(dataset, std::move(capacities));
}

}  // namespace planarflow
