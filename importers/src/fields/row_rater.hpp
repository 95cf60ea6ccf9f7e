#pragma once

#include "build/network_builder.hpp"
#include "fields/field_tags.hpp"

namespace planarflow {

struct RatedRow {
  Throughput throughput;
  std::string id;  ///< Empty if the row has none.
  std::string name;
  std::string road_class;
  int level = 0;
  std::string_view normal_direction = {};
  bool direction_is_n = false;  ///< See `RowRater::n_closes`.

  FeatureLabel label(std::string_view fallback_id) const {
    return {id.empty() ? fallback_id : id, name, road_class, level, id.empty()};
  }
};

/// Reads what the rows of a table or layer carry, from the fields that the options name or that
/// have the usual names.
class RowRater {
 public:
  /// What a row with a capacity is, if no field tells.
  enum class Default { one_way, two_way };

  /// Fails if the fields give no capacity.
  RowRater(const Record& header, NetworkBuilder& builder, Default direction);

  /// Nothing if the profile leaves the row out. `fallback_id` names it in findings.
  std::optional<RatedRow> rate(const Record& row, std::string_view fallback_id,
                               std::optional<Point> position);

  /// Adds the feature of a row that `rate` has just kept, with all attributes that have a field.
  Feature add_feature(const Record& row, const RatedRow& rated, std::string_view fallback_id);

  /// Whether a point with these fields marks a diamond crossing.
  bool is_diamond(const Record& row);

  /// N is ArcGIS's "closed", but "no" in a field that has Y too. Known after the last row.
  bool n_closes() const { return !saw_y_; }

  bool class_decides() const { return !capacity_ && !constant_; }
  bool has_reverse_capacity() const { return reverse_capacity_.has_value(); }
  bool knows_directions() const { return reverse_capacity_ || direction_ || class_decides(); }
  const Profile& profile() const { return profile_; }

 private:
  void find_capacity(const Record& header);
  void read_tags(const Record& row);
  std::string read_direction(const Record& row, RatedRow& rated);
  Throughput stated_throughput(const Record& row, std::string_view direction) const;

  NetworkBuilder& builder_;
  Profile profile_;
  FieldTags tags_;
  Default default_;
  std::optional<Decimal> constant_;
  Column capacity_;
  Column reverse_capacity_;
  Column open_;  // With another source of capacity, these two only tell which directions exist.
  Column reverse_open_;
  Column class_;
  Column direction_;
  Column lanes_;
  Column level_;
  Column name_;
  Column id_;
  Column assumed_;
  Column normal_dir_;
  std::vector<std::pair<AttributeKey, Column>> other_attributes_;
  bool saw_y_ = false;
};

/// The column that an option names, else the first of the usual names. "none" is no column.
Column chosen_column(const Record& header, const std::string& named, std::string_view option,
                     std::initializer_list<std::string_view> usual);

/// The capacity that the options give every edge, if any.
std::optional<Decimal> constant_capacity(const ReadOptions& options);

}  // namespace planarflow
