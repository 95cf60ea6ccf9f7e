#include "planarflow/applications.hpp"
#include "questions/shapes.hpp"

namespace planarflow {

std::vector<Layer> layers_of(const WeakestCut& weakest) {
  return {{"cut", Layer::Shape::line, {{"id"}, {"name"}}, [&weakest](const Layer::Emit& emit) {
             const Dataset& dataset = weakest.dataset;
             for (const Edge edge : weakest.connectivity.cut)
               emit(shape_of(dataset, forward_dart(edge)), {dataset.id(edge), dataset.name(edge)});
           }}};
}

std::vector<Layer> layers_of(const Distribution& distribution) {
  const Dataset& dataset = distribution.dataset;
  if (distribution.result.obstacle) {
    return {{"obstacle",
             Layer::Shape::point,
             {{"id"}},
             [&dataset, &nodes = distribution.result.obstacle->nodes](const Layer::Emit& emit) {
               for (const Node node : nodes) emit(shape_of(dataset, node), {dataset.id(node)});
             }}};
  }
  return {{"flow",
           Layer::Shape::line,
           {{"id"}, {"name"}, {"from"}, {"to"}, {"flow", Layer::Type::amount}},
           [&dataset, &flows = distribution.result.flow](const Layer::Emit& emit) {
             for (const auto [dart, amount] : flows) {
               emit(shape_of(dataset, dart),
                    {dataset.id(edge_of(dart)), dataset.name(edge_of(dart)),
                     dataset.id(dataset.network().tail(dart)),
                     dataset.id(dataset.network().head(dart)), amount});
             }
           }}};
}

}  // namespace planarflow
