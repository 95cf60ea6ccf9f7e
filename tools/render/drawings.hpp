// A map as a page and as a figure.
#pragma once

#include <span>
#include <string>

#include "core/map/map.hpp"
#include "render/page/tiles.hpp"

namespace planarflow {
std::string html_page(const Map& map, const TileSource& tiles);

/// `names` are those of the map, which take passes over the network.
std::string svg_figure(const Map& map, std::span<const Name> names);

}  // namespace planarflow
