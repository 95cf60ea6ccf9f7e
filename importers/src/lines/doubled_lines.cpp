#include "lines/doubled_lines.hpp"

#include <cmath>
#include <numbers>

namespace planarflow {
namespace {

constexpr FindingKind doubled_lines{
    "doubled_lines",
    "lines overlap, so that a stretch is drawn twice in a direction in which both are open, and "
    "their capacities add up",
    "Remove the copies, or make each one-way with --direction FIELD or --directed"};

/// A segment, seen from one of its ends.
struct Ray {
  double angle;
  double metres;
  std::uint32_t line;
  bool runs_along;
};

/// Rounding moves a vertex by up to a centimetre or two, and no junction is nearly this sharp.
bool coincide(const Ray& first, const Ray& second) {
  constexpr double most_radians = 2e-3;
  constexpr double most_metres_apart = 0.02;
  const double radians = std::abs(first.angle - second.angle);
  return radians < most_radians &&
         radians * std::min(first.metres, second.metres) < most_metres_apart;
}

bool add_up(const std::vector<DrawnLine>& lines, const Ray& first, const Ray& second) {
  const Throughput& one = lines[first.line].throughput;
  const Throughput& other = lines[second.line].throughput;
  const Throughput aligned = first.runs_along == second.runs_along ? other : other.reversed();
  return first.line != second.line && lines[first.line].level == lines[second.line].level &&
         ((one.forward.is_open() && aligned.forward.is_open()) ||
          (one.backward.is_open() && aligned.backward.is_open()));
}

void collect_rays(const std::vector<DrawnLine>& lines,
                  std::span<const SharedVertices::Visit> visits, const Crs& crs,
                  std::vector<Ray>& rays) {
  rays.clear();
  for (const SharedVertices::Visit& visit : visits) {
    const Polyline& points = lines[visit.line].points;
    const auto add = [&](Point to, bool runs_along) {
      // The angles jump a little south of west, since many lines run due west.
      const double angle = std::atan2(to.y - visit.point.y, to.x - visit.point.x);
      rays.push_back({angle < -3 ? angle + 2 * std::numbers::pi : angle,
                      crs.metres(visit.point, to), visit.line, runs_along});
    };
    if (visit.index > 0) add(points[visit.index - 1], false);
    if (visit.index + 1 < points.size()) add(points[visit.index + 1], true);
  }
  std::ranges::stable_sort(rays, {}, &Ray::angle);
}

}  // namespace

void report_doubled_lines(const std::vector<DrawnLine>& lines, const SharedVertices& vertices,
                          const Crs& crs, const std::function<std::string(std::uint32_t)>& label,
                          Findings& findings) {
  constexpr std::size_t most_compared = 8;
  std::vector<bool> is_reported(lines.size());
  std::vector<Ray> rays;
  vertices.for_each_position([&](std::span<const SharedVertices::Visit> visits) {
    if (visits.size() < 2) return;
    collect_rays(lines, visits, crs, rays);
    for (std::size_t i = 0; i < rays.size(); ++i) {
      for (std::size_t j = i + 1; j < std::min(rays.size(), i + most_compared); ++j) {
        const auto [earlier, later] = std::minmax(rays[i].line, rays[j].line);
        if (is_reported[later] || !coincide(rays[i], rays[j]) || !add_up(lines, rays[i], rays[j]))
          continue;
        is_reported[later] = true;
        findings.add(doubled_lines, fmt::format("{} and {}", label(earlier), label(later)),
                     visits[0].point);
      }
    }
  });
}

}  // namespace planarflow
