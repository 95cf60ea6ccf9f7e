#include "report/names.hpp"

#include <algorithm>
#include <filesystem>

#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

std::string list_text(std::string_view list) {
  return shortened(fmt::to_string(fmt::join(split(list, ';'), " / ")));
}

/// The nearest name other than `other`, over edges that have none, and never over `apart_from`.
std::string name_near(const Dataset& dataset, Node start, Edge apart_from = none<Edge>,
                      std::string_view other = "") {
  constexpr std::size_t most_nodes = 24;
  const planar::Network& network = dataset.network();
  std::vector<Node> seen{start};
  for (std::size_t next = 0; next < seen.size(); ++next) {
    for (const Dart dart : network.darts_from(seen[next])) {
      if (edge_of(dart) == apart_from) continue;
      std::string name = own_name(dataset, edge_of(dart));
      if (!name.empty() && name != other) return name;
      if (name.empty() && seen.size() < most_nodes &&
          std::ranges::count(seen, network.head(dart)) == 0)
        seen.push_back(network.head(dart));
    }
  }
  return "";
}

std::string_view noun_for(const Dataset& dataset, Edge edge) {
  if (dataset.counts_trains()) return "track";
  return dataset.road_class(edge).ends_with("_link") ? "ramp" : "road";
}

/// The name of a bridge or tunnel that all who take this dart must take within a few edges. The
/// cut nearest the sources lies on such an approach whenever that is as narrow.
std::string span_ahead(const Dataset& dataset, Dart dart) {
  constexpr int most_edges = 3;
  const planar::Network& network = dataset.network();
  const auto is_named_span = [&](Edge edge) {
    return !dataset.span_name(edge).empty() ||
           (dataset.level(edge) != 0 && !dataset.name(edge).empty() &&
            dataset.name(edge) != dataset.ref(edge));
  };
  if (is_named_span(edge_of(dart))) return "";
  for (int step = 0; step < most_edges; ++step) {
    std::vector<Dart> ways_on;
    std::ranges::copy_if(
        network.darts_from(network.head(dart)), std::back_inserter(ways_on),
        [&](Dart next) { return next != reverse(dart) && network.capacity(next) > 0; });
    if (ways_on.size() != 1) break;
    dart = ways_on.front();
    if (is_named_span(edge_of(dart))) return own_name(dataset, edge_of(dart));
  }
  return "";
}

/// The settlement, or on a railway also the station, that is the fewest of its radii away.
std::string place_near(const Dataset& dataset, Point point, double most_radii) {
  double nearest = most_radii;
  std::string name;
  for (const Place& place : dataset.places) {
    const bool counts = place.kind == Place::Kind::settlement ||
                        (place.kind == Place::Kind::station && dataset.counts_trains());
    if (!counts) continue;
    const double radii = dataset.crs.metres(place.centre, point) / place.radius_metres;
    if (radii >= nearest) continue;
    nearest = radii;
    name = shortened(place.names.front());
  }
  return name;
}

/// Says each form of terminal.
struct TerminalSpeaker {
  const Dataset& dataset;
  const Selection& terminal;
  bool outside;

  /// Its street and its place, as far as they are known.
  std::string spot(Node node) const {
    const std::string place =
        dataset.places.empty() ? "" : place_near(dataset, dataset.drawing().position(node), 2);
    const std::string street =
        dataset.counts_trains() && !place.empty() ? "" : name_near(dataset, node);
    if (street.empty() && place.empty()) return "node " + shortened(dataset.id(node));
    return street.empty() || place.empty() ? street + place
                                           : fmt::format("{} near {}", street, place);
  }

  std::string area_around(Point centre, std::string_view relation = "around") const {
    std::string name = place_near(dataset, centre, 0.5);
    if (name.empty() && !outside) {
      name = spot(std::ranges::min(terminal.nodes, {}, [&](Node node) {
        return dataset.crs.metres(centre, dataset.drawing().position(node));
      }));
    }
    return name.empty() ? "the area" : fmt::format("the area {} {}", relation, name);
  }

  std::string operator()(const TerminalSpec::Nodes& form) const {
    std::vector<std::string> ids;
    for (const std::string_view id : split(form.ids, ',')) ids.push_back(shortened(id));
    if (ids.size() == 1 && !outside && !dataset.places.empty()) return spot(terminal.nodes.front());
    return fmt::format("node{} {}", ids.size() == 1 ? "" : "s", in_words(ids, 3));
  }
  std::string operator()(const TerminalSpec::Nearest& form) const {
    return outside ? area_around(form.point) : spot(terminal.nodes.front());
  }
  std::string operator()(const TerminalSpec::Circle& form) const {
    if (!dataset.crs.known()) return area_around(form.centre);
    return area_around(form.centre, form.metres < 1000
                                        ? fmt::format("within {:g} m of", form.metres)
                                        : fmt::format("within {:g} km of", form.metres / 1000));
  }
  std::string operator()(const Box& box) const { return area_around(box.centre()); }
  std::string operator()(const TerminalSpec::Side& form) const {
    constexpr std::array sides{"the west", "the east", "the south", "the north"};
    return sides.at(static_cast<std::size_t>(form.compass));
  }
  /// In the data's spelling, unless the user chose another of its names.
  std::string operator()(const TerminalSpec::Named& form) const {
    std::string_view found = terminal.description;
    if (outside) take_word(found);
    found = trimmed(found.substr(0, found.rfind(" (")));
    return shortened(accent_folded(found) == accent_folded(form.name) ? found : form.name);
  }
  std::string operator()(const TerminalSpec::File& form) const {
    return shortened(form.field.empty()
                         ? std::filesystem::path(without_passwords(form.path)).stem().string()
                         : form.value);
  }
  std::string operator()(const TerminalSpec::Geometry& /*form*/) const {
    return shortened(terminal.text);
  }
  std::string operator()(const TerminalSpec::Roads& form) const {
    constexpr std::size_t most_classes = 5;
    std::vector<std::string> classes;
    for (const std::string_view name : split(form.text, ',')) classes.push_back(shortened(name));
    return fmt::format("the {} roads", in_words(std::move(classes), most_classes));
  }
};

}  // namespace

std::string own_name(const Dataset& dataset, Edge edge) {
  for (const std::string_view name :
       {dataset.span_name(edge), dataset.name(edge), dataset.ref(edge)}) {
    if (!name.empty()) return list_text(name);
  }
  return "";
}

std::string road_description(const Dataset& dataset, Dart dart) {
  const Edge edge = edge_of(dart);
  if (const std::string name = own_name(dataset, edge); !name.empty()) {
    const std::string ref = list_text(dataset.ref(edge));
    return contains(name, ref) ? name : fmt::format("{} ({})", name, ref);
  }
  const std::string first = name_near(dataset, dataset.network().tail(dart), edge);
  const std::string second = name_near(dataset, dataset.network().head(dart), edge, first);
  if (first.empty() && second.empty()) return "";
  const std::string_view noun = noun_for(dataset, edge);
  return first.empty() || second.empty() ? fmt::format("{} off {}{}", noun, first, second)
                                         : fmt::format("{} between {} and {}", noun, first, second);
}

std::string bottleneck_description(const Dataset& dataset, Dart dart) {
  std::string description = road_description(dataset, dart);
  const std::string span = span_ahead(dataset, dart);
  if (span.empty() || contains(description, span)) return description;
  return fmt::format(
      "{} before {}",
      own_name(dataset, edge_of(dart)).empty() ? noun_for(dataset, edge_of(dart)) : description,
      span);
}

std::string road_name(const Dataset& dataset, Dart dart) {
  const std::string description = road_description(dataset, dart);
  return description.empty() ? "edge " + shortened(dataset.id(edge_of(dart))) : description;
}

std::string entry_name(const Dataset& dataset, const CutEntry& entry) {
  if (entry.kind == CutEntry::Kind::edge) {
    const std::string description = bottleneck_description(dataset, entry.dart);
    return description.empty() ? road_name(dataset, entry.dart) : description;
  }
  if (entry.kind == CutEntry::Kind::terminal)
    return "the limit of " + spoken_name(dataset, {entry.id, entry.name, {entry.node}});
  const std::string first = name_near(dataset, entry.node);
  const std::string second = name_near(dataset, entry.node, none<Edge>, first);
  return second.empty() ? "junction " + shortened(entry.id)
                        : fmt::format("junction of {} and {}", first, second);
}

std::string spoken_name(const Dataset& dataset, const Selection& terminal) {
  TerminalSpec spec;
  try {
    spec = TerminalSpec::parse(terminal.text);
  } catch (const Error&) {
    return shortened(terminal.text);  // It is the name of a feature.
  }
  const bool needs_drawing = std::holds_alternative<TerminalSpec::Circle>(spec.form) ||
                             std::holds_alternative<Box>(spec.form);
  if (terminal.nodes.empty() || (needs_drawing && dataset.drawing().empty()))
    return shortened(terminal.text);
  return (spec.outside ? "outside " : "") +
         std::visit(TerminalSpeaker{dataset, terminal, spec.outside}, spec.form);
}

}  // namespace planarflow
