#include "rows/gdal_layer.hpp"

#include <ogrsf_frmts.h>

#include "common/gdal_session.hpp"
#include "common/spatial_reference.hpp"
#include "common/unicode.hpp"
#include "text/csv_scanner.hpp"

namespace planarflow {
namespace {

std::string list_text(const OGRFeature& feature, int field) {
  const std::unique_ptr<char, decltype(&VSIFree)> json(feature.GetFieldAsSerializedJSon(field),
                                                       VSIFree);
  return json ? as_utf8(json.get()) : "";
}

std::string field_text(const OGRFeature& feature, int field, bool is_logical) {
  if (!feature.IsFieldSetAndNotNull(field)) return "";
  const OGRFieldDefn& definition = *feature.GetFieldDefnRef(field);
  const OGRFieldType type = definition.GetType();
  if (type == OFTReal) {
    // The shortest text for a number is the decimal that was entered.
    const double value = feature.GetFieldAsDouble(field);
    return definition.GetSubType() == OFSTFloat32 ? fmt::format("{}", static_cast<float>(value))
                                                  : fmt::format("{}", value);
  }
  if (type == OFTStringList || type == OFTIntegerList || type == OFTInteger64List ||
      type == OFTRealList)
    return list_text(feature, field);
  const std::string_view text = trimmed(feature.GetFieldAsString(field));
  if (!is_logical && definition.GetSubType() != OFSTBoolean) return as_utf8(text);
  const std::optional<bool> truth = parse_truth(text);
  return truth ? fmt::to_string(*truth) : "";
}

/// A workbook stores 0.1 as 0.10000000000000001, and shows 15 digits.
std::string as_a_spreadsheet_shows(std::string_view text) {
  constexpr std::size_t longest_shown = 16;
  const std::optional<double> number =
      text.size() > longest_shown && contains(text, ".") ? parse_double(text) : std::nullopt;
  return number ? fmt::format("{:.15g}", *number) : std::string(text);
}

}  // namespace

GdalLayer::GdalLayer(const GdalFile& file, const std::string& layer_name)
    : file_(file), layer_(file.layer(layer_name)) {
  const GdalSession gdal;
  const OGRFeatureDefn& fields = *layer_.GetLayerDefn();
  std::vector<std::string> names;
  names.reserve(fields.GetFieldCount());
  for (int i = 0; i < fields.GetFieldCount(); ++i)
    names.push_back(as_utf8(fields.GetFieldDefn(i)->GetNameRef()));
  // A database hides its key from the fields, and that key is often the `id` column.
  const std::string key = layer_.GetFIDColumn();
  if (!key.empty() && fields.GetFieldIndex(key.c_str()) < 0) names.push_back(key);
  name_columns(std::move(names));
  is_logical_ = file.logical_fields(layer_);
  feature_count_ = layer_.GetFeatureCount(/*bForce=*/FALSE);
  layer_.ResetReading();
}

GdalLayer::~GdalLayer() = default;

void GdalLayer::filter(const std::string& condition) {
  const GdalSession gdal;
  if (layer_.SetAttributeFilter(condition.c_str()) != OGRERR_NONE || gdal.failed()) {
    fail("{}: --where {} fails ({}). Its fields are: {}", file_.name(), in_quotes(condition),
         gdal.reason(), column_list());
  }
  layer_.ResetReading();
  feature_.reset();
  features_read_ = 0;
  feature_count_ = -1;
}

bool GdalLayer::has_geometry() const {
  return layer_.GetGeomType() != wkbNone || Rows::has_geometry();
}

std::string GdalLayer::crs() const {
  const GdalSession gdal;
  return definition_of(layer_.GetSpatialRef());
}

bool GdalLayer::next_row() {
  const GdalSession gdal;
  feature_.reset(layer_.GetNextFeature());
  const bool ends_early = !feature_ && features_read_ < feature_count_ &&
                          file_.driver() == "FlatGeobuf";  // It does not notice by itself.
  if (gdal.failed() || ends_early) {
    fail("{}: cannot be read past feature {} ({}). Fetch or export it again", file_.name(),
         features_read_, gdal.failed() ? gdal.reason() : "it is cut short");
  }
  ++features_read_;
  cells_.assign(column_names().size(), std::nullopt);
  return feature_ != nullptr;
}

double GdalLayer::share_read() const {
  if (feature_count_ <= 0) return 0;
  return static_cast<double>(features_read_) / static_cast<double>(feature_count_);
}

std::int64_t GdalLayer::feature_id() const {
  return feature_->GetFID() == OGRNullFID ? features_read_ : feature_->GetFID();
}

std::string GdalLayer::row_id() const {
  return std::to_string(feature_id());
}

Shapes GdalLayer::shapes() const {
  const OGRGeometry* geometry = feature_->GetGeometryRef();
  if (geometry == nullptr) return Rows::shapes();
  Shapes shapes;
  try {
    shapes = shapes_of(*geometry);
  } catch (const Error& error) {
    fail(error.fault(), "{}: {}", place(), error.what());
  }
  if (!shapes.are_finite())
    fail("{}: has a coordinate that is not a number. Repair or remove it", place());
  return shapes;
}

std::string GdalLayer::place() const {
  return feature_ ? fmt::format("{}, feature {}", file_.name(), feature_id()) : file_.name();
}

std::string_view GdalLayer::cell(std::size_t column) const {
  std::optional<std::string>& text = cells_[column];
  if (!text) {
    text = column < is_logical_.size()
               ? field_text(*feature_, static_cast<int>(column), is_logical_[column])
               : row_id();
  }
  return *text;
}

DecimalMark GdalLayer::decimal_mark(std::size_t column, std::string_view value) const {
  const bool is_text = column < is_logical_.size() &&
                       feature_->GetFieldDefnRef(static_cast<int>(column))->GetType() == OFTString;
  if (!is_text) return DecimalMark::point;
  const DecimalMark given = file_.reading().format.decimal_mark;
  return given == DecimalMark::detect && contains(value, ".") ? DecimalMark::point : given;
}

std::string GdalLayer::as_delimited_text() && {
  std::string lines;
  for (std::int64_t line = 1; next_row(); ++line) {
    for (; line < feature_id(); ++line) lines += '\n';
    for (std::size_t column = 0; column < column_names().size(); ++column)
      lines += (column == 0 ? "" : ",") + quoted_cell(as_a_spreadsheet_shows(cell(column)));
    lines += '\n';
  }
  return lines;
}

}  // namespace planarflow
