#include "rows/gdal_file.hpp"

#include <deque>

#include "common/gdal_options.hpp"
#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "common/passwords.hpp"
#include "common/vocabulary.hpp"
#include "files/file_system.hpp"
#include "files/named_sources.hpp"

namespace planarflow {
namespace {

bool is_plain_file(const std::string& path) {
  return !is_database(path) && file_exists(path) && !is_folder(path);
}

/// The start and the end of a file, without blanks.
std::string ends_of(const std::string& path) {
  constexpr std::size_t bytes_at_each_end = 1000;
  std::string ends = read_start(path, bytes_at_each_end);
  const std::unique_ptr<OpenFile> file = OpenFile::at(path);
  const std::size_t size = size_of_file(path).value_or(0);
  if (size >= bytes_at_each_end && file->seek(size - bytes_at_each_end)) {
    std::string end(bytes_at_each_end, ' ');
    ends.append(end, 0, file->read(end));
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

bool may_hold_lines(OGRLayerH layer) {
  const OGRwkbGeometryType type = gdal().OGR_GT_Flatten(gdal().OGR_L_GetGeomType(layer));
  return type == wkbUnknown || type == wkbGeometryCollection || gdal().OGR_GT_IsCurve(type) != 0 ||
         gdal().OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0;
}

}  // namespace

GdalFile::GdalFile(const std::string& path, std::string name, Reading reading, Sheets sheets)
    : path_(path), name_(std::move(name)), reading_(std::move(reading)), sheets_(sheets) {
  GdalSession::load_drivers();
  const std::string source = openable_path(path);
  const SourceGuard guard(source, name_);
  const GdalSession session;
  GdalOptions options;
  if (is_database(path)) options.set("LIST_ALL_TABLES", "YES");
  if (!reading_.format.encoding.empty() && reading_.role == Reading::Role::network)
    options.set("@ENCODING", reading_.format.encoding.c_str());
  std::deque<GdalSetting> settings;
  for (const char* key : {"OGR_XLSX_HEADERS", "OGR_XLS_HEADERS", "OGR_ODS_HEADERS"})
    settings.emplace_back(key, sheets == Sheets::as_cells ? "DISABLE" : "AUTO");

  GdalDataset dataset(gdal().GDALOpenEx(source.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR,
                                        nullptr, options.list(), nullptr));
  if (!dataset) explain_refusal(source, session.reason());
  driver_ = gdal().GDALGetDriverShortName(gdal().GDALGetDatasetDriver(dataset.get()));
  const std::vector<OGRLayerH> layers = layers_of(dataset.get());
  // A workbook's sheets and a VRT's sources are read when they are first asked for, by the settings
  // of that moment.
  for (OGRLayerH each : layers) {
    if (is_workbook() || driver_ == "OGR_VRT") gdal().OGR_L_GetLayerDefn(each);
  }
  if (is_workbook() && session.failed()) explain_refusal(source, session.reason());
  if (layers.empty()) fail("{}: has no layer. Check that it is the right file", name_);
  if (is_plain_file(source)) refuse_partial_download(source);
  files_ = take_texts(gdal().GDALGetFileList(dataset.get()));
  for (const std::string& file : files_) reading_.files.note(file);
  dataset_ = std::move(dataset);
}

GdalFile::~GdalFile() {
  const GdalSession session;
  dataset_.reset();
}

bool GdalFile::is_known(const std::string& path) {
  GdalSession::load_drivers();
  const GdalSession session;
  GDALDriverH driver = gdal().GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr);
  return driver != nullptr && std::string_view(gdal().GDALGetDriverShortName(driver)) != "CSV";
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
  const std::string named = unpacked_extension(path);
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
      gdal().GDALGetDriverByName("Parquet") == nullptr) {
    fail(
        "{}: is a Parquet file, and this system's GDAL has no Parquet driver. Use planarflow's "
        "conda package (`make conda`), which brings one from conda-forge, or save the file as "
        "GeoJSON or GeoPackage, as DuckDB and GeoPandas can",
        name_);
  }
  if (file_exists(path) && gdal().GDALIdentifyDriver(path.c_str(), nullptr) == nullptr) {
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
  const GdalSession session;
  std::vector<Summary> summaries;
  for (OGRLayerH each : layers_of(dataset_.get()))
    summaries.push_back({gdal().OGR_L_GetName(each), may_hold_lines(each)});
  return summaries;
}

OGRLayerH GdalFile::layer(const std::string& layer_name) const {
  const GdalSession session;
  OGRLayerH found = gdal().GDALDatasetGetLayerByName(dataset_.get(), layer_name.c_str());
  if (found == nullptr) {
    std::vector<std::string> names;
    for (const Summary& other : layers()) names.push_back(other.name);
    fail("{}: has no layer {}. Choose one of {}", name_, in_quotes(layer_name), listed(names));
  }
  if (is_database(path_)) reading_.files.note(database_table(path_, gdal().OGR_L_GetName(found)));
  return found;
}

// A dBASE file starts with 32 bytes, and then has 32 for each field, of which the twelfth is its
// type.
std::vector<bool> GdalFile::logical_fields(OGRLayerH layer) const {
  constexpr std::size_t entry_bytes = 32;
  constexpr std::size_t type_offset = 11;
  std::vector<bool> is_logical(field_names_of(layer).size());
  const auto table = std::ranges::find(
      files_, ascii_lowercase(gdal().OGR_L_GetName(layer)) + ".dbf", unpacked_name);
  if (table == files_.end()) return is_logical;
  const std::string header = read_start(*table, entry_bytes * (is_logical.size() + 1));
  for (std::size_t field = 0; entry_bytes * (field + 2) <= header.size(); ++field)
    is_logical[field] = header[entry_bytes * (field + 1) + type_offset] == 'L';
  return is_logical;
}

}  // namespace planarflow
