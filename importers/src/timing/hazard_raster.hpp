#pragma once

#include "evacuation/raster_band.hpp"
#include "planarflow/timing.hpp"

namespace planarflow {

/// What a hazard's file gives, before its numbers are known to be minutes.
struct HazardTimes {
  std::vector<double> on_lines;  ///< The least number that touches each, or infinity.
  bool is_near = false;          ///< Whether any of it lies within the network's extent.
};

/// Only the cells that the lines touch are read. `extent` is the network's.
HazardTimes times_in_raster(const RasterBand& band, std::span<const Polyline> lines,
                            const Crs& network_crs, const Box& extent, const Progress& progress);

}  // namespace planarflow
