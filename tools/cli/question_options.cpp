#include "cli/question_options.hpp"

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planar/solvers.hpp"

namespace planarflow::cli {

std::string terminal_help(std::string_view limit) {
  return fmt::format(R"(Terminals (x or longitude first, in the input's CRS):
  NAME or place:NAME          an OSM administrative area, else a circle round the place or station
  X,Y or point:X,Y            the nearest node
  node:ID[,ID...]             nodes by the input's own ids
  circle:X,Y,METRES           the nodes inside
  bbox:XMIN,YMIN,XMAX,YMAX    the nodes inside
  side:west[,SHARE]           that share of the nodes, 0.1 by default; or east, north, south
  file:PATH[,FIELD=VALUE]     the nodes in the polygons, or nearest to the points, of a GIS layer
  class:A[,B...]              the ends of every edge of these classes
  outside:TERMINAL            every node that the terminal does not select
  TERMINAL@LIMIT              the same, {}; after a file, also a field
)",
                     limit);
}

Option QuestionOptions::from_option(const std::string& help) {
  return {"--from", &from_, "TERMINAL", help, terminal_forms()};
}

Option QuestionOptions::to_option(const std::string& help) {
  return {"--to", &to_, "TERMINAL", help, terminal_forms()};
}

Option QuestionOptions::junctions_option() {
  return {"--junctions", &junctions_, "FILE", "Limits on junctions: a table with node and capacity",
          layer_files()};
}

Option QuestionOptions::solver_option() {
  return {"--solver", &solver_, "NAME[:OPTION=VALUE]",
          "One of `planarflow solvers` (default: auto)", solver_choices()};
}

Option QuestionOptions::lane_range_option() {
  return {"--lane-range", &lane_range_, "auto|yes|no",
          "Solve with a lane more and fewer where they are assumed (auto: for a report or map, if "
          "that is quick)",
          one_of({"auto", "yes", "no"})};
}

OptionGroup QuestionOptions::terminals_group(const std::string& title) {
  return {
      title,
      {from_option("Where the flow starts; may repeat"), to_option("Where it ends; may repeat")}};
}

OptionGroup QuestionOptions::group() {
  OptionGroup group = terminals_group("Question");
  group.options.insert(
      group.options.end(),
      {junctions_option(),
       {"--demand", &demand_, "N",
        "N over the capacity, in hours; `evacuate` gives a clearance time"},
       {"--routes", &routes_, "", "Find the shortest maximum flow, and split it into routes"},
       {"--bounds", &bounds_, "", "Add the values of the planar part and of the planarization"},
       lane_range_option(),
       {"--cut", &cut_, "source|sink", "The minimum cut nearest that side (default: source)",
        one_of({"source", "sink"})},
       solver_option()});
  return group;
}

OptionGroup QuestionOptions::what_if_group() {
  return {
      "What if (each may repeat)",
      {{"--close", &closed_, "WHERE",
        "A road's name, edge:ID, class:A, node:ID, or all that touches an area", change_forms()},
       {"--set", &set_, "WHERE=CAPACITY",
        "For edges, in each open direction; for a node, its throughput", change_forms()},
       {"--contraflow", &contraflow_, "all|WHERE", "Let either direction use the capacity of both",
        change_forms({"all"})},
       {"--changes", &change_files_, "FILE",
        "Polygons to close, or a table with where and capacity", layer_files()}}};
}

Question QuestionOptions::question(DecimalMark mark) const {
  planar::check_solver_choice(solver_);
  Question question;
  for (const std::string& text : from_)
    question.from.push_back(TerminalSpec::parse_typed(text, mark));
  for (const std::string& text : to_) question.to.push_back(TerminalSpec::parse_typed(text, mark));
  for (const std::string& text : set_)
    question.changes.push_back(Change::parse_setting(text, mark));
  for (const std::string& text : closed_)
    question.changes.push_back(Change::parse_closing(text, mark));
  for (const std::string& text : contraflow_)
    question.changes.push_back(Change::parse_contraflow(text, mark));
  question.options = {solver_, cut_ == "sink" ? planar::CutSide::sink : planar::CutSide::source};
  question.demand = demand_;
  if (demand_ && *demand_ <= 0)
    fail(Fault::bad_usage, "--demand takes a number above 0, such as 12000");
  question.routes = routes_;
  question.bounds = bounds_;
  return question;
}

Dataset QuestionOptions::read_for(Question& asked, CommonOptions& common, Places places) const {
  Dataset dataset =
      common.read(asked.needs_places() || !change_files_.empty() ? Places::read : places);
  if (!junctions_.empty())
    asked.given = read_junction_limits(junctions_, dataset, &dataset.findings);
  std::vector<Change> from_files;
  for (const std::string& path : change_files_)
    std::ranges::copy(read_changes(path, dataset, &dataset.findings),
                      std::back_inserter(from_files));
  asked.changes.insert(asked.changes.begin(), from_files.begin(), from_files.end());
  return dataset;
}

std::pair<Dataset, Question> QuestionOptions::read(CommonOptions& common, Places places) const {
  // On a larger network the search for the shortest flow takes minutes, and solving twice more from
  // nothing takes longer than all else.
  constexpr std::size_t most_edges_for_extras = 200'000;
  Question asked = question(common.decimal_mark());
  common.check_outputs();
  Dataset dataset = read_for(asked, common, places);
  common.check_outputs();
  const bool has_extras =
      solver_ == "auto" && dataset.network().edge_count() <= most_edges_for_extras;
  asked.routes = asked.routes || (has_extras && common.has_map());
  const bool is_for_people = common.has_map() || common.style() == Style::text;
  asked.lane_range = lane_range_ == "yes" || (lane_range_ == "auto" && has_extras && is_for_people);
  asked.progress = common.progress();
  return {std::move(dataset), std::move(asked)};
}

}  // namespace planarflow::cli
