// Results as maps.
#pragma once

#include <string>

#include "planarflow/layers.hpp"

namespace planarflow {

/// Writes a page that works offline and prints as a brief (.html) or a figure (.svg), beside the
/// destination first. Throws planar::Error, also for a network without coordinates.
void write_map(const Answer& answer, const Destination& destination);
void write_map(const Ranking& ranking, const Destination& destination);
void write_map(const Overview& overview, const Destination& destination);
void write_map(const Evacuation& evacuation, const Destination& destination);
void write_map(const Exits& exits, const Destination& destination);

/// The same page as text.
std::string map_page(const Answer& answer);
std::string map_page(const Ranking& ranking);
std::string map_page(const Overview& overview);
std::string map_page(const Evacuation& evacuation);
std::string map_page(const Exits& exits);

struct MapOptions {
  std::string title;  ///< Instead of the question in words, such as "Vaduz to Balzers".
};

/// For each of the results above.
template <class Result>
void write_map(const Result& result, const Destination& destination, const MapOptions& options);

/// Whether the path's extension is that of a page or a figure.
bool names_a_map(const std::string& path);

}  // namespace planarflow
