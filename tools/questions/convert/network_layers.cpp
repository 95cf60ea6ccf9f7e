#include "questions/convert/network_layers.hpp"

#include <utility>

#include "core/result/shapes.hpp"

namespace planarflow {
namespace {

/// The attributes that stand among the table's fixed fields. Any other comes last, and only if the
/// dataset has it, so that no field ever changes its place.
constexpr std::array<std::string_view, 4> fixed_attributes{"id", "name", "class", "layer"};

std::vector<AttributeKey> further_attributes(const Dataset& dataset) {
  std::vector<AttributeKey> keys;
  for (const AttributeKey key : edge_attributes) {
    if (std::ranges::count(fixed_attributes, key->name) == 0 && dataset.has(key))
      keys.push_back(key);
  }
  return keys;
}

constexpr std::size_t most_fields = 11 + edge_attributes.size();

/// A layer takes a row as a braced list, whose length must be known when it is compiled.
template <std::size_t... lengths>
void emit_any(const Layer::Emit& emit, std::span<const Point> line,
              const std::vector<Layer::Value>& values, std::index_sequence<lengths...> /*all*/) {
  const auto emit_first = [&]<std::size_t... i>(std::index_sequence<i...> /*indices*/) {
    if (values.size() == sizeof...(i)) emit(line, {values[i]...});
  };
  (emit_first(std::make_index_sequence<lengths>()), ...);
}

void emit_edge(const Dataset& dataset, std::span<const AttributeKey> attributes, Edge edge,
               const Layer::Emit& emit) {
  const planar::Network& network = dataset.network();
  const Dart dart = forward_dart(edge);
  const std::vector<Point> line = shape_of(dataset, dart);
  const auto coordinate = [&](bool at_start, double Point::*axis) {
    return line.empty() ? Layer::Value() : (at_start ? line.front() : line.back()).*axis;
  };
  const auto part = [&](Node node) {
    const std::span<const Node> parts = dataset.parts_of(node);
    return parts.size() == 1 ? Layer::Value()
                             : std::int64_t{std::ranges::find(parts, node) - parts.begin() + 1};
  };

  std::vector<Layer::Value> values{dataset.id(edge),
                                   dataset.id(network.tail(dart)),
                                   dataset.id(network.head(dart)),
                                   network.capacity(dart),
                                   network.capacity(reverse(dart)),
                                   coordinate(true, &Point::x),
                                   coordinate(true, &Point::y),
                                   coordinate(false, &Point::x),
                                   coordinate(false, &Point::y),
                                   dataset.name(edge),
                                   dataset.road_class(edge),
                                   std::int64_t{dataset.level(edge)},
                                   dataset.rests_on_defaults(edge),
                                   part(network.tail(dart)),
                                   part(network.head(dart))};
  for (const AttributeKey key : attributes) {
    std::visit([&](auto value) { values.emplace_back(value); }, dataset.attribute(key, edge));
  }
  emit_any(emit, line, values, std::make_index_sequence<most_fields + 1>());
}

/// Negative against the line.
std::int64_t signed_fid(Dart dart) {
  return (index_of(edge_of(dart)) + std::int64_t{1}) * (is_forward(dart) ? 1 : -1);
}

}  // namespace

Layer edges_layer(const Dataset& dataset) {
  using enum Layer::Type;
  Layer layer{"edges",
              Layer::Shape::line,
              {{"id"},
               {"source"},
               {"target"},
               {"capacity", amount},
               {"reverse_capacity", amount},
               {"x1", real},
               {"y1", real},
               {"x2", real},
               {"y2", real},
               {"name"},
               {"class"},
               {"layer", integer},
               {"assumed", boolean},
               {"source_part", integer},
               {"target_part", integer}}};
  const std::vector<AttributeKey> attributes = further_attributes(dataset);
  for (const AttributeKey key : attributes) {
    constexpr std::array types{text, integer, real};
    layer.fields.push_back({std::string(key->name), types.at(static_cast<std::size_t>(key->type))});
  }
  layer.rows = [&dataset, attributes](const Layer::Emit& emit) {
    for (const Edge edge : dataset.network().edges()) emit_edge(dataset, attributes, edge, emit);
  };
  return layer;
}

Layer turns_layer(const Dataset& dataset) {
  using enum Layer::Type;
  Layer layer{std::string(turns_layer_name),
              Layer::Shape::point,
              {{"from_id"}, {"via"}, {"to_id"}, {"from_fid", integer}, {"to_fid", integer}}};
  if (!dataset.forbidden_sequences.empty())
    layer.fields.insert(layer.fields.end(), {{"sequence"}, {"origin"}});
  layer.rows = [&dataset, fields = layer.fields.size()](const Layer::Emit& emit) {
    const auto emit_rule = [&](Dart from, Dart onto, std::vector<Layer::Value> values) {
      const Node via = dataset.network().head(from);
      values.insert(values.begin(),
                    {dataset.id(edge_of(from)), dataset.id(via), dataset.id(edge_of(onto))});
      values.resize(fields);
      emit_any(emit, shape_of(dataset, via), values, std::make_index_sequence<most_fields + 1>());
    };
    for (const auto [from, onto] : dataset.turns.forbidden())
      emit_rule(from, onto, {signed_fid(from), signed_fid(onto)});
    for (const auto& [origin, darts] : dataset.forbidden_sequences) {
      std::string fids;
      for (const Dart dart : darts)
        fids += fmt::format("{}{}", fids.empty() ? "" : " ", signed_fid(dart));
      emit_rule(darts.front(), darts.back(),
                {{}, {}, std::string_view(fids), std::string_view(origin)});
    }
  };
  return layer;
}

}  // namespace planarflow
