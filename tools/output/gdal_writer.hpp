#pragma once

#include <string>

#include "common/gdal_options.hpp"
#include "common/gdal_session.hpp"
#include "common/spatial_reference.hpp"
#include "output/layer_writers.hpp"

namespace planarflow {

/// Adds layers to a new file or to a database, in one transaction if that has any. Without a
/// `commit` it is rolled back. Each failure throws.
class GdalWriter {
 public:
  /// `dataset` must outlive it.
  GdalWriter(const Dataset& dataset, LayerFile file);
  GdalWriter(const GdalWriter&) = delete;
  GdalWriter& operator=(const GdalWriter&) = delete;
  ~GdalWriter();

  /// Null if there is none.
  OGRLayerH find(const std::string& name);
  void add(const Layer& layer);
  /// Runs a statement that returns no rows. `remedy` ends the message if it fails.
  void execute(const std::string& sql, std::string_view remedy);
  void commit();

 private:
  void check(bool succeeded, std::string_view remedy = "Try another format") const;
  GdalOptions layer_options() const;
  OGRLayerH create_layer(const Layer& layer);
  void set(OGRFeatureH feature, int field, Layer::Type type, const Layer::Value& value) const;

  const Dataset& dataset_;
  LayerFile file_;
  GdalSession session_;
  std::string timestamp_;
  GdalSetting date_;
  SpatialReference reference_;
  GdalDataset output_;
  bool in_transaction_ = false;
};

}  // namespace planarflow
