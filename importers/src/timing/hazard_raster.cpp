#include "timing/hazard_raster.hpp"

#include <algorithm>
#include <cmath>

namespace planarflow {
namespace {

/// Cells of one row that a line touches; the last column is among them.
struct CellRun {
  int row = 0;
  int first = 0;
  int last = 0;
  std::uint32_t line = 0;
};

/// The ends are in columns and rows.
void add_runs(const RasterBand& band, Point from, Point to, std::uint32_t line,
              std::vector<CellRun>& runs) {
  constexpr std::size_t most_runs = 50'000'000;
  if (from.y > to.y) std::swap(from, to);
  if (!(to.y >= 0 && from.y < band.rows())) return;
  const auto x_at = [&](double y) {
    return std::lerp(from.x, to.x, (std::clamp(y, from.y, to.y) - from.y) / (to.y - from.y));
  };
  const int last_row = static_cast<int>(std::min<double>(to.y, band.rows() - 1));
  for (int row = static_cast<int>(std::max(from.y, 0.0)); row <= last_row; ++row) {
    const double enters = from.y == to.y ? from.x : x_at(row);
    const double leaves = from.y == to.y ? to.x : x_at(row + 1);
    const double west = std::max(std::min(enters, leaves), 0.0);
    const double east = std::max(enters, leaves);
    if (!(east >= 0 && west < band.columns())) continue;
    runs.push_back({row, static_cast<int>(west),
                    static_cast<int>(std::min<double>(east, band.columns() - 1)), line});
  }
  if (runs.size() > most_runs) {
    fail(Fault::too_large,
         "{}: the roads cross more than {} of its rows of cells. Resample it to larger cells, with "
         "gdalwarp -r min",
         band.name(), most_runs);
  }
}

bool meets_extent(const RasterBand& band, const Crs& network_crs, const Box& extent) {
  Shapes corners;
  for (const double column : {0, band.columns() / 2, band.columns()}) {
    for (const double row : {0, band.rows() / 2, band.rows()})
      corners.points.push_back(band.to_ground({column, row}));
  }
  return Reprojection(band.crs(), network_crs, band.name()).apply(corners) &&
         bounding_box(corners.points).meets(extent);
}

}  // namespace

HazardTimes times_in_raster(const RasterBand& band, std::span<const Polyline> lines,
                            const Crs& network_crs, const Box& extent, const Progress& progress) {
  const Crs crs = band.crs().empty() ? network_crs : Crs::parse(band.crs(), band.to_ground({}));
  const Reprojection to_raster(network_crs.definition, crs, band.name());
  std::vector<CellRun> runs;
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    Shapes moved{.points = lines[line]};
    if (!to_raster.apply(moved)) continue;
    for (Point& point : moved.points) point = band.to_cell(point);
    for (std::size_t i = 0; i < moved.points.size(); ++i)
      add_runs(band, moved.points[i == 0 ? 0 : i - 1], moved.points[i], line, runs);
  }
  std::ranges::sort(runs, {}, &CellRun::row);

  HazardTimes times{std::vector(lines.size(), HUGE_VAL),
                    !runs.empty() || meets_extent(band, network_crs, extent)};
  for (auto begin = runs.begin(); begin != runs.end();) {
    const std::span in_row(begin, std::ranges::upper_bound(runs, begin->row, {}, &CellRun::row));
    if (progress) progress("reading the hazard", 1.0 * begin->row / band.rows());
    const int first = std::ranges::min(in_row, {}, &CellRun::first).first;
    const int last = std::ranges::max(in_row, {}, &CellRun::last).last;
    const std::vector<double> cells = band.values_in(begin->row, first, last - first + 1);
    for (const CellRun& run : in_row) {
      double& least = times.on_lines[run.line];
      for (int column = run.first; column <= run.last; ++column)
        least = std::fmin(least, cells[column - first]);
    }
    begin += std::ssize(in_row);
  }
  return times;
}

}  // namespace planarflow
