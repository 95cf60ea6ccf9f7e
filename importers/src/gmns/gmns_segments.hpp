// The stretches of a link that override its values.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "build/network_builder.hpp"
#include "fields/allowed_uses.hpp"
#include "fields/attribute_fields.hpp"

namespace planarflow {

/// What holds on a part of a link. What it leaves blank is the link's.
struct GmnsStretch {
  double share = 1;  ///< Of the link's length.
  std::optional<Decimal> capacity = {};
  std::optional<Decimal> lanes = {};
  std::optional<double> lanes_added = {};
  std::optional<double> kmh = {};
  std::optional<bool> allows_cars = {};

  /// Takes what the other one states.
  void override_with(const GmnsStretch& inner);
};

class GmnsSegments {
 public:
  /// `units.length` is that of the positions.
  void read(Rows& rows, const DefaultUnits& units, AllowedUses& uses, NetworkBuilder& builder);

  /// Notes that the link exists, and returns whether it has segments.
  bool meet(const std::string& link);
  void report_strays(Findings& findings) const;

  /// The link cut at the ends of its segments, of which a shorter one overrides a longer. One that
  /// cannot be placed is a further stretch, without length.
  std::vector<GmnsStretch> stretches_of(const std::string& link, std::string_view to_node,
                                        std::optional<double> link_length) const;

 private:
  struct Segment {
    GmnsStretch values;
    std::string ref_node;
    std::optional<double> start;  ///< From that node; in metres if `has_unit_`.
    std::optional<double> end;
  };
  struct Link {
    std::vector<Segment> segments;
    bool exists = false;
  };

  std::map<std::string, Link> links_;
  bool has_unit_ = false;
};

/// What the narrowest stretch carries. A capacity is one lane's if it `counts_lanes`.
Decimal narrowest_of(std::span<const GmnsStretch> stretches, const Decimal& capacity,
                     const Decimal& lanes, bool counts_lanes);

/// The one speed that takes as long as the stretches do. Nothing if one of them has none, or if a
/// speed has no place.
std::optional<double> mean_kmh_of(std::span<const GmnsStretch> stretches,
                                  std::optional<double> link_kmh);

}  // namespace planarflow
