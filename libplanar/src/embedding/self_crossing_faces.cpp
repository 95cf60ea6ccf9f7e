// A quick heuristic test for crossings. It computes in doubles, so no result may depend on it.
#include <cmath>
#include <numbers>

#include "embedding/builders.hpp"

namespace planar {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// Walks along faces without the rotations, and adds up how the line turns. Around a face of a
/// plane drawing that makes one full turn.
class FaceWalker {
 public:
  FaceWalker(const Network& network, const Drawing& drawing, std::size_t steps)
      : network_(network), drawing_(drawing), steps_left_(steps) {}

  bool has_steps_left() const { return steps_left_ > 0; }

  /// Whether the face left of the dart crosses itself. It is false too if the steps run out, or if
  /// a degenerate place leaves the turn in doubt.
  bool crosses_itself(Dart first) {
    in_doubt_ = false;
    double turning = 0;
    for (Dart dart = first; steps_left_ > 0 && !in_doubt_;) {
      --steps_left_;
      const std::vector<Point> line = drawing_.polyline(network_, dart);
      double heading = direction(line[0], line[1]);
      for (std::size_t i = 2; i < line.size(); ++i) {
        const double turn = std::remainder(direction(line[i - 1], line[i]) - heading, full_turn);
        in_doubt_ |= std::abs(turn) > full_turn / 2 - least_angle;
        turning += turn;
        heading += turn;
      }
      turning += turn_left(dart, heading);
      if (dart == first) return !in_doubt_ && std::abs(std::lround(turning / full_turn)) != 1;
    }
    return false;
  }

 private:
  static constexpr double least_angle = 1e-6;
  static constexpr std::size_t largest_degree = 32;

  double direction(Point from, Point to) {
    from = drawing_.unwrapped(from);
    to = drawing_.unwrapped(to);
    in_doubt_ |= from == to;
    return std::atan2(to.y - from.y, to.x - from.x);
  }

  /// Moves on to the leftmost dart from the head, and returns the angle.
  double turn_left(Dart& dart, double heading) {
    const Dart back = reverse(dart);
    const std::span<const Dart> choices = network_.darts_from(network_.head(dart));
    in_doubt_ |= choices.size() > largest_degree;
    double leftmost = -full_turn / 2;
    dart = back;
    for (const Dart next : choices.first(std::min(choices.size(), largest_degree))) {
      if (next == back) continue;
      const std::span<const Point> bends = drawing_.bends(edge_of(next));
      const Point towards = bends.empty()      ? drawing_.position(network_.head(next))
                            : is_forward(next) ? bends.front()
                                               : bends.back();
      const double turn = std::remainder(
          direction(drawing_.position(network_.tail(next)), towards) - heading, full_turn);
      in_doubt_ |=
          std::abs(turn) > full_turn / 2 - least_angle || std::abs(turn - leftmost) < least_angle;
      if (turn > leftmost) dart = next;
      leftmost = std::max(leftmost, turn);
    }
    return leftmost;
  }

  const Network& network_;
  const Drawing& drawing_;
  std::size_t steps_left_;
  bool in_doubt_ = false;
};

}  // namespace

bool finds_self_crossing_face(const Network& network, const Drawing& drawing) {
  constexpr std::size_t darts_per_step = 32;
  constexpr std::uint64_t scattering_prime = 2'654'435'761;
  if (drawing.empty()) return false;
  FaceWalker walker(network, drawing, network.dart_count() / darts_per_step);
  for (std::uint64_t i = 1; walker.has_steps_left(); ++i) {
    if (walker.crosses_itself(id_at<Dart>(i * scattering_prime % network.dart_count())))
      return true;
  }
  return false;
}

}  // namespace planar
