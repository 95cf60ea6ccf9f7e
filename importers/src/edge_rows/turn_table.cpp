#include "edge_rows/turn_table.hpp"

#include <algorithm>
#include <set>

#include "common/strings.hpp"

namespace planarflow {
namespace {

class TurnTableReader {
 public:
  TurnTableReader(Rows& layer, const std::unordered_map<std::string, Edge>& edges,
                  NetworkBuilder& builder)
      : layer_(layer), edges_(edges), builder_(builder) {}

  void read() && {
    std::set<std::string> origins;
    while (layer_.next_row()) {
      const std::vector<Dart> darts = darts_of_row();
      if (std::ranges::count(darts, none<Dart>) > 0) {
        builder_.count_turn_rules("listed turns with an edge that is missing", false);
        continue;
      }
      require_fit(darts);
      if (layer_.text(sequence_).empty()) {
        builder_.forbid({darts.front(), darts.back()});
        builder_.count_turn_rules("listed turns", true);
        continue;
      }
      const std::string origin(layer_.text(layer_.find({"origin"})));
      builder_.forbid_sequence({origin, darts});
      if (origins.insert(origin).second) builder_.count_via_way();
    }
  }

 private:
  Column required(const std::string& name) const {
    const Column column = layer_.find({name});
    if (!column)
      fail("{}: the layer {} lacks the field {}. Restore it, or delete the layer", builder_.input(),
           turns_layer_name, name);
    return column;
  }

  /// None stands for an edge that the file lacks.
  std::vector<Dart> darts_of_row() const {
    std::vector<Dart> darts;
    const auto add = [&](Column column, std::string_view fid) {
      const std::optional<std::int64_t> number = parse_integer(fid);
      if (!number || *number == INT64_MIN) layer_.reject(column, "is no feature id");
      const auto edge = edges_.find(std::to_string(std::abs(*number)));
      if (edge == edges_.end()) return darts.push_back(none<Dart>);
      darts.push_back(*number < 0 ? backward_dart(edge->second) : forward_dart(edge->second));
    };
    for (std::string_view fids = trimmed(layer_.text(sequence_)); !fids.empty();)
      add(sequence_, take_word(fids));
    if (!darts.empty()) return darts;
    for (const Column column : {required("from_fid"), required("to_fid")})
      add(column, layer_.required_text(column));
    return darts;
  }

  // The ids are there for people, and show if the features were numbered anew.
  void require_fit(const std::vector<Dart>& darts) const {
    const auto id_of = [&](Dart dart) { return builder_.id(builder_.feature(edge_of(dart))); };
    const auto lie_apart = [&](Dart from, Dart onto) {
      return builder_.head(from) != builder_.head(reverse(onto));
    };
    if (id_of(darts.front()) == layer_.text(required("from_id")) &&
        id_of(darts.back()) == layer_.text(required("to_id")) &&
        builder_.id(builder_.head(darts.front())) == layer_.text(required("via")) &&
        std::ranges::adjacent_find(darts, lie_apart) == darts.end())
      return;
    fail(
        "{} of the layer {}: this turn does not fit the edges, which have other numbers, ids or "
        "ends now. Correct or delete it, convert the network again, or add --turns ignore",
        layer_.place(), turns_layer_name);
  }

  Rows& layer_;
  const std::unordered_map<std::string, Edge>& edges_;
  NetworkBuilder& builder_;
  Column sequence_ = layer_.find({"sequence"});
};

}  // namespace

void read_turn_table(Rows& layer, const std::unordered_map<std::string, Edge>& edges,
                     NetworkBuilder& builder) {
  TurnTableReader(layer, edges, builder).read();
}

}  // namespace planarflow
