#include "rows/gdal_file.hpp"

#include <deque>
#include <filesystem>

#include <ogrsf_frmts.h>

#include "common/gdal_session.hpp"
#include "common/passwords.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

bool is_plain_file(const std::string& path) {
  return !is_database(path) && file_exists(path) && !is_folder(path);
}

/// The start and the end of a file, without blanks.
std::string ends_of(const std::string& path) {
  constexpr std::size_t bytes_at_each_end = 1000;
  std::string ends = read_start(path, bytes_at_each_end);
  const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(VSIFOpenL(path.c_str(), "rb"),
                                                              VSIFCloseL);
  if (file && ends.size() == bytes_at_each_end && VSIFSeekL(file.get(), 0, SEEK_END) == 0 &&
      VSIFSeekL(file.get(), VSIFTellL(file.get()) - bytes_at_each_end, SEEK_SET) == 0) {
    std::string end(bytes_at_each_end, ' ');
    ends.append(end, 0, VSIFReadL(end.data(), 1, end.size(), file.get()));
  }
  std::erase_if(ends, [](unsigned char byte) { return byte <= ' '; });
  return ends;
}

/// The number after the key, in JSON or XML.
std::optional<std::int64_t> count_after(std::string_view text, std::string_view key) {
  if (!contains(text, key)) return std::nullopt;
  text.remove_prefix(text.find(key) + key.size());
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("\"=:")));
  return parse_integer(text.substr(0, text.find_first_not_of("0123456789")));
}

}  // namespace

GdalFile::GdalFile(const std::string& path, std::string name, Reading reading, Sheets sheets)
    : path_(path), name_(std::move(name)), reading_(std::move(reading)) {
  GdalSession::load_drivers();
  const std::string source = openable_path(path);
  const GdalSession gdal;
  CPLStringList options;
  if (is_database(path)) options.SetNameValue("LIST_ALL_TABLES", "YES");
  if (!reading_.format.encoding.empty() && reading_.role == Reading::Role::network)
    options.SetNameValue("@ENCODING", reading_.format.encoding.c_str());
  std::deque<CPLConfigOptionSetter> settings;
  for (const char* key : {"OGR_XLSX_HEADERS", "OGR_XLS_HEADERS", "OGR_ODS_HEADERS"})
    settings.emplace_back(key, sheets == Sheets::as_cells ? "DISABLE" : "AUTO", false);

  GDALDatasetUniquePtr dataset(GDALDataset::Open(
      source.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr, options.List()));
  if (!dataset) explain_refusal(source, gdal.reason());
  driver_ = dataset->GetDriverName();
  // A workbook's sheets are parsed when they are first asked for, by the settings of that moment.
  for (OGRLayer* each : dataset->GetLayers()) {
    if (is_workbook()) each->GetLayerDefn();
  }
  if (is_workbook() && gdal.failed()) explain_refusal(source, gdal.reason());
  if (dataset->GetLayerCount() == 0)
    fail("{}: has no layer. Check that it is the right file", name_);
  if (is_plain_file(source)) refuse_partial_download(source);
  const CPLStringList files(dataset->GetFileList());
  for (int i = 0; i < files.size(); ++i) reading_.files.note(files_.emplace_back(files[i]));
  dataset_ = dataset.release();
}

GdalFile::~GdalFile() {
  const GdalSession gdal;
  GDALClose(dataset_);
}

bool GdalFile::is_known(const std::string& path) {
  GdalSession::load_drivers();
  const GdalSession gdal;
  GDALDriverH driver = GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr);
  return driver != nullptr && std::string_view(GDALGetDriverShortName(driver)) != "CSV";
}

// GDAL does not unpack by itself, reads JSON only as UTF-8, and knows some formats only by name.
std::string GdalFile::openable_path(const std::string& path) {
  if (!is_plain_file(path)) return path;
  const std::string start = read_start(path, preview_bytes);
  const std::string unpacked = read_unpacked(path, preview_bytes);
  const bool is_plain_json = start.starts_with('{') && start.find('\0') == std::string::npos &&
                             reading_.format.encoding.empty();
  if (!is_plain_json && ascii_preview(unpacked.substr(0, 64)).starts_with('{'))
    return held_.emplace(read_text(path, name_, reading_), ".geojson").path();
  const std::string named = std::filesystem::path(unpacked_name(path)).extension();
  const std::string_view own = extension_by_content(unpacked);
  const bool is_misnamed = (own == ".xlsx" || own == ".ods") && own != named;
  if (!is_packed(start) && !is_misnamed) return path;
  return held_.emplace(read_bytes(path), own.empty() ? named : own).path();
}

// A server that gives only the first page of its features says so beside them.
void GdalFile::refuse_partial_download(const std::string& path) const {
  if (!contains(driver_, "JSON") && driver_ != "GML") return;
  const std::string ends = ends_of(path);
  const std::int64_t returned = count_after(ends, "numberReturned").value_or(INT64_MAX);
  if (contains(ends, R"("exceededTransferLimit":true)") ||
      count_after(ends, "numberMatched") > returned) {
    fail(
        "{}: is incomplete: its server gave only a part of the features. Fetch all pages, as "
        "ogr2ogr does",
        name_);
  }
}

void GdalFile::explain_refusal(const std::string& path, const std::string& reason) const {
  if (is_database(path)) fail("{}: cannot connect: {}", name_, connection_complaint(reason));
  if (is_plain_file(path) && read_start(path, 4) == "PAR1" &&
      GDALGetDriverByName("Parquet") == nullptr) {
    fail(
        "{}: is a Parquet file, and this system's GDAL has no Parquet driver. Build with a GDAL "
        "that has one, such as conda-forge's with libgdal-arrow-parquet, or save the file as "
        "GeoJSON or GeoPackage, as DuckDB and GeoPandas can",
        name_);
  }
  if (file_exists(path) && GDALIdentifyDriver(path.c_str(), nullptr) == nullptr) {
    fail(
        "{}: is not in a known format. Give OpenStreetMap data, a GIS layer, a table (.csv or "
        ".xlsx), TNTP, GMNS, MATSim, GraphML or DIMACS",
        name_);
  }
  fail(
      "{}: cannot be read as a GIS layer ({}). Check the path, its --encoding, and that it is "
      "whole",
      name_, reason);
}

std::vector<GdalFile::Summary> GdalFile::layers() const {
  const GdalSession gdal;
  std::vector<Summary> summaries;
  for (OGRLayer* each : dataset_->GetLayers()) {
    const OGRwkbGeometryType type = wkbFlatten(each->GetGeomType());
    summaries.push_back({each->GetName(), type == wkbUnknown || type == wkbGeometryCollection ||
                                              OGR_GT_IsCurve(type) != 0 ||
                                              OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0});
  }
  return summaries;
}

OGRLayer& GdalFile::layer(const std::string& layer_name) const {
  const GdalSession gdal;
  OGRLayer* found = dataset_->GetLayerByName(layer_name.c_str());
  if (found == nullptr) {
    std::vector<std::string> names;
    for (const Summary& other : layers()) names.push_back(other.name);
    fail("{}: has no layer {}. Choose one of {}", name_, in_quotes(layer_name), listed(names));
  }
  if (is_database(path_)) reading_.files.note(database_table(path_, found->GetName()));
  return *found;
}

// A dBASE file starts with 32 bytes, and then has 32 for each field, of which the twelfth is its
// type.
std::vector<bool> GdalFile::logical_fields(OGRLayer& layer) const {
  constexpr std::size_t entry_bytes = 32;
  constexpr std::size_t type_offset = 11;
  std::vector<bool> is_logical(layer.GetLayerDefn()->GetFieldCount());
  const auto table =
      std::ranges::find(files_, ascii_lowercase(layer.GetName()) + ".dbf", unpacked_name);
  if (table == files_.end()) return is_logical;
  const std::string header = read_start(*table, entry_bytes * (is_logical.size() + 1));
  for (std::size_t field = 0; entry_bytes * (field + 2) <= header.size(); ++field)
    is_logical[field] = header[entry_bytes * (field + 1) + type_offset] == 'L';
  return is_logical;
}

}  // namespace planarflow
