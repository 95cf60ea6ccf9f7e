#include "evacuation/raster_band.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "common/gdal_values.hpp"
#include "common/passwords.hpp"
#include "files/file_bytes.hpp"
#include "files/file_system.hpp"
#include "rows/table_file.hpp"

namespace planarflow {
namespace {

constexpr FindingKind raster_without_crs{
    "raster_without_crs", "a raster names no CRS, so it is taken to be in the network's",
    "If it is not, give it one with gdal_edit -a_srs, or put its .prj file beside it"};

GdalDataset open_raster(const std::string& path) {
  GdalSession::load_drivers();
  return GdalDataset(gdal().GDALOpenEx(path.c_str(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR,
                                       nullptr, nullptr, nullptr));
}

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

/// The rasters in a file that has no bands of its own, as netCDF with several variables.
struct RasterVariables {
  std::vector<std::string> names;
  std::vector<std::string> paths;
};

RasterVariables variables_of(GDALDatasetH file) {
  RasterVariables variables;
  while (gdal().GDALGetRasterCount(file) == 0) {
    std::string path = metadata_item(
        file, fmt::format("SUBDATASET_{}_NAME", variables.paths.size() + 1), "SUBDATASETS");
    if (path.empty()) break;
    std::string& name = variables.names.emplace_back(path.substr(path.rfind(':') + 1));
    name.erase(0, name.find_first_not_of('/'));
    variables.paths.push_back(std::move(path));
  }
  return variables;
}

/// Its description, else the name of its variable, else nothing.
std::string name_of_band(GDALRasterBandH band) {
  const std::string description = gdal().GDALGetDescription(band);
  return description.empty() ? metadata_item(band, "NETCDF_VARNAME") : description;
}

/// The index of the one that is wanted: by its name, its number, or as the only one.
std::size_t chosen_among(std::vector<std::string> names, const std::string& wanted,
                         std::string_view noun, const std::string& file, std::string_view form) {
  if (wanted.empty() && names.size() == 1) return 0;
  for (const std::size_t index : ColumnNames(names).spelling(wanted)) {
    if (std::ranges::count(names, names[index]) == 1) return index;
  }
  if (const std::int64_t number = parse_integer(wanted).value_or(0);
      number >= 1 && number <= std::ssize(names))
    return number - 1;
  const std::vector<std::string> own = names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (own[i].empty() || std::ranges::count(own, own[i]) > 1) names[i] = std::to_string(i + 1);
  }
  fail("{}: has {}. Name one of its {}s, as in {}: {}", file,
       wanted.empty() ? fmt::format("several {}s", noun)
                      : fmt::format("no {} {}", noun, in_quotes(wanted)),
       noun, form, listed(names));
}

Point transformed(const std::array<double, 6>& by, Point point) {
  return {by[0] + by[1] * point.x + by[2] * point.y, by[3] + by[4] * point.x + by[5] * point.y};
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
  const SourceGuard guard(input, input);
  const GdalDataset raster = std::filesystem::is_fifo(input) ? nullptr : open_raster(input);
  const bool has_cells =
      raster &&
      (gdal().GDALGetRasterCount(raster.get()) > 0 || !variables_of(raster.get()).names.empty()) &&
      std::string_view(gdal().GDALGetDriverShortName(gdal().GDALGetDatasetDriver(raster.get()))) !=
          "XYZ";
  return has_cells && (parse_integer(field) || !has_layers(input)) ? input : "";
}

RasterBand::RasterBand(const std::string& path, std::string name, const std::string& wanted,
                       const Reading& reading)
    : name_(std::move(name)), guard_(path, name_) {
  reading.files.note(name_);
  open(path, reading);
  if (const auto [names, paths] = variables_of(dataset_.get()); !names.empty()) {
    const std::size_t colon = wanted.find(':');
    open(paths[chosen_among(names, wanted.substr(0, colon), "variable", name_, "FILE@NAME")],
         reading);
    choose_band(colon == std::string::npos ? "" : wanted.substr(colon + 1), "FILE@NAME:BAND");
  } else {
    choose_band(wanted, "FILE@BAND");
  }
  if (gdal().GDALGetGeoTransform(dataset_.get(), to_ground_.data()) != CE_None ||
      gdal().GDALInvGeoTransform(to_ground_.data(), to_cell_.data()) == 0)
    fail("{}: does not say where it lies. Georeference it, or add its world file", name_);
  find_crs(reading);
}

void RasterBand::open(const std::string& path, const Reading& reading) {
  dataset_ = open_raster(path);
  if (!dataset_)
    fail("{}: cannot be read as a raster ({}). Check that it is whole", name_, session_.reason());
  for (const std::string& file : take_texts(gdal().GDALGetFileList(dataset_.get())))
    reading.files.note(file);
}

void RasterBand::choose_band(const std::string& wanted, std::string_view form) {
  std::vector<std::string> names;
  for (int number = 1; number <= gdal().GDALGetRasterCount(dataset_.get()); ++number)
    names.push_back(name_of_band(gdal().GDALGetRasterBand(dataset_.get(), number)));
  const std::size_t index = chosen_among(std::move(names), wanted, "band", name_, form);
  band_ = gdal().GDALGetRasterBand(dataset_.get(), static_cast<int>(index) + 1);
}

// GDAL misses the .prj of a packed file, and gives no CRS for netCDF's plain longitudes.
void RasterBand::find_crs(const Reading& reading) {
  crs_ = definition_of(gdal().GDALGetSpatialRef(dataset_.get()));
  if (crs_.empty()) crs_ = crs_beside(name_, reading);
  for (const char* axis : {"lon#units", "longitude#units"}) {
    if (crs_.empty() && metadata_item(dataset_.get(), axis).starts_with("degree"))
      crs_ = Crs::wgs84().definition;
  }
  if (crs_.empty()) reading.findings.add(raster_without_crs, name_);
}

std::vector<std::string> RasterBand::labels() const {
  std::vector labels{name_of_band(band_), metadata_item(band_, "long_name"), unit()};
  // GDAL makes up such names when it writes netCDF.
  std::erase_if(labels, [](std::string_view label) {
    return label.empty() || label == "Band1" || label.starts_with("GDAL Band");
  });
  return labels;
}

std::string RasterBand::unit() const {
  const std::string own = gdal().GDALGetRasterUnitType(band_);
  return own.empty() ? metadata_item(band_, "units") : own;
}

Point RasterBand::to_ground(Point cell) const {
  return transformed(to_ground_, cell);
}

Point RasterBand::to_cell(Point ground) const {
  return transformed(to_cell_, ground);
}

std::vector<double> RasterBand::values_in(int row, int first_column, int width) const {
  const auto read = [&](GDALRasterBandH band, GDALDataType type, void* cells) {
    if (width > 0 && gdal().GDALRasterIO(band, GF_Read, first_column, row, width, 1, cells, width,
                                         1, type, 0, 0) != CE_None)
      fail("{}: row {} cannot be read ({}). Check that it is whole", name_, row, session_.reason());
  };
  std::vector<double> values(width);
  std::vector<std::uint8_t> mask(width);
  read(band_, GDT_Float64, values.data());
  read(gdal().GDALGetMaskBand(band_), GDT_Byte, mask.data());
  const double scale = gdal().GDALGetRasterScale(band_, nullptr);
  const double offset = gdal().GDALGetRasterOffset(band_, nullptr);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = mask[i] == 0 ? NAN : values[i] * scale + offset;
  return values;
}

}  // namespace planarflow
