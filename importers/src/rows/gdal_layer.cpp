#include "rows/gdal_layer.hpp"

#include <span>

#include <nlohmann/json.hpp>

#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "common/spatial_reference.hpp"
#include "syntax/csv_scanner.hpp"
#include "text/encoding.hpp"

namespace planarflow {
namespace {

using Decode = std::function<std::string(std::string)>;

template <class Items>
std::string bracketed(const Items& items) {
  return items.empty() ? "[ ]" : fmt::format("[ {} ]", fmt::join(items, ", "));
}

template <class Number>
std::string number_list_text(OGRFeatureH feature, int field,
                             const Number* (*get_list)(OGRFeatureH, int, int*)) {
  int count = 0;
  const Number* numbers = get_list(feature, field, &count);
  return bracketed(std::span(numbers, count));
}

std::string string_list_text(OGRFeatureH feature, int field, const Decode& decode) {
  char** list = gdal().OGR_F_GetFieldAsStringList(feature, field);
  std::vector<std::string> items(list, list + gdal().CSLCount(list));
  for (std::string& item : items) item = nlohmann::json(decode(item)).dump();
  return bracketed(items);
}

OGRFieldType type_of_field(OGRFeatureH feature, int field) {
  return gdal().OGR_Fld_GetType(gdal().OGR_F_GetFieldDefnRef(feature, field));
}

std::string field_text(OGRFeatureH feature, int field, bool is_logical, const Decode& decode) {
  if (gdal().OGR_F_IsFieldSetAndNotNull(feature, field) == 0) return "";
  const OGRFieldSubType subtype =
      gdal().OGR_Fld_GetSubType(gdal().OGR_F_GetFieldDefnRef(feature, field));
  switch (type_of_field(feature, field)) {
    case OFTReal: {
      // The shortest text for a number is the decimal that was entered.
      const double value = gdal().OGR_F_GetFieldAsDouble(feature, field);
      return subtype == OFSTFloat32 ? fmt::format("{}", static_cast<float>(value))
                                    : fmt::format("{}", value);
    }
    case OFTStringList:
      return string_list_text(feature, field, decode);
    case OFTIntegerList:
      return number_list_text(feature, field, gdal().OGR_F_GetFieldAsIntegerList);
    case OFTInteger64List:
      return number_list_text(feature, field, gdal().OGR_F_GetFieldAsInteger64List);
    case OFTRealList:
      return number_list_text(feature, field, gdal().OGR_F_GetFieldAsDoubleList);
    default:
      break;
  }
  const std::string_view text = gdal().OGR_F_GetFieldAsString(feature, field);
  if (!is_logical && subtype != OFSTBoolean) return std::string(trimmed(decode(std::string(text))));
  const std::optional<bool> truth = parse_truth(trimmed(text));
  return truth ? fmt::to_string(*truth) : "";
}

/// A workbook stores 0.1 as 0.10000000000000001, and shows 15 digits.
std::string as_a_spreadsheet_shows(std::string_view text) {
  constexpr std::size_t longest_shown = 16;
  const std::optional<double> number =
      text.size() > longest_shown && contains(text, ".") ? parse_double(text) : std::nullopt;
  return number ? fmt::format("{:.15g}", *number) : std::string(text);
}

/// Without a .cpg file, a Shapefile's language id 87 stands for the code page of whichever Windows
/// wrote it. GDAL takes that for ISO-8859-1.
bool is_ansi_shapefile(OGRLayerH layer) {
  const auto item = [&](const char* key) { return metadata_item(layer, key, "SHAPEFILE"); };
  return item("LDID_VALUE") == "87" && item("CPG_VALUE").empty() &&
         item("SOURCE_ENCODING") == "ISO-8859-1";
}

}  // namespace

GdalLayer::GdalLayer(const GdalFile& file, const std::string& layer_name)
    : file_(file), layer_(file.layer(layer_name)), is_ansi_(is_ansi_shapefile(layer_)) {
  const GdalSession session;
  std::vector<std::string> names = field_names_of(layer_);
  for (std::string& name : names) name = decoded(std::move(name));
  // A database hides its key from the fields, and that key is often the `id` column.
  const std::string key = gdal().OGR_L_GetFIDColumn(layer_);
  if (!key.empty() &&
      gdal().OGR_FD_GetFieldIndex(gdal().OGR_L_GetLayerDefn(layer_), key.c_str()) < 0)
    names.push_back(key);
  name_columns(std::move(names));
  is_logical_ = file.logical_fields(layer_);
  feature_count_ = gdal().OGR_L_GetFeatureCount(layer_, /*bForce=*/FALSE);
  gdal().OGR_L_ResetReading(layer_);
}

// GDAL converts the text of a file that declares its encoding, and else passes the bytes on.
std::string GdalLayer::decoded(std::string text) const {
  if (is_ansi_) text = latin1_bytes(text);
  if (is_ansi_ ? is_ascii(text) : !find_invalid_utf8(text)) return text;
  const Reading& reading = file_.reading();
  if (encoding_.empty() && !reading.format.encoding.empty() &&
      to_utf8(text, reading.format.encoding))
    encoding_ = reading.format.encoding;
  if (encoding_.empty())
    encoding_ = (is_ansi_ ? guess_code_page : guess_encoding)(texts_beyond_ascii() + text, place(),
                                                              reading.findings);
  return as_utf8(text, encoding_);
}

std::string GdalLayer::texts_beyond_ascii() const {
  constexpr std::size_t enough_bytes = std::size_t{1} << 16U;
  const GdalFile file = file_.reopened();
  OGRLayerH layer = file.layer(gdal().OGR_L_GetName(layer_));
  const GdalSession session;
  const auto fields = static_cast<int>(field_names_of(layer).size());
  std::string texts;
  for (GdalFeature feature; texts.size() < enough_bytes;) {
    feature.reset(gdal().OGR_L_GetNextFeature(layer));
    if (!feature) break;
    for (int field = 0; field < fields; ++field) {
      std::string text = gdal().OGR_F_GetFieldAsString(feature.get(), field);
      if (is_ansi_) text = latin1_bytes(text);
      if (!is_ascii(text)) texts += text + '\n';
    }
  }
  return texts;
}

void GdalLayer::filter(const std::string& condition) {
  const GdalSession session;
  if (gdal().OGR_L_SetAttributeFilter(layer_, condition.c_str()) != OGRERR_NONE ||
      session.failed()) {
    fail("{}: --where {} fails ({}). Its fields are: {}", file_.name(), in_quotes(condition),
         session.reason(), column_list());
  }
  rewind();
  feature_count_ = -1;
}

void GdalLayer::rewind() {
  const GdalSession session;
  gdal().OGR_L_ResetReading(layer_);
  feature_.reset();
  features_read_ = 0;
}

bool GdalLayer::has_geometry() const {
  return gdal().OGR_L_GetGeomType(layer_) != wkbNone || Rows::has_geometry();
}

std::string GdalLayer::crs() const {
  const GdalSession session;
  return definition_of(gdal().OGR_L_GetSpatialRef(layer_));
}

bool GdalLayer::next_row() {
  const GdalSession session;
  feature_.reset(gdal().OGR_L_GetNextFeature(layer_));
  const bool ends_early = !feature_ && features_read_ < feature_count_ &&
                          file_.driver() == "FlatGeobuf";  // It does not notice by itself.
  if (session.failed() || ends_early) {
    fail("{}: cannot be read past feature {} ({}). Fetch or export it again", file_.name(),
         features_read_, session.failed() ? session.reason() : "it is cut short");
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
  const std::int64_t id = gdal().OGR_F_GetFID(feature_.get());
  return id == OGRNullFID ? features_read_ : id;
}

std::string GdalLayer::row_id() const {
  return std::to_string(feature_id());
}

Shapes GdalLayer::shapes() const {
  OGRGeometryH geometry = gdal().OGR_F_GetGeometryRef(feature_.get());
  if (geometry == nullptr) return Rows::shapes();
  Shapes shapes;
  try {
    shapes = shapes_of(geometry);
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
    const Decode decode = [this](std::string bytes) { return decoded(std::move(bytes)); };
    text = column < is_logical_.size()
               ? field_text(feature_.get(), static_cast<int>(column), is_logical_[column], decode)
               : row_id();
  }
  return *text;
}

DecimalMark GdalLayer::decimal_mark(std::size_t column, std::string_view value) const {
  const bool is_text = column < is_logical_.size() &&
                       type_of_field(feature_.get(), static_cast<int>(column)) == OFTString;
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
