// Telling the layers of an earlier result from a user's own files and tables of the same name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/gdal.hpp"
#include "output/staged_files.hpp"

namespace planarflow {

inline constexpr std::size_t most_shapefile_name_letters = 10;

struct LayerOutline {
  std::string name;
  std::vector<std::string> fields;

  /// Whether it has just these fields.
  bool describes(OGRLayerH layer) const;
  /// The same for a file of one layer, which need not exist.
  bool is_in(const std::string& path, std::string_view driver) const;
};

/// All layers that the results of one kind can have.
struct ResultKind {
  std::string mark;  ///< A layer that each of them has, and no other result.
  std::vector<LayerOutline> layers;
};

std::vector<ResultKind> result_kinds();

/// For a table that may take the place of layers: outdates the files that went with those.
void outdate_old_result(const Destination& destination, StagedFiles& staged);

}  // namespace planarflow
