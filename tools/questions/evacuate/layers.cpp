#include <cmath>
#include <map>

#include "core/result/shapes.hpp"
#include "questions/evacuate/hazard_views.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/evacuate/zone_views.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "sort_unique.hpp"

namespace planarflow {
namespace {

using enum Layer::Type;

Layer::Value cut_off_value(const Evacuation::Home& home) {
  return home.cut_off_minute ? to_hundredths(*home.cut_off_minute) : Layer::Value();
}

/// A queue at a door may come from a whole city, whose outline would say nothing.
Neighbourhood where_it_queues(const Dataset& dataset, const Evacuation::Pocket& pocket) {
  if (pocket.door.empty()) return pocket;
  Neighbourhood near{pocket.door, pocket.vehicles, pocket.cut};
  for (const CutEntry& entry : pocket.cut) {
    if (entry.kind == CutEntry::Kind::edge)
      near.nodes.push_back(dataset.network().tail(entry.dart));
  }
  planar::sort_unique(near.nodes);
  return near;
}

}  // namespace

const LayerType pockets_type{.name = "pockets",
                             .title = "Pockets",
                             .shape = Layer::Shape::polygon,
                             .fields = {{"pocket", integer},
                                        {"place"},
                                        {"street"},
                                        {"nodes", integer},
                                        {"vehicles", real},
                                        {"capacity", amount},
                                        {"minutes", real}},
                             .style = {{{"Worst pocket", colour::vermilion, R"("pocket" = 1)"},
                                        {"Further pockets", colour::orange, R"("pocket" > 1)"}}},
                             .marks_result = true};

const LayerType pocket_exits_type{
    "pocket_exits",
    "The pockets' ways out",
    Layer::Shape::line,
    {{"pocket", integer}, {"kind"}, {"id"}, {"name"}, {"capacity", amount}, {"assumed", boolean}},
    {.classes = {{"Way out of a pocket", colour::black}}, .is_labelled = true}};

const LayerType stranded_type{"stranded",
                              "The stranded",
                              Layer::Shape::point,
                              {{"reason"}, {"node"}, {"vehicles", real}},
                              {{{"No street", colour::slate, R"("reason" = 'no_street')"},
                                {"No route", colour::indigo, R"("reason" = 'no_route')"},
                                {"No room", colour::purple, R"("reason" = 'no_room')"}}}};

const LayerType streets_type{"streets",
                             "Load on the streets",
                             Layer::Shape::line,
                             {{"id"},
                              {"name"},
                              {"class"},
                              {"from"},
                              {"to"},
                              {"vehicles", real},
                              {"capacity", amount},
                              {"busy_min", real},
                              {"first_min", real},
                              {"last_min", real}},
                             {{{"Vehicles", colour::blue}}, "vehicles"}};

const LayerType homes_type{
    "homes",
    "Nodes where vehicles start",
    Layer::Shape::point,
    {{"node"}, {"vehicles", real}, {"pocket", integer}, {"safe_min", real}, {"cutoff_min", real}}};

const LayerType arrivals_type{"arrivals",
                              "Arrivals",
                              Layer::Shape::point,
                              {{"node"}, {"vehicles", real}},
                              {{{"Safe here", colour::green}}}};

const LayerType caught_type{"caught",
                            "The caught",
                            Layer::Shape::point,
                            {{"node"}, {"vehicles", real}, {"cutoff_min", real}},
                            {{{"Caught", colour::black}}}};

Layer pockets_layer(const Evacuation& evacuation) {
  return pockets_type.with([&evacuation](const Layer::Emit& emit) {
    std::int64_t rank = 0;
    for (const Evacuation::Pocket& pocket : evacuation.pockets) {
      emit(outline_of(evacuation.dataset, where_it_queues(evacuation.dataset, pocket)),
           {++rank, pocket.place.name, pocket.street, std::ssize(pocket.nodes),
            to_real_vehicles(pocket.vehicles), pocket.capacity(), to_hundredths(pocket.minutes)});
    }
  });
}

Layer pocket_exits_layer(const Evacuation& evacuation) {
  return pocket_exits_type.with([&evacuation](const Layer::Emit& emit) {
    std::int64_t rank = 0;
    for (const Evacuation::Pocket& pocket : evacuation.pockets) {
      ++rank;
      for (const CutEntry& entry : pocket.cut) {
        emit(shape_of(evacuation.dataset, entry),
             {rank, name_of(entry.kind), entry.id, entry.name, entry.capacity, entry.assumed});
      }
    }
  });
}

Layer stranded_layer(const Evacuation& evacuation) {
  return stranded_type.with([&evacuation](const Layer::Emit& emit) {
    const Dataset& dataset = evacuation.dataset;
    for (const Evacuation::Home& home : evacuation.homes) {
      if (home.stranded == 0) continue;
      emit(shape_of(dataset, home.node),
           {name_of(home.lack), dataset.id(home.node), to_real_vehicles(home.stranded)});
    }
    for (const auto& [position, vehicles] : evacuation.population.remote) {
      emit(position ? std::span(&*position, 1) : std::span<const Point>(),
           {name_of(Lack::street), {}, to_real_vehicles(vehicles)});
    }
  });
}

Layer caught_layer(const Evacuation& evacuation) {
  return caught_type.with([&evacuation](const Layer::Emit& emit) {
    for (const Evacuation::Home& home : evacuation.homes) {
      if (home.caught == 0) continue;
      emit(shape_of(evacuation.dataset, home.node),
           {evacuation.dataset.id(home.node), to_real_vehicles(home.caught), cut_off_value(home)});
    }
  });
}

Layer streets_layer(const Evacuation& evacuation) {
  return streets_type.with([&evacuation](const Layer::Emit& emit) {
    const Dataset& dataset = evacuation.dataset;
    const planar::Network& network = dataset.network();
    for (const Evacuation::Street& street : evacuation.streets) {
      const Dart dart = street.dart;
      const Edge edge = edge_of(dart);
      emit(shape_of(dataset, dart),
           {dataset.id(edge), dataset.name(edge), dataset.road_class(edge),
            dataset.id(network.tail(dart)), dataset.id(network.head(dart)),
            to_real_vehicles(street.vehicles), finite(network.capacity(dart)),
            to_hundredths(street.busy_minutes), to_hundredths(street.first_minute),
            to_hundredths(street.last_minute)});
    }
  });
}

Layer homes_layer(const Evacuation& evacuation) {
  return homes_type.with([&evacuation](const Layer::Emit& emit) {
    const Dataset& dataset = evacuation.dataset;
    std::unordered_map<Node, Layer::Value> pocket_of;
    for (std::size_t rank = evacuation.pockets.size(); rank > 0; --rank) {
      for (const Node node : evacuation.pockets[rank - 1].nodes)
        pocket_of[node] = static_cast<std::int64_t>(rank);
    }
    for (const Evacuation::Home& home : evacuation.homes) {
      emit(shape_of(dataset, home.node),
           {dataset.id(home.node), to_real_vehicles(home.vehicles), pocket_of[home.node],
            home.stranded + home.caught == home.vehicles ? Layer::Value()
                                                         : to_hundredths(home.safe_minute),
            cut_off_value(home)});
    }
  });
}

Layer arrivals_layer(const Evacuation& evacuation) {
  return arrivals_type.with([&evacuation](const Layer::Emit& emit) {
    const Dataset& dataset = evacuation.dataset;
    std::map<Node, Vehicles> arrivals;
    for (const Evacuation::Street& street : evacuation.streets) {
      if (street.arrivals > 0) arrivals[dataset.network().head(street.dart)] += street.arrivals;
    }
    for (const auto& [node, vehicles] : arrivals)
      emit(shape_of(dataset, node), {dataset.id(node), to_real_vehicles(vehicles)});
  });
}

std::vector<Layer> layers_of(const Evacuation& evacuation) {
  std::vector layers{pockets_layer(evacuation),  pocket_exits_layer(evacuation),
                     stranded_layer(evacuation), streets_layer(evacuation),
                     homes_layer(evacuation),    arrivals_layer(evacuation)};
  if (evacuation.before)
    layers.push_back(changes_layer(evacuation.dataset, evacuation.changed_edges));
  layers.push_back(routes_layer(evacuation));
  if (evacuation.can_catch()) {
    layers.push_back(closures_layer(evacuation.dataset, *evacuation.timing));
    layers.push_back(caught_layer(evacuation));
  }
  return layers;
}

}  // namespace planarflow
