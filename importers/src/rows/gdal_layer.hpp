#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/gdal.hpp"
#include "rows/gdal_file.hpp"
#include "rows/rows.hpp"

namespace planarflow {

/// A layer of a `GdalFile`, which must outlive it. A logical value reads "true" or "false", and a
/// list ["a", "b"].
class GdalLayer final : public Rows {
 public:
  GdalLayer(const GdalFile& file, const std::string& layer_name);

  bool next_row() override;
  void rewind() override;
  std::string row_id() const override;
  double share_read() const override;
  void filter(const std::string& condition) override;

  bool has_geometry() const override;
  Shapes shapes() const override;
  std::string crs() const override;

  std::string place() const override;

  /// All its cells as delimited text, each row on the line of its number.
  std::string as_delimited_text() &&;

 private:
  std::string_view cell(std::size_t column) const override;
  DecimalMark decimal_mark(std::size_t column, std::string_view value) const override;
  std::int64_t feature_id() const;
  std::string decoded(std::string text) const;
  /// A sample of the layer's values that are not ASCII, since one is too short to guess from.
  std::string texts_beyond_ascii() const;

  const GdalFile& file_;
  OGRLayerH layer_;
  bool is_ansi_;
  mutable std::string encoding_;  ///< Of the values that are not UTF-8, once one has been met.
  std::vector<bool> is_logical_;
  GdalFeature feature_;
  std::int64_t features_read_ = 0;
  std::int64_t feature_count_ = -1;  ///< Negative where counting would mean reading.
  mutable std::vector<std::optional<std::string>> cells_;  ///< Filled when first asked for.
};

}  // namespace planarflow
