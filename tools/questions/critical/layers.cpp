#include "core/result/shapes.hpp"
#include "questions/critical/ranked_streets.hpp"
#include "questions/critical/views.hpp"

namespace planarflow {
namespace {

LayerType ranking_type(std::string name, std::string title, const std::string& field,
                       LayerStyle::Class look) {
  return {std::move(name),
          std::move(title),
          Layer::Shape::line,
          {{"id"}, {"name"}, {"class"}, {field, Layer::Type::amount}},
          {{std::move(look)}, field}};
}

Layer ranking_layer(const LayerType& type, const Dataset& dataset,
                    const std::vector<RankedRoad>& roads, Measure measure) {
  return type.with([&dataset, &roads, measure](const Layer::Emit& emit) {
    for (const RankedRoad& road : roads) {
      for (const Edge edge : road.edges) {
        emit(shape_of(dataset, forward_dart(edge)),
             {dataset.id(edge), dataset.name(edge), dataset.road_class(edge),
              finite(road.*measure)});
      }
    }
  });
}

}  // namespace

const LayerType critical_type =
    ranking_type("critical", "Critical roads", "loss", {"Loss if closed", colour::vermilion});
const LayerType widen_type =
    ranking_type("widen", "Roads worth widening", "gain", {"Gain if widened", colour::green});
const LayerType widen_together_type =
    ranking_type("widen_together", "Roads to widen together, if none gains alone", "gain",
                 {"Gain if widened together", colour::green});

Layer critical_layer(const Ranking& ranking) {
  return ranking_layer(critical_type, ranking.answer.dataset, ranking.critical, &RankedRoad::loss);
}

Layer widen_layer(const Ranking& ranking) {
  return ranking_layer(widen_type, ranking.answer.dataset, ranking.widen, &RankedRoad::gain);
}

Layer widen_together_layer(const Ranking& ranking) {
  return ranking_layer(widen_together_type, ranking.answer.dataset, ranking.widen_together,
                       &RankedRoad::gain);
}

std::vector<Layer> layers_of(const Ranking& ranking) {
  std::vector<Layer> layers = layers_of(ranking.answer);
  layers.insert(layers.begin(), {critical_layer(ranking), widen_layer(ranking)});
  if (!ranking.widen_together.empty()) layers.push_back(widen_together_layer(ranking));
  return layers;
}

}  // namespace planarflow
