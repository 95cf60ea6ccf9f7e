#include <algorithm>

#include "core/options/input_options.hpp"
#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "core/result/shapes.hpp"
#include "output/output_options.hpp"
#include "questions/registry.hpp"
#include "questions/shared/id_lists.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

const LayerType weakest_cut_type{
    "cut", "The edges to remove", Layer::Shape::line, {{"id"}, {"name"}}};

Json values_of(const WeakestCut& weakest) {
  return Json::object(
      {{"value", weakest.connectivity.cut.size()},
       {"cut", Json::strings(ids_of(weakest.dataset, weakest.connectivity.cut))},
       {"side", Json::strings(ids_of(weakest.dataset, weakest.connectivity.side))}});
}

Section section_of(const WeakestCut& weakest) {
  TextTable table({{}, {}});
  table.add_row({"edges to remove", some_of(ids_of(weakest.dataset, weakest.connectivity.cut))});
  table.add_row({"nodes cut off", some_of(ids_of(weakest.dataset, weakest.connectivity.side))});
  return Section{fmt::format("Edge connectivity: {}", weakest.connectivity.cut.size())}.show(
      std::move(table));
}

Result weakest_cut_result(const WeakestCut& weakest) {
  return {.dataset = &weakest.dataset,
          .warnings = weakest.dataset.findings.sentences(),
          .values = [&] { return values_of(weakest); },
          .sections = [&] { return Sections{section_of(weakest)}; },
          .layers = layers_of(weakest)};
}

}  // namespace

WeakestCut weakest_cut(const Dataset& dataset) {
  IdVector<Node, Node> whole;
  for (const Node node : dataset.network().nodes())
    whole.push_back(std::ranges::min(dataset.parts_of(node)));
  return {dataset, edge_connectivity(dataset.prepared, whole)};
}

std::vector<Layer> layers_of(const WeakestCut& weakest) {
  return {weakest_cut_type.with([&weakest](const Layer::Emit& emit) {
    const Dataset& dataset = weakest.dataset;
    for (const Edge edge : weakest.connectivity.cut)
      emit(shape_of(dataset, forward_dart(edge)), {dataset.id(edge), dataset.name(edge)});
  })};
}

QuestionType connectivity_row() {
  return {.name = "connectivity",
          .topic = QuestionType::Topic::classic,
          .title = "Edge connectivity",
          .summary = "How few edges disconnect the network, whatever their direction?",
          .groups = {input_options(), field_options(), layer_options("Write the cut")},
          .examples = "Example:\n  planarflow connectivity samples/overpass.csv",
          .layers = {weakest_cut_type},
          .answer = [](const Arguments& /*arguments*/, Run& run) {
            return keeping(weakest_cut(run.dataset), weakest_cut_result);
          }};
}

PLANARFLOW_TYPED_REPORT(WeakestCut, weakest, weakest_cut_result)

}  // namespace planarflow
