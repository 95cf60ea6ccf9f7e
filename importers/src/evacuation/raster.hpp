#pragma once

#include "evacuation/census.hpp"
#include "evacuation/raster_band.hpp"

namespace planarflow {

/// Adds each cell as an area. Of a raster that dwarfs the network, only the part around that
/// counts, with a finding. Throws planar::Error.
void count_raster(const RasterBand& band, const Crs& network_crs, const Progress& progress,
                  Census& census, Findings& findings);

/// Whether its labels say so. Otherwise it counts people.
bool counts_vehicles(const RasterBand& band);

}  // namespace planarflow
