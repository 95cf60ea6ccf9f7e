#include "common/strings.hpp"
#include "planarflow/report.hpp"
#include "report/json.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

std::string some_of(const std::vector<std::string>& names) {
  constexpr std::size_t most = 20;
  const std::string list = printable(
      fmt::to_string(fmt::join(std::span(names).first(std::min(most, names.size())), ", ")));
  return names.empty()         ? "none"
         : names.size() > most ? fmt::format("{} and {} more", list, names.size() - most)
                               : list;
}

template <class Id>
std::vector<std::string> ids_of(const Dataset& dataset, const std::vector<Id>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Id item : items) ids.emplace_back(dataset.id(item));
  return ids;
}

std::vector<std::size_t> from_one(std::vector<std::size_t> indices) {
  for (std::size_t& index : indices) ++index;
  return indices;
}

}  // namespace

std::string report(const Assignment& assignment, Style style) {
  if (style == Style::json) {
    const auto pair_json = [](const auto& pair) {
      return Json::object({{"left", pair.first}, {"right", pair.second}});
    };
    return Json::object(
               {{"value", assignment.pairs.size()},
                {"pairs", Json::array(assignment.pairs, pair_json)},
                {"cover", Json::object({{"left", Json::strings(assignment.left_cover)},
                                        {"right", Json::strings(assignment.right_cover)}})}})
        .document();
  }
  TextTable table({{}, {}});
  for (const auto& [left, right] : assignment.pairs) table.add_row({left, right});
  return fmt::format(
      "Matching: {}\n{}None is larger, since every allowed pair has one of these.\n  left   {}\n  "
      "right  {}\n",
      counted(assignment.pairs.size(), "pair"), table.render(), some_of(assignment.left_cover),
      some_of(assignment.right_cover));
}

std::string report(const WeakestCut& weakest, Style style) {
  const std::vector<std::string> cut = ids_of(weakest.dataset, weakest.connectivity.cut);
  const std::vector<std::string> side = ids_of(weakest.dataset, weakest.connectivity.side);
  if (style == Style::json)
    return Json::object(
               {{"value", cut.size()}, {"cut", Json::strings(cut)}, {"side", Json::strings(side)}})
        .document();
  return fmt::format("Edge connectivity: {}\n  edges to remove  {}\n  nodes cut off    {}\n",
                     cut.size(), some_of(cut), some_of(side));
}

std::string report(const Distribution& distribution, Style style) {
  const Dataset& dataset = distribution.dataset;
  const auto& [flow, obstacle] = distribution.result;
  if (obstacle) {
    const std::vector<std::string> nodes = ids_of(dataset, obstacle->nodes);
    if (style == Style::text) {
      return fmt::format("Not feasible: {} must leave these nodes, but only {} can.\n  {}\n",
                         with_unit(dataset, obstacle->must_leave),
                         with_unit(dataset, obstacle->can_leave), some_of(nodes));
    }
    return Json::object({{"feasible", false},
                         {"nodes", Json::strings(nodes)},
                         {"must_leave", Json::amount(dataset, obstacle->must_leave)},
                         {"can_leave", Json::amount(dataset, obstacle->can_leave)}})
        .document();
  }
  if (style == Style::text)
    return fmt::format("Feasible, with flow on {}, which --json and -o list.\n",
                       counted(flow.size(), "edge"));
  const auto flow_json = [&](planar::DartFlow entry) {
    return Json::object({{"id", dataset.id(edge_of(entry.dart))},
                         {"from", dataset.id(dataset.network().tail(entry.dart))},
                         {"to", dataset.id(dataset.network().head(entry.dart))},
                         {"flow", Json::amount(dataset, entry.amount)}});
  };
  return Json::object({{"feasible", true}, {"flow", Json::array(flow, flow_json)}}).document();
}

std::string report(const planar::ZeroOneMatrix& matrix, Style style) {
  const auto numbers = [](const auto& values) {
    return Json::array(values, [](std::size_t value) { return Json(value); });
  };
  if (matrix.obstacle) {
    const auto& [rows, columns, needed, possible] = *matrix.obstacle;
    if (style == Style::json) {
      return Json::object({{"feasible", false},
                           {"rows", numbers(from_one(rows))},
                           {"columns", numbers(from_one(columns))},
                           {"needed", needed},
                           {"possible", possible}})
          .document();
    }
    return fmt::format(
        "No such matrix: the rows {{{}}} need {} ones, but can have only {}: all in the columns "
        "{{{}}}, and the sums of the others.\n",
        fmt::join(from_one(rows), ", "), needed, possible, fmt::join(from_one(columns), ", "));
  }
  if (style == Style::json)
    return Json::object({{"feasible", true}, {"matrix", Json::array(matrix.rows, numbers)}})
        .document();
  std::string text;
  for (const std::vector<bool>& row : matrix.rows)
    text += fmt::format("{}\n", fmt::join(std::vector<int>(row.begin(), row.end()), " "));
  return text;
}

}  // namespace planarflow
