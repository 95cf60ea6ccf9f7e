#include "build/track_rules.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "build/headings.hpp"
#include "geo/geometry.hpp"

namespace planarflow {
namespace {

/// No railway comes near this, and the turns at a node grow with the square of its tracks.
constexpr std::size_t most_tracks_at_a_switch = 1000;

class TrackTurnFinder {
 public:
  TrackTurnFinder(const Dataset& dataset, const TrackRules& rules,
                  std::vector<Point> on_left_out_tracks)
      : dataset_(dataset), rules_(rules), on_left_out_tracks_(std::move(on_left_out_tracks)) {
    std::ranges::sort(on_left_out_tracks_, point_less);
  }

  TrackTurns find_all() && {
    const bool checks_gauge = rules_.keeps_gauge && dataset_.has("gauge");
    if (!checks_gauge && drawing_.empty()) return {};
    for (const Node node : network_.nodes()) {
      if (network_.darts_from(node).size() > most_tracks_at_a_switch) {
        fail(Fault::too_large,
             "{}: more than {} tracks meet at node {}. Use a profile with an empty [turns]",
             dataset_.input, most_tracks_at_a_switch, printable(dataset_.id(node)));
      }
      if (!drawing_.empty()) forbid_sharp_turns(node);
      if (checks_gauge) forbid_changes_of_gauge(node);
    }
    return std::move(found_);
  }

 private:
  Point towards(Dart out) const {
    return first_step(drawing_.position(network_.tail(out)), drawing_.bends(edge_of(out)),
                      drawing_.position(network_.head(out)), is_forward(out));
  }

  bool is_one_way(Dart dart) const {
    return network_.capacity(dart) > 0 && network_.capacity(reverse(dart)) == 0;
  }

  /// Asks `is_forbidden(back, onto)` of each two darts that leave the node. Returns whether any is.
  template <class IsForbidden>
  bool forbid_at(Node node, IsForbidden is_forbidden) {
    const std::size_t before = found_.forbidden.size();
    for (const Dart back : network_.darts_from(node)) {
      for (const Dart onto : network_.darts_from(node)) {
        if (back != onto && is_forbidden(back, onto))
          found_.forbidden.push_back({reverse(back), onto});
      }
    }
    return found_.forbidden.size() > before;
  }

  /// Returns the number of tracks at the node.
  std::size_t forbid_turns_onto_twins(Node node) {
    const std::span<const Dart> outs = network_.darts_from(node);
    std::size_t tracks = outs.size();
    for (const Dart back : outs) {
      if (!is_one_way(reverse(back))) continue;
      const auto twin = std::ranges::find_if(
          outs, [&](Dart onto) { return is_one_way(onto) && towards(onto) == towards(back); });
      if (twin == outs.end()) continue;
      found_.forbidden.push_back({reverse(back), *twin});
      --tracks;
    }
    return tracks;
  }

  void forbid_sharp_turns(Node node) {
    const Point centre = drawing_.position(node);
    const std::size_t tracks = forbid_turns_onto_twins(node);
    if (tracks < 2) return;
    const bool is_switch =
        tracks > 2 || std::ranges::binary_search(on_left_out_tracks_, centre, point_less);
    const double most = is_switch ? rules_.degrees_at_a_switch : rules_.degrees_between_two;
    const auto is_sharp = [&](Dart back, Dart onto) {
      return std::abs(degrees_turned(towards(back), centre, towards(onto),
                                     drawing_.coordinates())) > most;
    };
    if (forbid_at(node, is_sharp)) ++(is_switch ? found_.switches : found_.sharp_joints);
  }

  void forbid_changes_of_gauge(Node node) {
    const auto differ = [&](Dart back, Dart onto) {
      return dataset_.gauges_differ(edge_of(back), edge_of(onto));
    };
    if (forbid_at(node, differ)) ++found_.breaks_of_gauge;
  }

  const Dataset& dataset_;
  const planar::Network& network_ = dataset_.network();
  const planar::Drawing& drawing_ = dataset_.drawing();
  TrackRules rules_;
  std::vector<Point> on_left_out_tracks_;
  TrackTurns found_;
};

}  // namespace

TrackTurns track_turns(const Dataset& dataset, const TrackRules& rules,
                       std::vector<Point> on_left_out_tracks) {
  return TrackTurnFinder(dataset, rules, std::move(on_left_out_tracks)).find_all();
}

}  // namespace planarflow
