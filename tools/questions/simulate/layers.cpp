#include "core/result/names.hpp"
#include "core/result/shapes.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/simulate/simulated.hpp"

namespace planarflow {

const LayerType traffic_type{.name = "traffic",
                             .title = "Simulated traffic",
                             .shape = Layer::Shape::line,
                             .fields = {{"id"},
                                        {"name"},
                                        {"from"},
                                        {"to"},
                                        {"vehicles", Layer::Type::integer},
                                        {"holds", Layer::Type::integer},
                                        {"max_queue", Layer::Type::integer},
                                        {"queue_min", Layer::Type::real}},
                             .style = {{{"Vehicles", colour::blue}}, "vehicles"},
                             .marks_result = true};

const LayerType queues_type{"queues",
                            "The longest queues",
                            Layer::Shape::line,
                            {{"queue", Layer::Type::integer},
                             {"id"},
                             {"name"},
                             {"is_head", Layer::Type::boolean},
                             {"vehicles", Layer::Type::integer},
                             {"minute", Layer::Type::real}},
                            {{{"In a queue at its longest", colour::orange}}}};

const LayerType used_exits_type{
    "exit_use",
    "The use of each exit",
    Layer::Shape::point,
    {{"id"},
     {"name"},
     {"vehicles", Layer::Type::integer},
     {"best_case", Layer::Type::real},
     {"busy_min", Layer::Type::real},
     {"last_min", Layer::Type::real}},
    {{{"Could take more", colour::green, R"("best_case" > "vehicles")"},
      {"Other exits", colour::purple, R"("best_case" <= "vehicles")"}}}};

const LayerType losses_type{"not_safe",
                            "Those who do not reach safety",
                            Layer::Shape::point,
                            {{"reason"},
                             {"node"},
                             {"edge"},
                             {"vehicles", Layer::Type::integer},
                             {"first_min", Layer::Type::real}},
                            {{{"Caught", colour::black, R"("reason" = 'caught')"},
                              {"In gridlock", colour::vermilion, R"("reason" = 'gridlocked')"},
                              {"Stranded", colour::indigo, R"("reason" LIKE 'no%')"}}}};

Layer traffic_layer(const Simulated& simulated) {
  return traffic_type.with([&simulated](const Layer::Emit& emit) {
    const Dataset& dataset = simulated.dataset();
    for (const Simulated::Street& street : simulated.streets) {
      const Dart dart = street.dart;
      const auto frames_in_queue =
          std::ranges::count_if(street.queued, [](std::uint32_t count) { return count > 1; });
      emit(shape_of(dataset, dart),
           {dataset.id(edge_of(dart)), dataset.name(edge_of(dart)),
            dataset.id(dataset.network().tail(dart)), dataset.id(dataset.network().head(dart)),
            street.vehicles, std::int64_t{street.storage},
            std::int64_t{std::ranges::max(street.queued)},
            static_cast<double>(frames_in_queue) * simulated.frame_minutes});
    }
  });
}

Layer queues_layer(const Simulated& simulated) {
  return queues_type.with([&simulated](const Layer::Emit& emit) {
    const Dataset& dataset = simulated.dataset();
    for (std::int64_t rank = 0; const Simulated::Queue& queue : simulated.queues) {
      ++rank;
      for (const Dart dart : queue.darts) {
        emit(shape_of(dataset, dart), {rank, dataset.id(edge_of(dart)), dataset.name(edge_of(dart)),
                                       dart == queue.bottleneck, queue.on_roads, queue.minute});
      }
    }
  });
}

Layer used_exits_layer(const Simulated& simulated) {
  return used_exits_type.with([&simulated](const Layer::Emit& emit) {
    const Dataset& dataset = simulated.dataset();
    for (const Simulated::Exit& exit : simulated.exits) {
      emit(shape_of(dataset, dataset.network().head(exit.dart)),
           {dataset.id(edge_of(exit.dart)), dataset.name(edge_of(exit.dart)), exit.vehicles,
            to_real_vehicles(exit.best_case), to_hundredths(exit.busy_minutes),
            exit.vehicles > 0 ? to_hundredths(exit.last_minute) : Layer::Value()});
    }
  });
}

Layer losses_layer(const Simulated& simulated) {
  return losses_type.with([&simulated](const Layer::Emit& emit) {
    const Dataset& dataset = simulated.dataset();
    for (const Simulated::Loss& loss : simulated.losses) {
      emit(shape_of(dataset, loss.node),
           {name_of(loss.fate), dataset.id(loss.node),
            loss.dart == none<Dart> ? Layer::Value() : dataset.id(edge_of(loss.dart)),
            std::ssize(loss.minutes), to_hundredths(loss.minutes.front())});
    }
  });
}

}  // namespace planarflow
