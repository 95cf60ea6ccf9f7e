// Results as maps.
#pragma once

#include <string>

#include "planarflow/layers.hpp"

namespace planarflow {

struct MapOptions {
  std::string title;  ///< Instead of the question in words, such as "Vaduz to Balzers".
  /// The address of a page's background tiles, with {z}, {x} and {y}. By default OpenStreetMap's,
  /// which serve only a page that is on a web server.
  std::string tiles = {};
  std::string tiles_credit = {};
};

/// Writes a page that works offline and prints as a brief (.html) or a figure (.svg), beside the
/// destination first. It takes each answer whose header declares `write_map` without options;
/// `map_page` there gives the page as text. Throws planar::Error, also without coordinates.
template <class Typed>
void write_map(const Typed& result, const Destination& destination, const MapOptions& options);

/// Whether the path's extension is that of a page or a figure.
bool names_a_map(const std::string& path);

}  // namespace planarflow
