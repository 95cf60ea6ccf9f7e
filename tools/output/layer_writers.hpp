#pragma once

#include <span>
#include <string>

#include "output/output_batch.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {

/// As `write_layers`, but they appear with the rest of the batch, which the dataset must outlive.
std::vector<std::string> stage_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination,
                                      std::vector<std::string>& warnings, OutputBatch& batch);

struct LayerFile {
  std::string path;
  std::string name;    ///< What messages call it.
  std::string driver;  ///< GDAL's name for the format.
};

void write_with_gdal(std::span<const Layer> layers, const Dataset& dataset, const LayerFile& file);

/// Appends a warning for the field names and for the texts that a Shapefile cuts short.
void warn_of_shapefile_limits(const Layer& layer, const std::string& name,
                              std::vector<std::string>& warnings);

/// With the geometry in a last column, `wkt`. Unlike GDAL's, it keeps every digit.
void write_csv(const Layer& layer, const Dataset& dataset, const LayerFile& file);

/// In one transaction, which the batch commits. Returns the tables' names.
std::vector<std::string> stage_tables(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination, OutputBatch& batch);

/// The .prj file that tells the CRS of a CSV file.
void write_projection(const Crs& crs, const LayerFile& file);

/// Whether the .prj file at `path` tells this CRS.
bool projection_names(const std::string& path, const Crs& crs);

}  // namespace planarflow
