#include "core/options/input_options.hpp"
#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "core/result/shapes.hpp"
#include "core/result/words.hpp"
#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/distribute/distribution.hpp"
#include "questions/registry.hpp"
#include "questions/shared/id_lists.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

const LayerType feasible_flow_type{
    "flow",
    "The flow, if there is one",
    Layer::Shape::line,
    {{"id"}, {"name"}, {"from"}, {"to"}, {"flow", Layer::Type::amount}}};
const LayerType obstacle_type{
    "obstacle", "Else nodes that cannot send all they must", Layer::Shape::point, {{"id"}}};

Json values_of(const Distribution& distribution) {
  const Dataset& dataset = distribution.dataset;
  if (const auto& obstacle = distribution.result.obstacle) {
    return Json::object({{"feasible", false},
                         {"nodes", Json::strings(ids_of(dataset, obstacle->nodes))},
                         {"must_leave", Json::amount(dataset, obstacle->must_leave)},
                         {"can_leave", Json::amount(dataset, obstacle->can_leave)}});
  }
  const auto flow_json = [&](planar::DartFlow entry) {
    return Json::object({{"id", dataset.id(edge_of(entry.dart))},
                         {"from", dataset.id(dataset.network().tail(entry.dart))},
                         {"to", dataset.id(dataset.network().head(entry.dart))},
                         {"flow", Json::amount(dataset, entry.amount)}});
  };
  return Json::object(
      {{"feasible", true}, {"flow", Json::array(distribution.result.flow, flow_json)}});
}

Section section_of(const Distribution& distribution) {
  const Dataset& dataset = distribution.dataset;
  const auto& [flow, obstacle] = distribution.result;
  if (!obstacle)
    return {fmt::format("Feasible, with flow on {}, which --json and -o list.",
                        counted(flow.size(), "edge"))};
  return Section{fmt::format("Not feasible: {} must leave these nodes, but only {} can.",
                             with_unit(dataset, obstacle->must_leave),
                             with_unit(dataset, obstacle->can_leave))}
      .list(some_of(ids_of(dataset, obstacle->nodes)));
}

Result distribution_result(const Distribution& distribution) {
  return {.dataset = &distribution.dataset,
          .warnings = distribution.dataset.findings.sentences(),
          .values = [&] { return values_of(distribution); },
          .sections = [&] { return Sections{section_of(distribution)}; },
          .layers = layers_of(distribution)};
}

Result answer_distribute(const Arguments& arguments, Run& run) {
  return keeping(distribute(arguments.text("supplies"), arguments.text("lower-bounds"),
                            question_of(arguments).turns, run),
                 distribution_result);
}

}  // namespace

std::vector<Layer> layers_of(const Distribution& distribution) {
  const Dataset& dataset = distribution.dataset;
  if (const auto& obstacle = distribution.result.obstacle) {
    return {obstacle_type.with([&dataset, &nodes = obstacle->nodes](const Layer::Emit& emit) {
      for (const Node node : nodes) emit(shape_of(dataset, node), {dataset.id(node)});
    })};
  }
  return {feasible_flow_type.with(
      [&dataset, &flows = distribution.result.flow](const Layer::Emit& emit) {
        for (const auto [dart, flow] : flows) {
          emit(shape_of(dataset, dart), {dataset.id(edge_of(dart)), dataset.name(edge_of(dart)),
                                         dataset.id(dataset.network().tail(dart)),
                                         dataset.id(dataset.network().head(dart)), flow});
        }
      })};
}

QuestionType distribute_row() {
  const OptionGroup own{
      "Amounts",
      {Option::file("supplies", "A table with node and supply; a demand is negative", table_files())
           .required(),
       Option::file("lower-bounds", "A table with edge and minimum; negative is against the edge",
                    table_files())}};
  return {.name = "distribute",
          .topic = QuestionType::Topic::classic,
          .title = "Supplies and demands",
          .summary = "Can the supplies reach the demands, and if not, where is the obstacle?",
          .groups = {own, input_options(), field_options(),
                     layer_options("Write the flow, or the obstacle")},
          .examples =
              "Example:\n  planarflow distribute samples/overpass.csv --supplies "
              "samples/supplies.csv -o flow.csv",
          .layers = {feasible_flow_type, obstacle_type},
          .answer = answer_distribute};
}

PLANARFLOW_TYPED_REPORT(Distribution, distribution, distribution_result)

}  // namespace planarflow
