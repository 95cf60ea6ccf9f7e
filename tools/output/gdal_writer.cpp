#include "output/gdal_writer.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>
#include <variant>

#include "common/gdal_values.hpp"
#include "common/passwords.hpp"
#include "common/vocabulary.hpp"
#include "output/old_layers.hpp"
#include "output/output_file.hpp"

namespace planarflow {
namespace {

/// Formats that carry a date get this one, so that the same input gives the same bytes.
constexpr const char* fixed_date = "2000-01-01";
constexpr const char* date_key = "OGR_CURRENT_DATE";

/// The field type that holds all of a layer's amounts exactly.
OGRFieldType amount_type(const Layer& layer, const Dataset& dataset) {
  constexpr Capacity most_for_integer = 99'999'999'999'999'999;  // A Shapefile has 18 places.
  constexpr Capacity most_for_real = 999'999'999'999'999;
  constexpr int most_decimals_for_real = 15;
  Capacity largest = 0;
  layer.rows([&](std::span<const Point> /*points*/, std::initializer_list<Layer::Value> values) {
    auto field = layer.fields.begin();
    for (const Layer::Value& value : values) {
      const auto* amount = std::get_if<std::int64_t>(&value);
      if (field++->type == Layer::Type::amount && amount != nullptr)
        largest = std::max(largest, *amount);
    }
  });
  if (dataset.decimals == 0) return largest <= most_for_integer ? OFTInteger64 : OFTString;
  return largest <= most_for_real && dataset.decimals <= most_decimals_for_real ? OFTReal
                                                                                : OFTString;
}

GdalGeometry geometry_of(Layer::Shape shape, std::span<const Point> points) {
  if (shape == Layer::Shape::point) return geometry_through(points.first(1), wkbPoint);
  if (shape == Layer::Shape::line) return geometry_through(points, wkbLineString);
  return polygon_within(std::array{Polyline(points.begin(), points.end())});
}

/// Some of GDAL's drivers pass over a failed write, so they write here and we copy to the disk.
class MemoryFolder {
 public:
  MemoryFolder() { gdal().VSIMkdir(path_.c_str(), 0); }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { gdal().VSIRmdirRecursive(path_.c_str()); }

  const std::filesystem::path& path() const { return path_; }

  void copy_to(const std::filesystem::path& folder, const std::string& name) const {
    for (const std::string& file : take_texts(gdal().VSIReadDir(path_.c_str()))) {
      vsi_l_offset size = 0;
      const GByte* bytes = gdal().VSIGetMemFileBuffer((path_ / file).c_str(), &size, FALSE);
      OutputFile output(folder / file, name);
      output.write({reinterpret_cast<const char*>(bytes), size});
      output.close();
    }
  }

 private:
  std::filesystem::path path_ = fmt::format("/vsimem/planarflow-{}", static_cast<void*>(this));
};

}  // namespace

GdalWriter::GdalWriter(const Dataset& dataset, LayerFile file)
    : dataset_(dataset),
      file_(std::move(file)),
      timestamp_(std::string(fixed_date) + "T00:00:00.000Z"),
      // The user's own setting of the date wins.
      date_(date_key, gdal().CPLGetConfigOption(date_key, timestamp_.c_str())) {
  GdalSession::load_drivers();
  if (dataset.crs.known()) reference_ = spatial_reference(dataset.crs.definition);
  if (is_database(file_.path)) {
    output_.reset(gdal().GDALOpenEx(file_.path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE, nullptr,
                                    nullptr, nullptr));
    if (!output_)
      fail("{}: cannot connect: {}", file_.name, connection_complaint(session_.reason()));
  } else {
    GDALDriverH driver = gdal().GDALGetDriverByName(file_.driver.c_str());
    if (driver == nullptr)
      fail("{}: this GDAL cannot write {}. Choose another format", file_.name, file_.driver);
    output_.reset(gdal().GDALCreate(driver, file_.path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    check(output_ != nullptr);
  }
  in_transaction_ = gdal().GDALDatasetTestCapability(output_.get(), ODsCTransactions) != 0;
  if (in_transaction_)
    check(gdal().GDALDatasetStartTransaction(output_.get(), /*bForce=*/FALSE) == OGRERR_NONE);
}

GdalWriter::~GdalWriter() {
  if (in_transaction_) gdal().GDALDatasetRollbackTransaction(output_.get());
}

void GdalWriter::commit() {
  if (std::exchange(in_transaction_, false))
    check(gdal().GDALDatasetCommitTransaction(output_.get()) == OGRERR_NONE);
  output_.reset();
  check(true);
}

void GdalWriter::check(bool succeeded, std::string_view remedy) const {
  if (succeeded && !session_.failed()) return;
  fail("{}: cannot be written ({}). {}", file_.name, session_.reason(), remedy);
}

OGRLayerH GdalWriter::find(const std::string& name) {
  const GdalSession complaints_of_a_miss;
  return gdal().GDALDatasetGetLayerByName(output_.get(), name.c_str());
}

void GdalWriter::execute(const std::string& sql, std::string_view remedy) {
  gdal().GDALDatasetExecuteSQL(output_.get(), sql.c_str(), nullptr, nullptr);
  check(true, remedy);
}

GdalOptions GdalWriter::layer_options() const {
  GdalOptions options;
  if (file_.driver == "ESRI Shapefile") {
    options.set("ENCODING", "UTF-8").set("DBF_DATE_LAST_UPDATE", fixed_date);
    options.set("RESIZE", "YES");
  } else if (file_.driver == "GeoJSON") {
    // GeoJSON can name a CRS only by a code. Any other is turned into degrees.
    const bool nameable = !dataset_.crs.known() || dataset_.crs.definition.starts_with("EPSG:");
    options.set("RFC7946", nameable ? "NO" : "YES");
    if (!nameable) options.set("COORDINATE_PRECISION", "12");
  }
  const bool has_description = file_.driver == "GPKG" || file_.driver == "GeoJSON";
  if (has_description && !dataset_.attribution.empty()) {
    options.set("DESCRIPTION", dataset_.attribution.c_str());
  }
  return options;
}

OGRLayerH GdalWriter::create_layer(const Layer& layer) {
  constexpr std::array shapes{wkbPoint, wkbLineString, wkbPolygon};
  OGRLayerH created = gdal().GDALDatasetCreateLayer(
      output_.get(), layer.name.c_str(), reference_.get(),
      dataset_.drawing().empty() ? wkbNone : shapes.at(static_cast<std::size_t>(layer.shape)),
      layer_options().list());
  check(created != nullptr);
  const std::array types{OFTString, OFTInteger64, OFTReal, OFTInteger,
                         amount_type(layer, dataset_)};
  for (const auto& [name, type] : layer.fields) {
    const GdalOwner<OGRFieldDefnH, &Gdal::OGR_Fld_Destroy> field(
        gdal().OGR_Fld_Create(name.c_str(), types.at(static_cast<std::size_t>(type))));
    if (type == Layer::Type::boolean) gdal().OGR_Fld_SetSubType(field.get(), OFSTBoolean);
    check(gdal().OGR_L_CreateField(created, field.get(), /*bApproxOK=*/TRUE) == OGRERR_NONE);
  }
  return created;
}

void GdalWriter::add(const Layer& layer) {
  OGRLayerH target = create_layer(layer);
  layer.rows([&](std::span<const Point> points, std::initializer_list<Layer::Value> values) {
    const GdalFeature feature(gdal().OGR_F_Create(gdal().OGR_L_GetLayerDefn(target)));
    int field = 0;
    for (const Layer::Value& value : values) {
      set(feature.get(), field, layer.fields[field].type, value);
      ++field;
    }
    if (!points.empty())
      gdal().OGR_F_SetGeometryDirectly(feature.get(), geometry_of(layer.shape, points).release());
    check(gdal().OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE);
  });
}

void GdalWriter::set(OGRFeatureH feature, int field, Layer::Type type,
                     const Layer::Value& value) const {
  if (const auto* text = std::get_if<std::string_view>(&value)) {
    gdal().OGR_F_SetFieldString(feature, field, std::string(*text).c_str());
  } else if (const auto* real = std::get_if<double>(&value)) {
    gdal().OGR_F_SetFieldDouble(feature, field, *real);
  } else if (const auto* truth = std::get_if<bool>(&value)) {
    gdal().OGR_F_SetFieldInteger(feature, field, *truth ? 1 : 0);
  } else if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    const int decimals = type == Layer::Type::amount ? dataset_.decimals : 0;
    gdal().OGR_F_SetFieldString(feature, field,
                                planar::format_capacity(*integer, decimals).c_str());
  } else {
    gdal().OGR_F_SetFieldNull(feature, field);
  }
}

void write_with_gdal(std::span<const Layer> layers, const Dataset& dataset, const LayerFile& file) {
  const std::filesystem::path path = file.path;
  const MemoryFolder memory;
  GdalWriter writer(dataset, {memory.path() / path.filename(), file.name, file.driver});
  for (const Layer& layer : layers) writer.add(layer);
  writer.commit();
  memory.copy_to(path.parent_path(), file.name);
}

void warn_of_shapefile_limits(const Layer& layer, const std::string& name,
                              std::vector<std::string>& warnings) {
  constexpr std::size_t most_text_bytes = 254;
  std::vector<std::string> cut_names;
  for (const Layer::Field& field : layer.fields) {
    if (field.name.size() > most_shapefile_name_letters)
      cut_names.push_back(field.name + " to " + field.name.substr(0, most_shapefile_name_letters));
  }
  if (!cut_names.empty()) {
    warnings.push_back(fmt::format(
        "{}: a Shapefile cuts the names of fields short: {}. Use .gpkg to keep them whole", name,
        listed(cut_names)));
  }
  std::size_t cut_texts = 0;
  std::string example;
  layer.rows([&](std::span<const Point> /*points*/, std::initializer_list<Layer::Value> values) {
    for (const Layer::Value& value : values) {
      const auto* text = std::get_if<std::string_view>(&value);
      if (text != nullptr && text->size() > most_text_bytes && cut_texts++ == 0)
        example = in_quotes(*text);
    }
  });
  if (cut_texts > 0) {
    warnings.push_back(
        fmt::format("{}: a Shapefile cuts names and other texts after {} bytes ({}, such as {}). "
                    "Use .gpkg to keep them whole",
                    name, most_text_bytes, cut_texts, example));
  }
}

}  // namespace planarflow
