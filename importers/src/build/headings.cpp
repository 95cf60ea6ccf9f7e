#include "build/headings.hpp"

#include <cmath>
#include <numbers>

namespace planarflow {
namespace {

constexpr double degrees_per_radian = 180 / std::numbers::pi;

/// No railway comes near this, and the turns at a node grow with the square of its lines.
constexpr std::size_t most_lines_at_a_switch = 1000;

struct Arm {
  Dart out;
  Point towards;
};

bool are_twins(const planar::Network& network, const Arm& entering, const Arm& leaving) {
  return entering.towards == leaving.towards && network.capacity(entering.out) == 0 &&
         network.capacity(reverse(entering.out)) > 0 && network.capacity(leaving.out) > 0 &&
         network.capacity(reverse(leaving.out)) == 0;
}

/// Returns whether the node is a switch with a sharp turn.
bool add_sharp_turns_at(const planar::PreparedNetwork& prepared, Point centre,
                        std::span<const Arm> arms, double most_degrees,
                        std::vector<planar::Turn>& turns) {
  std::size_t lines = arms.size();
  for (const Arm& from : arms) {
    const auto is_twin = [&](const Arm& onto) { return are_twins(prepared.network(), from, onto); };
    const auto twin = std::ranges::find_if(arms, is_twin);
    if (twin == arms.end()) continue;
    turns.push_back({reverse(from.out), twin->out});
    --lines;
  }
  if (lines < 3) return false;
  const std::size_t before = turns.size();
  for (const Arm& from : arms) {
    for (const Arm& onto : arms) {
      const double degrees =
          degrees_turned(from.towards, centre, onto.towards, prepared.drawing().coordinates());
      if (&from != &onto && std::abs(degrees) > most_degrees)
        turns.push_back({reverse(from.out), onto.out});
    }
  }
  return turns.size() > before;
}

}  // namespace

Point first_step(Point start, std::span<const Point> bends, Point end, bool along) {
  for (std::size_t i = 0; i < bends.size(); ++i) {
    const Point bend = bends[along ? i : bends.size() - 1 - i];
    if (bend != start) return bend;
  }
  return end;
}

double degrees_turned(Point from, Point at, Point to, planar::Coordinates coordinates) {
  if (from == at || to == at) return 0;
  const auto step = [&](Point start, Point end) {
    if (coordinates == planar::Coordinates::cartesian)
      return Point{end.x - start.x, end.y - start.y};
    return Point{std::remainder(end.x - start.x, 360) * std::cos(at.y / degrees_per_radian),
                 end.y - start.y};
  };
  const Point in = step(from, at);
  const Point out = step(at, to);
  return degrees_per_radian * std::atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y);
}

std::size_t add_sharp_turns(const planar::PreparedNetwork& prepared, double most_degrees,
                            std::vector<planar::Turn>& turns) {
  const planar::Network& network = prepared.network();
  const planar::Drawing& drawing = prepared.drawing();
  std::size_t switches = 0;
  std::vector<Arm> arms;
  for (const Node node : network.nodes()) {
    const Point centre = drawing.position(node);
    if (network.darts_from(node).size() > most_lines_at_a_switch) {
      fail(Fault::too_large,
           "more than {} tracks meet at {},{}. Use a profile without most_degrees",
           most_lines_at_a_switch, centre.x, centre.y);
    }
    arms.clear();
    for (const Dart out : network.darts_from(node)) {
      arms.push_back({out, first_step(centre, drawing.bends(edge_of(out)),
                                      drawing.position(network.head(out)), is_forward(out))});
    }
    switches += add_sharp_turns_at(prepared, centre, arms, most_degrees, turns) ? 1 : 0;
  }
  return switches;
}

}  // namespace planarflow
