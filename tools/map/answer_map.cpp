// The maps of `solve` and `critical`.
#include <cctype>
#include <cmath>
#include <unordered_map>

#include "common/strings.hpp"
#include "export/answer_layers.hpp"
#include "map/changes.hpp"
#include "map/map.hpp"
#include "questions/sides.hpp"
#include "report/names.hpp"
#include "report/ranked_streets.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

/// Names the side where most of the flow starts or ends. Without any flow, its nodes are all that
/// the map has to show.
void name_side(Map& map, const Answer& answer, const std::vector<Terminal>& side,
               std::string_view preposition) {
  const Dataset& dataset = answer.dataset;
  const IdVector<Node, Capacity> net_outflow = net_outflows(answer);
  Polyline points;
  Polyline active;
  for (const Node node : united(side)) {
    points.push_back(dataset.drawing().position(node));
    if (net_outflow[node] != 0) active.push_back(points.back());
  }
  if (active.empty()) {
    map.keep_in_view(points);
    active = std::move(points);
  }
  Point mean;
  for (std::size_t i = 0; i < active.size(); ++i)
    mean = between(mean, active[i], 1.0 / static_cast<double>(i + 1));
  map.add_name(
      Name::Kind::terminal, fmt::format("{} {}", preposition, spoken_names(dataset, side)),
      std::ranges::min(active, {}, [&](Point point) { return dataset.crs.metres(point, mean); }));
}

Map base_map(const Answer& answer) {
  Map map(answer.dataset);
  map.brief = brief_of(answer);
  Sheet areas{.title = "Terminal areas",
              .pens = {{"Area of the start", colour::green}, {"Area of the end", colour::purple}}};
  for (const Terminal& source : answer.sources) map.mark_areas(areas, source.areas, source.text, 0);
  for (const Terminal& sink : answer.sinks) map.mark_areas(areas, sink.areas, sink.text, 1);
  map.add(std::move(areas));
  name_side(map, answer, answer.sources, "From");
  name_side(map, answer, answer.sinks, "To");
  return map;
}

/// The last pen is for full edges.
void add_flow(Map& map, const Answer& answer, std::vector<Pen> pens) {
  double most = 1;
  for (const planar::DartFlow& flow : answer.solution.flow)
    most = std::max(most, static_cast<double>(flow.amount));
  const std::size_t full = pens.size() - 1;
  map.add({.title = "Flow, wider where there is more",
           .pens = std::move(pens),
           .style = Sheet::Style::arrows,
           .framed = Sheet::Framed::yes},
          flow_layer(answer), [&](Map::Row row, Mark& mark) {
            mark.pen = std::get<double>(row[flow_saturation]) >= 1 ? full : 0;
            mark.weight =
                0.3 + 0.7 * static_cast<double>(std::get<std::int64_t>(row[flow_amount])) / most;
          });
}

/// In an area only the nodes that take part, as it may have thousands.
void add_terminal_nodes(Map& map, const Answer& answer) {
  const bool few = answer.sources.front().nodes.size() + answer.sinks.front().nodes.size() < 20;
  map.add(
      {.title = "Terminal nodes",
       .pens = {{"Flow starts", colour::green, 8},
                {.meaning = "Flow ends", .colour = colour::purple, .width = 9, .is_ring = true}},
       .framed = Sheet::Framed::yes},
      terminals_layer(answer), [&](Map::Row row, Mark& mark) {
        mark.pen = std::get<std::string_view>(row[terminal_role]) == "source" ? 0 : 1;
        if (!few && std::get<std::int64_t>(row[terminal_flow]) == 0) mark.points.clear();
      });
}

bool is_named(const Dataset& dataset, const CutEntry& entry) {
  return entry.kind == CutEntry::Kind::edge && !road_description(dataset, entry.dart).empty();
}

std::string remark_on(const Dataset& dataset, const CutEntry& entry) {
  if (entry.kind != CutEntry::Kind::edge) return fmt::format("{} limit", name_of(entry.kind));
  std::string road_class = shortened(dataset.road_class(edge_of(entry.dart)));
  std::ranges::replace(road_class, '_', ' ');
  std::vector<std::string> parts{
      road_class, entry.assumed ? "assumed" : "",
      !is_named(dataset, entry)
          ? fmt::format("from node {} to {}",
                        shortened(dataset.id(dataset.network().tail(entry.dart))),
                        shortened(dataset.id(dataset.network().head(entry.dart))))
          : "id " + shortened(entry.id)};
  std::erase(parts, "");
  return fmt::to_string(fmt::join(parts, ", "));
}

void add_bottleneck(Map& map, Answer answer) {
  constexpr std::size_t most_listed = 60;
  const Dataset& dataset = answer.dataset;
  std::ranges::stable_sort(answer.cut, std::greater{}, &CutEntry::capacity);
  Sheet sheet{.title = "Bottleneck",
              .pens = {{"Bottleneck", colour::black, 7}},
              .style = Sheet::Style::highlighted,
              .framed = Sheet::Framed::yes};
  if (answer.cut.size() > most_listed) {
    Capacity rest = 0;
    for (const CutEntry& entry : std::span(answer.cut).subspan(most_listed)) rest += entry.capacity;
    sheet.rest = fmt::format("and {} more, with {} in all", answer.cut.size() - most_listed,
                             with_unit(dataset, rest));
  }
  std::size_t rank = 0;
  map.add(std::move(sheet), cut_layer(answer), [&](Map::Row /*row*/, Mark& mark) {
    const CutEntry& entry = answer.cut[rank];
    if (++rank > most_listed) return;
    mark.entry = {std::to_string(rank), capitalized(entry_name(dataset, entry)),
                  remark_on(dataset, entry), with_unit(dataset, entry.capacity),
                  is_named(dataset, entry) ? shortened(entry.id, 12) : ""};
  });
}

enum class Tags { numbers, letters };

/// The first road of each street gets the street's entry. Without a measure it has no amount.
void add_ranking(Map& map, Sheet sheet, const Layer& layer, const std::vector<RankedRoad>& roads,
                 Measure measure, Tags tags) {
  constexpr std::size_t most_listed = 12;
  const Dataset& dataset = map.dataset();
  const std::vector<RankedStreet> streets = streets_of(dataset, roads);
  std::unordered_map<Edge, Entry> entries;
  for (const RankedStreet& street :
       std::span(streets).first(std::min(most_listed, streets.size()))) {
    const std::vector<Edge>& edges = street.roads.front()->edges;
    const Edge edge = edges[edges.size() / 2];
    const std::string amounts = measure == nullptr ? "" : amounts_text(dataset, street, measure);
    const bool has_unit =
        !amounts.empty() && std::isdigit(static_cast<unsigned char>(amounts.back())) != 0;
    entries.emplace(
        edge, Entry{tags == Tags::numbers ? std::to_string(entries.size() + 1)
                                          : std::string(1, static_cast<char>('A' + entries.size())),
                    capitalized(road_name(dataset, forward_dart(edges.front()))),
                    road_description(dataset, forward_dart(edge)).empty()
                        ? ""
                        : "id " + shortened(dataset.id(edge)) + and_more(street.roads.size()),
                    has_unit ? fmt::format("{} {}", amounts, dataset.unit) : amounts});
  }
  if (streets.size() > most_listed)
    sheet.rest = fmt::format("and {} more", streets.size() - most_listed);
  sheet.style = Sheet::Style::highlighted;
  sheet.framed = Sheet::Framed::yes;
  std::vector<Edge> rows;
  for (const RankedRoad& road : roads)
    rows.insert(rows.end(), road.edges.begin(), road.edges.end());
  auto edge = rows.begin();
  map.add(std::move(sheet), layer, [&](Map::Row /*row*/, Mark& mark) {
    if (const auto entry = entries.find(*edge++); entry != entries.end())
      mark.entry = entry->second;
  });
}

}  // namespace

Map map_of(const Answer& answer) {
  Map map = base_map(answer);
  add_flow(
      map, answer,
      {{"Flow, with room to spare", colour::blue, 5}, {"Flow at capacity", colour::orange, 5}});
  constexpr std::size_t most_edges_for_crossings = 1'000'000;
  if (answer.dataset.network().edge_count() <= most_edges_for_crossings)
    add_crossings(map, answer.dataset, Sheet::Shown::no);
  add_bottleneck(map, answer);
  add_changes(map, ChangedEdges(answer), answer.closed_areas);
  add_terminal_nodes(map, answer);
  return map;
}

Map map_of(const Ranking& ranking) {
  Map map = base_map(ranking.answer);
  map.brief.question = "Which roads cost most when lost, and which gain most when widened?";
  add_flow(map, ranking.answer, {{"Flow", colour::sky, 4}});
  add_ranking(map,
              {.title = "Loss if one road closes",
               .pens = {{"Costs capacity if closed", colour::black, 7}}},
              critical_layer(ranking), ranking.critical, &RankedRoad::loss, Tags::numbers);
  add_ranking(map,
              {.title = "Most gain if one road is widened",
               .pens = {{"Gains if widened", colour::orange, 3}},
               .badge = colour::orange},
              widen_layer(ranking), ranking.widen, &RankedRoad::gain, Tags::letters);
  add_ranking(map,
              {.title = "To widen together",
               .pens = {{"Gain if widened together", colour::orange, 3}},
               .badge = colour::orange},
              widen_together_layer(ranking), ranking.widen_together, nullptr, Tags::letters);
  add_changes(map, ChangedEdges(ranking.answer), ranking.answer.closed_areas);
  add_terminal_nodes(map, ranking.answer);
  std::ranges::copy(widening_sentences(ranking), std::back_inserter(map.brief.findings));
  return map;
}

}  // namespace planarflow
