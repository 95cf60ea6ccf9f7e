#include "edge_rows/turn_table.hpp"

#include "common/strings.hpp"

namespace planarflow {

void read_turn_table(Rows& layer, const std::unordered_map<std::string, Edge>& edges,
                     NetworkBuilder& builder) {
  const auto required = [&](const std::string& name) {
    const Column column = layer.find({name});
    if (!column)
      fail("{}: the layer {} lacks the field {}. Restore it, or delete the layer", builder.input(),
           turns_layer_name, name);
    return column;
  };
  // The ids are there for people, and show if the features were numbered anew.
  const auto reject = [&] {
    fail(
        "{} of the layer {}: this turn does not fit the edges, which have other numbers, ids or "
        "ends now. Correct or delete it, convert the network again, or add --turns ignore",
        layer.place(), turns_layer_name);
  };
  const auto dart_of = [&](const std::string& side) {
    const Column column = required(side + "_fid");
    const std::optional<std::int64_t> number = parse_integer(layer.required_text(column));
    if (!number || *number == INT64_MIN) layer.reject(column, "is no feature id");
    const auto edge = edges.find(std::to_string(std::abs(*number)));
    if (edge == edges.end()) return none<Dart>;
    if (builder.id(builder.feature(edge->second)) != layer.text(required(side + "_id"))) reject();
    return *number < 0 ? backward_dart(edge->second) : forward_dart(edge->second);
  };
  while (layer.next_row()) {
    const planar::Turn turn{dart_of("from"), dart_of("to")};
    if (turn.from == none<Dart> || turn.onto == none<Dart>) {
      builder.count_turn_rules("listed turns with an edge that is missing", false);
      continue;
    }
    const Node via = builder.head(turn.from);
    if (via != builder.head(reverse(turn.onto)) || builder.id(via) != layer.text(required("via")))
      reject();
    builder.forbid(turn);
    builder.count_turn_rules("listed turns", true);
  }
}

}  // namespace planarflow
