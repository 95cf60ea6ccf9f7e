#include "export/embedding_layers.hpp"
#include "export/network_layers.hpp"
#include "planarflow/layers.hpp"
#include "questions/shapes.hpp"

namespace planarflow {
namespace {

Layer findings_layer(const Overview& overview) {
  return {"findings",
          Layer::Shape::point,
          {{"kind"}, {"summary"}, {"example"}},
          [&overview](const Layer::Emit& emit) {
            for (const Finding& finding : overview.dataset.findings.all()) {
              for (const auto& [text, position] : finding.examples) {
                if (!position && !overview.dataset.drawing().empty()) continue;
                emit({position ? &*position : nullptr, position ? 1U : 0U},
                     {finding.kind, finding.summary, text});
              }
            }
          }};
}

}  // namespace

std::vector<Layer> layers_of(const Overview& overview) {
  const Dataset& dataset = overview.dataset;
  if (dataset.drawing().empty())
    return {findings_layer(overview), assumed_layer(dataset), crossing_edges_layer(dataset)};
  std::vector layers{findings_layer(overview), assumed_layer(dataset), crossings_layer(dataset),
                     crossing_edges_layer(dataset), faces_layer(dataset)};
  if (overview.hyperfaces) layers.push_back(hyperfaces_layer(dataset, *overview.hyperfaces));
  return layers;
}

}  // namespace planarflow
