#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <variant>

#include <ogrsf_frmts.h>

#include "common/gdal_session.hpp"
#include "common/passwords.hpp"
#include "common/spatial_reference.hpp"
#include "common/vocabulary.hpp"
#include "export/layer_writers.hpp"
#include "export/old_layers.hpp"
#include "export/output_file.hpp"

namespace planarflow {
namespace {

/// Formats that carry a date get this one, so that the same input gives the same bytes.
constexpr const char* fixed_date = "2000-01-01";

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

std::unique_ptr<OGRGeometry> geometry_of(Layer::Shape shape, std::span<const Point> points) {
  if (points.empty()) return nullptr;
  if (shape == Layer::Shape::point) return std::make_unique<OGRPoint>(points[0].x, points[0].y);
  const auto fill = [&](OGRSimpleCurve& curve) {
    curve.setNumPoints(static_cast<int>(points.size()));
    for (int i = 0; i < curve.getNumPoints(); ++i) curve.setPoint(i, points[i].x, points[i].y);
  };
  if (shape == Layer::Shape::line) {
    auto line = std::make_unique<OGRLineString>();
    fill(*line);
    return line;
  }
  OGRLinearRing ring;
  fill(ring);
  auto polygon = std::make_unique<OGRPolygon>();
  polygon->addRing(&ring);
  return polygon;
}

/// Some of GDAL's drivers pass over a failed write, so they write here and we copy to the disk.
class MemoryFolder {
 public:
  MemoryFolder() { VSIMkdir(path_.c_str(), 0); }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(path_.c_str()); }

  const std::filesystem::path& path() const { return path_; }

  void copy_to(const std::filesystem::path& folder, const std::string& name) const {
    const CPLStringList files(VSIReadDir(path_.c_str()));
    for (int i = 0; i < files.size(); ++i) {
      vsi_l_offset size = 0;
      const GByte* bytes = VSIGetMemFileBuffer((path_ / files[i]).c_str(), &size, FALSE);
      OutputFile output(folder / files[i], name);
      output.write({reinterpret_cast<const char*>(bytes), size});
      output.close();
    }
  }

 private:
  std::filesystem::path path_ = fmt::format("/vsimem/planarflow-{}", static_cast<void*>(this));
};

class GdalWriter {
 public:
  GdalWriter(const Dataset& dataset, const LayerFile& file) : dataset_(dataset), file_(file) {
    GdalSession::load_drivers();
    if (dataset.crs.known()) reference_ = spatial_reference(dataset.crs.definition);
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(file.driver.c_str());
    if (driver == nullptr)
      fail("{}: this GDAL cannot write {}. Choose another format", file.name, file.driver);
    output_.reset(driver->Create(file.path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    check(output_ != nullptr);
  }

  GdalWriter(const Dataset& dataset, const LayerFile& database, Existing existing)
      : dataset_(dataset), file_(database), existing_(existing) {
    GdalSession::load_drivers();
    if (dataset.crs.known()) reference_ = spatial_reference(dataset.crs.definition);
    output_.reset(GDALDataset::Open(database.path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
    if (!output_)
      fail("{}: cannot connect: {}", database.name, connection_complaint(gdal_.reason()));
  }

  /// Tables that an earlier result left, and that `outdated` describes, go in the same transaction.
  void write(std::span<const Layer> layers, std::span<const LayerOutline> outdated = {}) && {
    const bool in_transaction = output_->TestCapability(ODsCTransactions) != 0;
    for (const Layer& layer : layers) refuse_existing_table(layer.name);
    if (in_transaction) check(output_->StartTransaction() == OGRERR_NONE);
    try {
      for (const LayerOutline& table : outdated) drop_if_there(table);
      for (const Layer& layer : layers) write_rows(layer, create_layer(layer));
    } catch (...) {
      if (in_transaction) output_->RollbackTransaction();
      throw;
    }
    if (in_transaction) check(output_->CommitTransaction() == OGRERR_NONE);
    output_.reset();
    check(true);
  }

 private:
  void check(bool succeeded) const {
    if (succeeded && !gdal_.failed()) return;
    fail("{}: cannot be written ({}). Try another format", file_.name, gdal_.reason());
  }

  void refuse_existing_table(const std::string& name) {
    if (existing_ != Existing::refuse) return;
    if (output_->GetLayerByName(name.c_str()) != nullptr)
      fail("{}: the table {} exists already. Add --overwrite to replace it", file_.name, name);
    gdal_.forget();
  }

  void drop_if_there(const LayerOutline& table) {
    for (int i = output_->GetLayerCount() - 1; i >= 0; --i) {
      OGRLayer& old = *output_->GetLayer(i);
      if (old.GetName() == table.name && table.describes(old))
        check(output_->DeleteLayer(i) == OGRERR_NONE);
    }
  }

  CPLStringList layer_options() const {
    CPLStringList options;
    if (existing_ == Existing::overwrite) options.SetNameValue("OVERWRITE", "YES");
    if (file_.driver == "ESRI Shapefile") {
      options.SetNameValue("ENCODING", "UTF-8").SetNameValue("DBF_DATE_LAST_UPDATE", fixed_date);
      options.SetNameValue("RESIZE", "YES");
    } else if (file_.driver == "GeoJSON") {
      // GeoJSON can name a CRS only by a code. Any other is turned into degrees.
      const bool nameable = !dataset_.crs.known() || dataset_.crs.definition.starts_with("EPSG:");
      options.SetNameValue("RFC7946", nameable ? "NO" : "YES");
      if (!nameable) options.SetNameValue("COORDINATE_PRECISION", "12");
    }
    const bool has_description = file_.driver == "GPKG" || file_.driver == "GeoJSON";
    if (has_description && !dataset_.attribution.empty()) {
      options.SetNameValue("DESCRIPTION", dataset_.attribution.c_str());
    }
    return options;
  }

  OGRLayer& create_layer(const Layer& layer) {
    constexpr std::array shapes{wkbPoint, wkbLineString, wkbPolygon};
    OGRLayer* created = output_->CreateLayer(
        layer.name.c_str(), reference_ ? &*reference_ : nullptr,
        dataset_.drawing().empty() ? wkbNone : shapes.at(static_cast<std::size_t>(layer.shape)),
        layer_options().List());
    check(created != nullptr);
    const std::array types{OFTString, OFTInteger64, OFTReal, OFTInteger,
                           amount_type(layer, dataset_)};
    for (const auto& [name, type] : layer.fields) {
      OGRFieldDefn field(name.c_str(), types.at(static_cast<std::size_t>(type)));
      if (type == Layer::Type::boolean) field.SetSubType(OFSTBoolean);
      check(created->CreateField(&field) == OGRERR_NONE);
    }
    return *created;
  }

  void write_rows(const Layer& layer, OGRLayer& target) {
    layer.rows([&](std::span<const Point> points, std::initializer_list<Layer::Value> values) {
      OGRFeature feature(target.GetLayerDefn());
      int field = 0;
      for (const Layer::Value& value : values) {
        set(feature, field, layer.fields[field].type, value);
        ++field;
      }
      if (!points.empty()) feature.SetGeometryDirectly(geometry_of(layer.shape, points).release());
      check(target.CreateFeature(&feature) == OGRERR_NONE);
    });
  }

  void set(OGRFeature& feature, int field, Layer::Type type, const Layer::Value& value) const {
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      feature.SetField(field, std::string(*text).c_str());
    } else if (const auto* real = std::get_if<double>(&value)) {
      feature.SetField(field, *real);
    } else if (const auto* truth = std::get_if<bool>(&value)) {
      feature.SetField(field, *truth ? 1 : 0);
    } else if (const auto* integer = std::get_if<std::int64_t>(&value)) {
      const int decimals = type == Layer::Type::amount ? dataset_.decimals : 0;
      feature.SetField(field, planar::format_capacity(*integer, decimals).c_str());
    } else {
      feature.SetFieldNull(field);
    }
  }

  const Dataset& dataset_;
  const LayerFile& file_;
  std::optional<Existing> existing_;  // For a database.
  GdalSession gdal_;
  std::string timestamp_ = std::string(fixed_date) + "T00:00:00.000Z";
  CPLConfigOptionSetter date_{"OGR_CURRENT_DATE", timestamp_.c_str(), true};
  std::optional<OGRSpatialReference> reference_;
  GDALDatasetUniquePtr output_;
};

}  // namespace

void write_with_gdal(std::span<const Layer> layers, const Dataset& dataset, const LayerFile& file) {
  const std::filesystem::path path = file.path;
  const MemoryFolder memory;
  GdalWriter(dataset, {memory.path() / path.filename(), file.name, file.driver}).write(layers);
  memory.copy_to(path.parent_path(), file.name);
}

std::vector<std::string> write_to_database(std::span<const Layer> layers, const Dataset& dataset,
                                           const Destination& destination) {
  const std::string prefix = "planarflow_";
  const std::string database = without_passwords(destination.path);
  const auto is_input = [&](const std::string& table) {
    return destination.inputs.holds(database_table(destination.path, table));
  };
  std::vector<Layer> tables(layers.begin(), layers.end());
  std::vector<std::string> names;
  names.reserve(tables.size());
  for (Layer& table : tables) {
    if (is_input(names.emplace_back(table.name.insert(0, prefix))))
      fail(
          "{}: the table {} is an input of this run, which is never replaced. Choose another "
          "schema",
          database, table.name);
  }
  std::vector<LayerOutline> outdated;
  for (const ResultKind& kind : result_kinds()) {
    if (destination.existing == Existing::refuse ||
        std::ranges::count(layers, kind.mark, &Layer::name) == 0)
      continue;
    for (LayerOutline table : kind.layers) {
      table.name.insert(0, prefix);
      if (!is_input(table.name) && std::ranges::count(names, table.name) == 0)
        outdated.push_back(table);
    }
  }
  GdalWriter(dataset, {destination.path, database, "PostgreSQL"}, destination.existing)
      .write(tables, outdated);
  return names;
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
