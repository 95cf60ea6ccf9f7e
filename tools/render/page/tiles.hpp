#pragma once

#include <string>

#include "planarflow/map.hpp"

namespace planarflow {

/// Where a page gets its background map from, once its reader switches that on.
struct TileSource {
  /// Throws Fault::bad_usage for an address that is none of tiles.
  explicit TileSource(const MapOptions& options = {});

  std::string address;  ///< With {z}, {x} and {y}.
  std::string origin;   ///< The only one that the page's security policy lets it ask.
  std::string credit;
  /// OpenStreetMap's tile policy requires a Referer, and a page that is opened from disk sends
  /// none.
  bool needs_referer = false;
};

}  // namespace planarflow
