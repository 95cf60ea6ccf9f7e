#include "geo/gdal_layer.hpp"

#include <array>
#include <cmath>
#include <filesystem>
#include <utility>

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include "common/gdal_session.hpp"
#include "common/passwords.hpp"
#include "common/spatial_reference.hpp"
#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "text/memory_file.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

std::string field_text(const OGRFeature& feature, int field) {
  if (!feature.IsFieldSetAndNotNull(field)) return "";
  const OGRFieldDefn& definition = *feature.GetFieldDefnRef(field);
  if (definition.GetType() == OFTReal) {
    // The shortest text for a number is the decimal that was entered.
    const double value = feature.GetFieldAsDouble(field);
    return definition.GetSubType() == OFSTFloat32 ? fmt::format("{}", static_cast<float>(value))
                                                  : fmt::format("{}", value);
  }
  const std::string_view text = feature.GetFieldAsString(field);
  const bool is_list = definition.GetType() == OFTStringList ||
                       definition.GetType() == OFTIntegerList ||
                       definition.GetType() == OFTInteger64List;
  if (!is_list) return as_utf8(trimmed(text));
  std::string items(text.substr(text.find(':') + 1));  // GDAL writes "(2:first,second)".
  items.pop_back();
  std::ranges::replace(items, ',', ';');
  return as_utf8(items);
}

/// GDAL reads JSON only as UTF-8, and does not unpack by itself.
bool is_json_to_decode(const std::string& path, const ReadOptions& options) {
  if (is_database(path) || !file_exists(path) || std::filesystem::is_directory(path)) return false;
  const std::string name = ascii_lowercase(path);
  if (name.find("json") == std::string::npos && !path.starts_with("/vsimem")) return false;
  VSIStatBufL status{};
  if (VSIStatL(path.c_str(), &status) != 0 || VSI_ISDIR(status.st_mode)) return false;
  constexpr std::size_t preview_bytes = 64;
  const std::string start = read_start(path, preview_bytes);
  const bool is_plain =
      start.starts_with('{') && start.find('\0') == std::string::npos && options.encoding.empty();
  return !is_plain && ascii_preview(read_unpacked(path, preview_bytes)).starts_with('{');
}

}  // namespace

struct GdalLayer::State {
  GdalSession gdal;
  std::string name;
  DecimalMark decimal_mark = DecimalMark::detect;
  std::optional<MemoryFile> decoded;
  GDALDatasetUniquePtr dataset;
  OGRLayer* layer = nullptr;
  std::unique_ptr<OGRCoordinateTransformation> reprojection;
  OGRFeatureUniquePtr feature;
  std::int64_t features_read = 0;
  std::int64_t feature_count = -1;                ///< Negative where counting would mean reading.
  std::vector<std::optional<std::string>> cells;  ///< Filled when first asked for.
};

GdalLayer::GdalLayer(const std::string& path, const std::string& name, const ReadOptions& options)
    : state_(std::make_unique<State>()) {
  state_->name = without_passwords(name);
  state_->decimal_mark = options.decimal_mark;
  GdalSession::load_drivers();
  std::string source = path;
  if (is_json_to_decode(path, options)) {
    Findings unused;
    source = state_->decoded
                 .emplace(decode_text(read_bytes(path), name, options.encoding, unused), ".geojson")
                 .path();
  }
  CPLStringList open_options;
  if (is_database(path)) open_options.SetNameValue("LIST_ALL_TABLES", "YES");
  if (ascii_lowercase(path).ends_with(".csv")) {
    open_options.SetNameValue("X_POSSIBLE_NAMES", "x,lon,lng,longitude")
        .SetNameValue("Y_POSSIBLE_NAMES", "y,lat,latitude");
  }
  if (!options.encoding.empty()) open_options.SetNameValue("@ENCODING", options.encoding.c_str());
  state_->dataset.reset(GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR,
                                          nullptr, open_options.List()));
  if (!state_->dataset && is_database(path))
    fail("{}: cannot connect: {}", state_->name, connection_complaint(state_->gdal.reason()));
  if (!state_->dataset && file_exists(path) &&
      GDALIdentifyDriver(source.c_str(), nullptr) == nullptr) {
    fail(
        "{}: is not a network in a known format. Give OpenStreetMap data, a GIS layer, an edge "
        "table (.csv), TNTP, "
        "GMNS, GraphML or DIMACS",
        state_->name);
  }
  if (!state_->dataset) {
    fail(
        "{}: cannot be read as a GIS layer ({}). Check the path, its --encoding, and that it is "
        "whole",
        state_->name, state_->gdal.reason());
  }
  if (state_->dataset->GetLayerCount() == 0)
    fail("{}: has no layer. Check that it is the right file", state_->name);
  open_layer(state_->dataset->GetLayer(0)->GetName());
}

GdalLayer::~GdalLayer() = default;

std::string GdalLayer::driver() const {
  return state_->dataset->GetDriverName();
}

std::vector<GdalLayer::Summary> GdalLayer::layers() const {
  std::vector<Summary> summaries;
  for (OGRLayer* layer : state_->dataset->GetLayers()) {
    const OGRwkbGeometryType type = wkbFlatten(layer->GetGeomType());
    summaries.push_back({layer->GetName(), type == wkbUnknown || type == wkbGeometryCollection ||
                                               OGR_GT_IsCurve(type) != 0 ||
                                               OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0});
  }
  return summaries;
}

void GdalLayer::open_layer(const std::string& layer_name) {
  state_->feature.reset();
  state_->layer = state_->dataset->GetLayerByName(layer_name.c_str());
  if (state_->layer == nullptr) {
    std::vector<std::string> names;
    for (const Summary& layer : layers()) names.push_back(printable(layer.name));
    fail("{}: has no layer {}. Choose one of {}", state_->name, in_quotes(layer_name),
         fmt::join(names, ", "));
  }
  const OGRFeatureDefn& fields = *state_->layer->GetLayerDefn();
  std::vector<std::string> names;
  names.reserve(fields.GetFieldCount());
  for (int i = 0; i < fields.GetFieldCount(); ++i) {
    names.push_back(as_utf8(fields.GetFieldDefn(i)->GetNameRef()));
  }
  // A database hides its key from the fields, and that key is often the `id` column.
  const std::string key = state_->layer->GetFIDColumn();
  if (!key.empty() && fields.GetFieldIndex(key.c_str()) < 0) names.push_back(key);
  name_columns(std::move(names));
  state_->features_read = 0;
  state_->feature_count = state_->layer->GetFeatureCount(/*bForce=*/FALSE);
  state_->gdal.forget();
}

void GdalLayer::filter(const std::string& clause) {
  if (state_->layer->SetAttributeFilter(clause.c_str()) != OGRERR_NONE || state_->gdal.failed()) {
    fail("{}: --where {} fails ({}). Its fields are: {}", state_->name, in_quotes(clause),
         state_->gdal.reason(), column_list());
  }
  state_->feature_count = -1;
}

bool GdalLayer::has_geometry() const {
  return state_->layer->GetGeomType() != wkbNone;
}

std::string GdalLayer::crs() const {
  return definition_of(state_->layer->GetSpatialRef());
}

void GdalLayer::reproject_to(const Crs& target) {
  state_->reprojection.reset();
  const std::string own = crs();
  if (own.empty() || !target.known() || own == target.definition) return;
  state_->reprojection = transformation(own, target.definition);
  if (!state_->reprojection) {
    fail("{}: cannot be reprojected to the network's CRS. Save it in that CRS", state_->name);
  }
}

bool GdalLayer::next_feature() {
  state_->feature.reset(state_->layer->GetNextFeature());
  const bool ends_early = !state_->feature && state_->features_read < state_->feature_count &&
                          driver() == "FlatGeobuf";  // It does not notice by itself.
  if (state_->gdal.failed() || ends_early) {
    fail("{}: cannot be read past feature {} ({}). Fetch or export it again", state_->name,
         state_->features_read, ends_early ? "it is cut short" : state_->gdal.reason());
  }
  ++state_->features_read;
  state_->cells.assign(column_names().size(), std::nullopt);
  return state_->feature != nullptr;
}

double GdalLayer::share_read() const {
  if (state_->feature_count <= 0) return 0;
  return static_cast<double>(state_->features_read) / static_cast<double>(state_->feature_count);
}

std::int64_t GdalLayer::feature_id() const {
  const std::int64_t id = state_->feature->GetFID();
  return id == OGRNullFID ? state_->features_read : id;
}

Shapes GdalLayer::shapes() const {
  const OGRGeometry* geometry = state_->feature->GetGeometryRef();
  if (geometry == nullptr) return {};
  OGRGeometryUniquePtr moved;
  if (state_->reprojection) {
    moved.reset(geometry->clone());
    if (moved->transform(state_->reprojection.get()) != OGRERR_NONE) {
      fail("{}: cannot be reprojected ({}). Check the layer's CRS", place(), state_->gdal.reason());
    }
  }
  Shapes shapes = shapes_of(moved ? *moved : *geometry);
  if (!shapes.are_finite()) {
    fail("{}: has a coordinate that is not a number. Repair or remove it", place());
  }
  return shapes;
}

std::string GdalLayer::place() const {
  return state_->feature ? fmt::format("{}, feature {}", state_->name, feature_id()) : state_->name;
}

std::string_view GdalLayer::cell(std::size_t column) const {
  std::optional<std::string>& text = state_->cells[column];
  if (!text) {
    const int field = static_cast<int>(column);
    text = field < state_->feature->GetFieldCount() ? field_text(*state_->feature, field)
                                                    : std::to_string(feature_id());
  }
  return *text;
}

DecimalMark GdalLayer::decimal_mark(std::size_t column, std::string_view value) const {
  const bool is_text =
      static_cast<int>(column) < state_->feature->GetFieldCount() &&
      state_->feature->GetFieldDefnRef(static_cast<int>(column))->GetType() == OFTString;
  if (!is_text) return DecimalMark::point;
  if (state_->decimal_mark != DecimalMark::detect) return state_->decimal_mark;
  return value.find('.') == std::string_view::npos ? DecimalMark::detect : DecimalMark::point;
}

}  // namespace planarflow
