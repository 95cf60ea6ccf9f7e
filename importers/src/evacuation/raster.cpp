#include "evacuation/raster.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include "evacuation/count_labels.hpp"
#include "files/file_bytes.hpp"
#include "records/column_names.hpp"

namespace planarflow {
namespace {

/// Reading them takes about a minute.
constexpr double most_cells = 2e9;

/// A raster of so many times the network's area is an atlas, and not the people who are to leave.
constexpr double atlas_factor = 1000;

constexpr FindingKind raster_clipped{
    "raster_clipped",
    "a raster reaches far beyond the network, so only the people around the network are counted",
    "To choose who counts, clip it or give a zone with --from"};

/// Columns and rows; the last ones are past the end.
struct Window {
  int first_column = 0;
  int last_column = 0;
  int first_row = 0;
  int last_row = 0;

  int width() const { return last_column - first_column; }
  double cells() const { return 1.0 * width() * (last_row - first_row); }
  bool holds(int column, int row) const {
    return first_column <= column && column < last_column && first_row <= row && row < last_row;
  }
};

Window whole_of(const RasterBand& band) {
  return {0, band.columns(), 0, band.rows()};
}

/// Of points in the raster's CRS, moved east by `shift`.
Window window_around(const RasterBand& band, std::vector<Point> points, double shift) {
  constexpr double spare_cells = 2;
  for (Point& point : points) point = band.to_cell({point.x + shift, point.y});
  const auto [low, high] = bounding_box(points);
  const auto within = [](double cell, int count) {
    return static_cast<int>(std::clamp<double>(cell, 0, count));
  };
  return {within(low.x - spare_cells, band.columns()), within(high.x + spare_cells, band.columns()),
          within(low.y - spare_cells, band.rows()), within(high.y + spare_cells, band.rows())};
}

/// A box bends on its way to another CRS, so a grid of points stands for it. In degrees it may lie
/// a whole turn away, or on both sides of the raster's seam.
std::vector<Window> windows_around(const RasterBand& band, const Box& box, const Crs& network_crs) {
  constexpr int lines = 16;
  Shapes grid;
  for (int across = 0; across <= lines; ++across) {
    for (int up = 0; up <= lines; ++up) {
      grid.points.push_back({std::lerp(box.low.x, box.high.x, 1.0 * across / lines),
                             std::lerp(box.low.y, box.high.y, 1.0 * up / lines)});
    }
  }
  const Crs crs = band.crs().empty() ? network_crs : Crs::parse(band.crs(), band.to_ground({}));
  if (!Reprojection(network_crs.definition, crs, band.name()).apply(grid)) return {whole_of(band)};
  std::vector<Window> windows;
  for (const double turn : {0, -360, 360}) {
    if (turn == 0 || crs.geographic) windows.push_back(window_around(band, grid.points, turn));
  }
  return windows;
}

Shapes cell_at(const RasterBand& band, double column, double row) {
  Polyline ring;
  for (const Point corner : {Point{0, 0}, Point{1, 0}, Point{1, 1}, Point{0, 1}, Point{0, 0}})
    ring.push_back(band.to_ground({column + corner.x, row + corner.y}));
  return {.polygons = {{std::move(ring)}}};
}

/// Calls `visit` with the column, row and count of each cell that has people and lies in none of
/// the windows that are `done`.
void for_each_peopled_cell(const RasterBand& band, Window window, std::span<const Window> done,
                           const Progress& progress,
                           const std::function<void(int, int, double)>& visit) {
  for (int row = window.first_row; row < window.last_row && window.width() > 0; ++row) {
    if (progress)
      progress("reading people", 1.0 * (row - window.first_row) * window.width() / window.cells());
    const std::vector<double> counts = band.values_in(row, window.first_column, window.width());
    for (int column = window.first_column; const double count : counts) {
      if (count < 0 || std::isinf(count)) {
        fail(
            "{}, row {}, column {}: the count {} is {}. If it marks empty cells, declare it with "
            "gdal_edit -a_nodata",
            band.name(), row, column, count, count < 0 ? "negative" : "not finite");
      }
      const auto holds_it = [&](const Window& other) { return other.holds(column, row); };
      if (count > 0 && std::ranges::none_of(done, holds_it)) visit(column, row, count);
      ++column;
    }
  }
}

// Many rasters say what they hold only in the name of their file.
void doubt_labels(const RasterBand& band, Findings& findings) {
  const std::vector<std::string> labels = band.labels();
  if (labels.empty()) return doubt_file_name(unpacked_name(band.name()), findings);
  doubt_count_label(fmt::to_string(fmt::join(labels, ", ")), band.unit(), findings);
}

}  // namespace

bool counts_vehicles(const RasterBand& band) {
  return !ColumnNames(band.labels()).spelling("vehicles").empty();
}

void count_raster(const RasterBand& band, const Crs& network_crs, const Progress& progress,
                  Census& census, Findings& findings) {
  doubt_labels(band, findings);
  const std::vector<Window> near = windows_around(band, census.box(), network_crs);
  double near_cells = 0;
  for (const Window& window : near) near_cells += window.cells();
  if (near_cells > most_cells) {
    fail(Fault::too_large,
         "{}: is past the limit of {:.0f} cells. Choose a zone with --from, or clip the raster",
         band.name(), most_cells);
  }
  const Reprojection reprojection(band.crs(), network_crs, band.name());
  long double far_away = 0;
  const auto add_cell = [&](int column, int row, double count) {
    if (Shapes cell = cell_at(band, column, row); reprojection.apply(cell)) {
      census.add_at(census.beside_network(std::move(cell)), count);
    } else {
      far_away += count;
    }
  };
  for (std::size_t i = 0; i < near.size(); ++i)
    for_each_peopled_cell(band, near[i], std::span(near).first(i), progress, add_cell);
  if (!census.counts_far_away()) return;

  const bool is_atlas = whole_of(band).cells() > std::min(atlas_factor * near_cells, most_cells);
  if (!is_atlas) {
    for_each_peopled_cell(band, whole_of(band), near, progress,
                          [&](int /*column*/, int /*row*/, double count) { far_away += count; });
  }
  if (!is_atlas && far_away <= most_vehicles)
    return census.add_far_away(static_cast<double>(far_away));
  census.pass_over_far_away();
  findings.add(raster_clipped, band.name());
}

}  // namespace planarflow
