#include "evacuation/raster.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "common/passwords.hpp"
#include "files/file_bytes.hpp"
#include "files/file_system.hpp"
#include "records/record.hpp"

namespace planarflow {
namespace {

/// Reading them takes about a minute.
constexpr double most_cells = 2e9;

constexpr FindingKind raster_without_crs{
    "raster_without_crs", "a raster names no CRS, so it is taken to be in the network's",
    "If it is not, give it one with gdal_edit -a_srs, or put its .prj file beside it"};

GdalDataset open_raster(const std::string& path) {
  GdalSession::load_drivers();
  return GdalDataset(gdal().GDALOpenEx(path.c_str(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR,
                                       nullptr, nullptr, nullptr));
}

/// Columns and rows; the last ones are past the end.
struct Window {
  int first_column = 0;
  int last_column = 0;
  int first_row = 0;
  int last_row = 0;
};

class Raster {
 public:
  Raster(const std::string& path, const std::string& name, const Reading& reading)
      : name_(name), dataset_(open_raster(path)) {
    if (!dataset_)
      fail("{}: cannot be read as a raster ({}). Check that it is whole", name, session_.reason());
    for (const std::string& file : take_texts(gdal().GDALGetFileList(dataset_.get())))
      reading.files.note(file);
    if (gdal().GDALGetGeoTransform(dataset_.get(), to_ground_.data()) != CE_None ||
        gdal().GDALInvGeoTransform(to_ground_.data(), to_cells_.data()) == 0)
      fail("{}: does not say where it lies. Georeference it, or add its world file", name);
    crs_ = definition_of(gdal().GDALGetSpatialRef(dataset_.get()));
    if (crs_.empty()) reading.findings.add(raster_without_crs, name);
    whole_ = {0, gdal().GDALGetRasterXSize(dataset_.get()), 0,
              gdal().GDALGetRasterYSize(dataset_.get())};
  }

  void choose_band(const std::string& wanted) {
    const int count = gdal().GDALGetRasterCount(dataset_.get());
    std::vector<std::string> bands;
    for (int number = 1; number <= count; ++number) {
      band_ = gdal().GDALGetRasterBand(dataset_.get(), number);
      const std::string description = gdal().GDALGetDescription(band_);
      if (wanted.empty() ? count == 1 : wanted == description || parse_integer(wanted) == number)
        return;
      bands.push_back(description.empty() ? std::to_string(number) : description);
    }
    fail("{}: has {}. Name one of its bands after an @: {}", name_,
         wanted.empty() ? "several bands" : "no band " + in_quotes(wanted), listed(bands));
  }

  void count(const Crs& network_crs, const Progress& progress, Census& census) {
    const Window near = window_around(census.box(), network_crs);
    const Window read = census.counts_far_away() ? whole_ : near;
    if (1.0 * (read.last_row - read.first_row) * (read.last_column - read.first_column) >
        most_cells) {
      fail(Fault::too_large,
           "{}: is past the limit of {:.0f} cells. Choose a zone with --from, or clip the raster",
           name_, most_cells);
    }
    const Reprojection reprojection(crs_, network_crs, name_);
    long double far_away = 0;
    for (int row = read.first_row; row < read.last_row; ++row) {
      if (progress)
        progress("reading people", 1.0 * (row - read.first_row) / (read.last_row - read.first_row));
      for (int column = read.first_column; const double people : people_in(row, read)) {
        const bool is_near = near.first_row <= row && row < near.last_row &&
                             near.first_column <= column && column < near.last_column;
        Shapes cell = is_near && people > 0 ? cell_at(column, row) : Shapes();
        if (!cell.polygons.empty() && reprojection.apply(cell)) {
          census.add_at(cell, people);
        } else if (census.counts_far_away()) {
          far_away += people;
        }
        ++column;
      }
    }
    census.add_far_away(static_cast<double>(far_away));
  }

 private:
  using Affine = std::array<double, 6>;

  static Point moved(const Affine& by, Point point) {
    return {by[0] + by[1] * point.x + by[2] * point.y, by[3] + by[4] * point.x + by[5] * point.y};
  }

  Shapes cell_at(double column, double row) const {
    Polyline ring;
    for (const Point corner : {Point{0, 0}, Point{1, 0}, Point{1, 1}, Point{0, 1}, Point{0, 0}})
      ring.push_back(moved(to_ground_, {column + corner.x, row + corner.y}));
    return {.polygons = {{std::move(ring)}}};
  }

  /// A box bends on its way to another CRS, so a grid of points stands for it.
  Window window_around(const Box& box, const Crs& network_crs) const {
    constexpr int lines = 16;
    constexpr double spare_cells = 2;
    Shapes grid;
    for (int across = 0; across <= lines; ++across) {
      for (int up = 0; up <= lines; ++up) {
        grid.points.push_back({std::lerp(box.low.x, box.high.x, 1.0 * across / lines),
                               std::lerp(box.low.y, box.high.y, 1.0 * up / lines)});
      }
    }
    if (!Reprojection(network_crs.definition, Crs{crs_}, name_).apply(grid)) return whole_;
    for (Point& point : grid.points) point = moved(to_cells_, point);
    const auto [low, high] = bounding_box(grid.points);
    const auto within = [](double cell, int count) {
      return static_cast<int>(std::clamp<double>(cell, 0, count));
    };
    return {within(low.x - spare_cells, whole_.last_column),
            within(high.x + spare_cells, whole_.last_column),
            within(low.y - spare_cells, whole_.last_row),
            within(high.y + spare_cells, whole_.last_row)};
  }

  template <class Value>
  std::vector<Value> cells_of(GDALRasterBandH band, GDALDataType type, int row,
                              Window window) const {
    const int width = window.last_column - window.first_column;
    std::vector<Value> cells(width);
    if (width > 0 && gdal().GDALRasterIO(band, GF_Read, window.first_column, row, width, 1,
                                         cells.data(), width, 1, type, 0, 0) != CE_None)
      fail("{}: row {} cannot be read ({}). Check that it is whole", name_, row, session_.reason());
    return cells;
  }

  std::vector<double> people_in(int row, Window window) const {
    std::vector<double> people = cells_of<double>(band_, GDT_Float64, row, window);
    const auto mask = cells_of<std::uint8_t>(gdal().GDALGetMaskBand(band_), GDT_Byte, row, window);
    const double scale = gdal().GDALGetRasterScale(band_, nullptr);
    const double offset = gdal().GDALGetRasterOffset(band_, nullptr);
    for (std::size_t i = 0; i < people.size(); ++i) {
      people[i] = mask[i] == 0 || std::isnan(people[i]) ? 0 : people[i] * scale + offset;
      if (people[i] >= 0 && std::isfinite(people[i])) continue;
      fail(
          "{}, row {}, column {}: the count {} is {}. If it marks empty cells, declare it with "
          "gdal_edit -a_nodata",
          name_, row, window.first_column + i, people[i],
          people[i] < 0 ? "negative" : "not finite");
    }
    return people;
  }

  GdalSession session_;
  const std::string& name_;
  GdalDataset dataset_;
  GDALRasterBandH band_ = nullptr;
  Affine to_ground_{};
  Affine to_cells_{};
  std::string crs_;
  Window whole_;
};

bool has_layers(const std::string& path) {
  const GdalDataset file(
      gdal().GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
  return file && gdal().GDALDatasetGetLayerCount(file.get()) > 0;
}

bool is_named_like_a_raster(const std::string& path) {
  return is_one_of(unpacked_extension(path),
                   {".tif", ".tiff", ".asc", ".img", ".bil", ".flt", ".nc"}) &&
         !path.starts_with("__MACOSX");
}

}  // namespace

std::string raster_path(const std::string& input, const std::string& field) {
  // GDAL would take a table of points for a grid.
  if (is_database(input) || !file_exists(input) ||
      is_one_of(unpacked_extension(input), {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}))
    return "";
  const GdalSession session;
  if (unpacked_extension(input) == ".zip") {
    const std::string archive = "/vsizip/{" + input + "}";
    std::vector<std::string> files = take_texts(gdal().VSIReadDirRecursive(archive.c_str()));
    std::erase_if(files, std::not_fn(is_named_like_a_raster));
    if (files.size() > 1)
      fail("{}: holds several rasters. Unpack the right one of {}", input, listed(files));
    return files.empty() ? "" : archive + "/" + files.front();
  }
  if (is_named_like_a_raster(input))
    return ascii_lowercase(input).ends_with(".gz") ? "/vsigzip/" + input : input;
  const GdalDataset raster = std::filesystem::is_fifo(input) ? nullptr : open_raster(input);
  const bool has_cells =
      raster && gdal().GDALGetRasterCount(raster.get()) > 0 &&
      std::string_view(gdal().GDALGetDriverShortName(gdal().GDALGetDatasetDriver(raster.get()))) !=
          "XYZ";
  return has_cells && (parse_integer(field) || !has_layers(input)) ? input : "";
}

void count_raster(const std::string& path, const std::string& name, const std::string& band,
                  const Crs& network_crs, const Reading& reading, const Progress& progress,
                  Census& census) {
  reading.files.note(name);
  Raster raster(path, name, reading);
  raster.choose_band(band);
  raster.count(network_crs, progress, census);
}

}  // namespace planarflow
