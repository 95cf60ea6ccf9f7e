// The reports of `critical` and `matrix`.
#include "common/strings.hpp"
#include "planarflow/report.hpp"
#include "report/answer_report.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

using Measure = Capacity RankedRoad::*;

Json roads_json(const Dataset& dataset, const std::vector<RankedRoad>& roads,
                const std::string& key, Measure measure) {
  return Json::array(roads, [&](const RankedRoad& road) {
    return Json::object({{"id", dataset.id(road.edges.front())},
                         {"name", dataset.name(road.edges.front())},
                         {key, Json::amount(dataset, road.*measure)}});
  });
}

std::string roads_text(const Dataset& dataset, const std::vector<RankedRoad>& roads,
                       const std::string& heading, Measure measure) {
  constexpr std::size_t most_rows = 10;
  TextTable table({{"Name"}, {"Class"}, {heading, TextTable::Align::right}, {"Id"}});
  for (const RankedRoad& road : std::span(roads).first(std::min(most_rows, roads.size()))) {
    const Edge edge = road.edges.front();
    table.add_row({shortened(dataset.name(edge)), dataset.road_class(edge),
                   road.*measure == planar::unlimited ? "no limit" : dataset.text(road.*measure),
                   dataset.id(edge)});
  }
  if (roads.size() <= most_rows) return table.render();
  return fmt::format("{}  and {} more, which --json and -o list\n", table.render(),
                     roads.size() - most_rows);
}

}  // namespace

std::string report(const Ranking& ranking, Style style) {
  const Dataset& dataset = ranking.answer.dataset;
  if (style == Style::json) {
    Json::Members members = answer_members(ranking.answer);
    members.emplace_back("critical",
                         roads_json(dataset, ranking.critical, "loss", &RankedRoad::loss));
    members.emplace_back("widen", roads_json(dataset, ranking.widen, "gain", &RankedRoad::gain));
    members.emplace_back("ranking_seconds", Json::seconds(ranking.seconds));
    return Json::object(members).document();
  }
  return fmt::format("{}\n{}\n{}", answer_heading(ranking.answer),
                     ranking.critical.empty()
                         ? "Closing any one road costs nothing.\n"
                         : "If one road closes\n" +
                               roads_text(dataset, ranking.critical, "Loss", &RankedRoad::loss),
                     ranking.widen.empty()
                         ? "Widening any one road gains nothing: another bottleneck is as tight.\n"
                         : "If one road is widened\n" +
                               roads_text(dataset, ranking.widen, "Gain up to", &RankedRoad::gain));
}

std::string report(const MatrixSummary& summary, Style style) {
  if (style == Style::text)
    return fmt::format("{} solved, {} failed.\n", counted(summary.pairs - summary.failed, "pair"),
                       summary.failed);
  return Json::object({{"pairs", summary.pairs},
                       {"failed", summary.failed},
                       {"from_tree", summary.from_tree},
                       {"warnings", Json::strings(summary.warnings)},
                       {"seconds", Json::object({{"solve", Json::seconds(summary.seconds)}})}})
      .document();
}

}  // namespace planarflow
