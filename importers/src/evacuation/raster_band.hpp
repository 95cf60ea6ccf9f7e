#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/gdal_session.hpp"
#include "files/named_sources.hpp"
#include "geo/geometry.hpp"
#include "text/text_file.hpp"

namespace planarflow {

/// The path under which GDAL reads the input as a raster, which may lie in an archive. Empty if it
/// is none. A file that has layers too is a raster only if the field is the number of a band.
std::string raster_path(const std::string& input, const std::string& field);

/// One band of a raster. All of this throws planar::Error.
class RasterBand {
 public:
  /// `wanted` is a band's number or name. In a file of several variables it is one of those, or
  /// VARIABLE:BAND. `name` is the path that the user gave.
  RasterBand(const std::string& path, std::string name, const std::string& wanted,
             const Reading& reading);

  const std::string& name() const { return name_; }
  const std::string& crs() const { return crs_; }  ///< Empty if it names none.
  int columns() const { return gdal().GDALGetRasterXSize(dataset_.get()); }
  int rows() const { return gdal().GDALGetRasterYSize(dataset_.get()); }
  std::string unit() const;
  /// What the file calls the band and its unit. There may be none.
  std::vector<std::string> labels() const;

  /// Between coordinates, and columns and rows.
  Point to_ground(Point cell) const;
  Point to_cell(Point ground) const;

  /// A cell that its mask or no-data value hides is NaN.
  std::vector<double> values_in(int row, int first_column, int width) const;

 private:
  void open(const std::string& path, const Reading& reading);
  void choose_band(const std::string& wanted, std::string_view form);
  void find_crs(const Reading& reading);

  GdalSession session_;
  std::string name_;
  SourceGuard guard_;  ///< A VRT opens its sources as its cells are read.
  GdalDataset dataset_;
  GDALRasterBandH band_ = nullptr;
  std::array<double, 6> to_ground_{};
  std::array<double, 6> to_cell_{};
  std::string crs_;
};

}  // namespace planarflow
