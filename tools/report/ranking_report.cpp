// The reports of `critical` and `matrix`.
#include "common/strings.hpp"
#include "planarflow/report.hpp"
#include "report/answer_report.hpp"
#include "report/names.hpp"
#include "report/ranked_streets.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

Json roads_json(const Dataset& dataset, const std::vector<RankedRoad>& roads,
                const std::string& key, Measure measure) {
  return Json::array(roads, [&](const RankedRoad& road) {
    const Edge edge = road.edges.front();
    return Json::object({{"id", dataset.id(edge)},
                         {"name", dataset.name(edge)},
                         {key, Json::amount(dataset, road.*measure)}});
  });
}

/// Without a heading for the amounts, they are left out.
std::string streets_text(const Dataset& dataset, const std::vector<RankedRoad>& roads,
                         const std::string& heading, Measure measure) {
  using enum TextTable::Align;
  const std::vector<RankedStreet> streets = streets_of(dataset, roads);
  const std::size_t most_rows = heading.empty() ? 30 : 10;
  TextTable table({{"Name"}, {"Class"}, {heading, right}, {"Id"}});
  for (const RankedStreet& street : std::span(streets).first(std::min(most_rows, streets.size()))) {
    const Edge edge = street.roads.front()->edges.front();
    table.add_row({shortened(road_description(dataset, forward_dart(edge))),
                   dataset.road_class(edge),
                   heading.empty() ? "" : amounts_text(dataset, street, measure),
                   shortened(dataset.id(edge)) + and_more(street.roads.size())});
  }
  if (streets.size() <= most_rows) return table.render();
  return fmt::format("{}  and {} more, which --json and -o list\n", table.render(),
                     streets.size() - most_rows);
}

std::string widening_text(const Ranking& ranking) {
  const Dataset& dataset = ranking.answer.dataset;
  const std::string text = as_lines(widening_sentences(ranking));
  if (ranking.widen.empty())
    return text + streets_text(dataset, ranking.widen_together, "", &RankedRoad::gain);
  return text + "If one road is widened\n" +
         streets_text(dataset, ranking.widen, "Gain up to", &RankedRoad::gain);
}

}  // namespace

std::string report(const Ranking& ranking, Style style) {
  const Dataset& dataset = ranking.answer.dataset;
  if (style == Style::json) {
    Json::Members members = answer_members(ranking.answer);
    members.emplace_back("critical",
                         roads_json(dataset, ranking.critical, "loss", &RankedRoad::loss));
    members.emplace_back("widen", roads_json(dataset, ranking.widen, "gain", &RankedRoad::gain));
    members.emplace_back("widen_together",
                         roads_json(dataset, ranking.widen_together, "gain", &RankedRoad::gain));
    members.emplace_back("ranking_seconds", Json::seconds(ranking.seconds));
    return Json::object(members).document();
  }
  return fmt::format("{}\n{}\n{}", answer_heading(ranking.answer),
                     ranking.critical.empty()
                         ? "Closing any one road costs nothing.\n"
                         : "If one road closes\n" +
                               streets_text(dataset, ranking.critical, "Loss", &RankedRoad::loss),
                     widening_text(ranking));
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
