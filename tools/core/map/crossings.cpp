#include "core/map/crossings.hpp"

#include "planar/planarity.hpp"

namespace planarflow {
const LayerType crossings_type{
    "crossings",
    "Crossings",
    Layer::Shape::point,
    {{"kind"},
     {"id1"},
     {"name1"},
     {"level1", Layer::Type::integer},
     {"id2"},
     {"name2"},
     {"level2", Layer::Type::integer},
     {"on_ground", Layer::Type::boolean}},
    {{{"Probably a missing junction", colour::vermilion, R"("on_ground")"},
      {"Bridge or tunnel", colour::blue, R"(NOT "on_ground")"}}}};

Layer crossings_layer(const Dataset& dataset) {
  return crossings_type.with([&dataset](const Layer::Emit& emit) {
    for (const auto& [first, second, kind, position] : crossing_lists(dataset.prepared).contacts) {
      emit({&position, 1},
           {std::string_view(kind == planar::Contact::Kind::cross ? "cross" : "touch"),
            dataset.id(first), dataset.name(first), std::int64_t{dataset.level(first)},
            dataset.id(second), dataset.name(second), std::int64_t{dataset.level(second)},
            dataset.level(first) == 0 && dataset.level(second) == 0});
    }
  });
}

void add_crossings(Map& map, const Dataset& dataset, Sheet::Shown shown) {
  map.add({.title = "Crossings",
           .pens = {{"Crossing at a bridge or tunnel", colour::blue, 7},
                    {"Crossing on the ground", colour::vermilion, 10}},
           .shown = shown == Sheet::Shown::yes},
          crossings_layer(dataset),
          [](Map::Row row, Mark& mark) { mark.pen = std::get<bool>(row.back()) ? 1 : 0; });
}

}  // namespace planarflow
