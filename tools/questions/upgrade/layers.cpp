#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/result/shapes.hpp"
#include "core/scenario/capacities.hpp"
#include "questions/solve/views.hpp"
#include "questions/upgrade/upgrade.hpp"
#include "sort_unique.hpp"

namespace planarflow {
namespace {

LayerType bottleneck_type(std::string name, std::string title, std::string_view look) {
  return {std::move(name),
          title,
          Layer::Shape::line,
          cut_fields(),
          {.classes = {{title, look}}, .is_labelled = true}};
}

/// A capacity is that of the edge's wider direction.
void emit_project(const UpgradeAnswer& answer, std::uint32_t position, const Layer::Emit& emit) {
  const Offer& offer = answer.offer;
  const Dataset& dataset = offer.linked.dataset;
  const planar::Project& project = offer.projects[position];
  const std::string_view name = offer.names[position];
  const double cost = offer.real_cost(project.cost);
  const bool is_chosen = std::ranges::binary_search(answer.chosen().projects, position);
  const auto emit_edge = [&](Edge edge, std::string_view works, const Layer::Value& capacity) {
    emit(shape_of(dataset, forward_dart(edge)),
         {name, cost, is_chosen, works, dataset.id(edge), dataset.name(edge),
          finite(wider_direction(dataset.network(), edge)), capacity});
  };
  std::map<Edge, Capacity> widths;
  for (const auto [dart, capacity] : project.darts)
    widths[edge_of(dart)] = std::max(widths[edge_of(dart)], capacity);
  for (const auto& [edge, capacity] : widths)
    emit_edge(edge, dataset.network().is_open(edge) ? "capacity" : "new link", finite(capacity));
  for (const Edge edge : project.contraflow) {
    const Capacity wider = wider_direction(dataset.network(), edge);
    const Capacity narrower = std::min(dataset.network().capacity(forward_dart(edge)),
                                       dataset.network().capacity(backward_dart(edge)));
    emit_edge(edge, "contraflow", wider == planar::unlimited ? Layer::Value() : wider + narrower);
  }
  for (const auto [node, capacity] : project.nodes) {
    emit(shape_of(dataset, CutEntry{.kind = CutEntry::Kind::node, .node = node}),
         {name,
          cost,
          is_chosen,
          std::string_view("junction"),
          dataset.id(node),
          {},
          {},
          finite(capacity)});
  }
}

Layer frontier_layer(const UpgradeAnswer& answer) {
  return frontier_type.with([&answer](const Layer::Emit& emit) {
    for (const UpgradeAnswer::Programme& programme : answer.found.frontier) {
      const auto* value = std::get_if<Capacity>(&programme.value);
      const std::string names = fmt::to_string(fmt::join(names_in(answer.offer, programme), "; "));
      emit({}, {answer.offer.real_cost(programme.cost),
                value != nullptr ? Layer::Value(*value) : Layer::Value(),
                value == nullptr ? Layer::Value(std::get<planar::Bounds>(programme.value).at_least)
                                 : Layer::Value(),
                answer.gain(programme.value), names});
    }
  });
}

}  // namespace

const LayerType projects_type{.name = "projects",
                              .title = "Projects",
                              .fields = {{"project"},
                                         {"cost", Layer::Type::real},
                                         {"chosen", Layer::Type::boolean},
                                         {"works"},
                                         {"id"},
                                         {"name"},
                                         {"before", Layer::Type::amount},
                                         {"after", Layer::Type::amount}},
                              .style = {{{"To build", colour::green, R"("chosen")"},
                                         {"Not chosen", colour::grey, R"(NOT "chosen")"}}},
                              .marks_result = true};

const LayerType frontier_type{.name = "frontier",
                              .title = "Gain by cost",
                              .fields = {{"cost", Layer::Type::real},
                                         {"value", Layer::Type::amount},
                                         {"multiplier", Layer::Type::real},
                                         {"gain", Layer::Type::real},
                                         {"projects"}}};

const LayerType bottleneck_before_type =
    bottleneck_type("bottleneck_before", "Bottleneck before", colour::purple);
const LayerType bottleneck_after_type =
    bottleneck_type("bottleneck_after", "Bottleneck after", colour::black);

std::vector<std::uint32_t> projects_to_show(const UpgradeAnswer& answer) {
  std::vector<std::uint32_t> projects(
      answer.offer.terms_of_lanes.empty() ? answer.offer.projects.size() : 0);
  std::iota(projects.begin(), projects.end(), 0);
  for (const UpgradeAnswer::Programme& programme : answer.found.frontier)
    projects.insert(projects.end(), programme.projects.begin(), programme.projects.end());
  planar::sort_unique(projects);
  return projects;
}

Layer projects_layer(const UpgradeAnswer& answer, std::vector<std::uint32_t> projects) {
  return projects_type.with([&answer, shown = std::move(projects)](const Layer::Emit& emit) {
    for (const std::uint32_t project : shown) emit_project(answer, project, emit);
  });
}

Layer bottleneck_layer(const LayerType& type, const Stage& stage) {
  return type.with([&stage](const Layer::Emit& emit) {
    for (const CutEntry& entry : stage.bottleneck()) emit_cut_entry(stage.dataset(), entry, emit);
  });
}

std::vector<Layer> layers_of(const UpgradeAnswer& answer) {
  return {projects_layer(answer, projects_to_show(answer)), frontier_layer(answer),
          bottleneck_layer(bottleneck_before_type, answer.before),
          bottleneck_layer(bottleneck_after_type, answer.after)};
}

}  // namespace planarflow
