// One reader for each format. Each fills a builder from `path`.
#pragma once

#include <string>

#include "build/network_builder.hpp"

namespace planarflow {

inline constexpr std::string_view osm_attribution = "© OpenStreetMap contributors";

enum class OsmEncoding { pbf, xml, json };

void read_osm(const std::string& path, OsmEncoding encoding, NetworkBuilder& builder);
/// Delimited text, a workbook, or whatever GDAL reads.
void read_table_file(const std::string& path, NetworkBuilder& builder);
void read_dimacs(const std::string& path, NetworkBuilder& builder);
void read_tntp(const std::string& path, NetworkBuilder& builder);
void read_matsim(const std::string& path, NetworkBuilder& builder);
void read_graphml(const std::string& path, NetworkBuilder& builder);

// An option that a format cannot follow is refused, and never passed over.

inline void refuse_layer_options(const NetworkBuilder& builder, std::string_view reason) {
  if (builder.options().layer.empty() && builder.options().where.empty()) return;
  fail(Fault::bad_usage, "{}: --layer and --where do not apply: {}", builder.input(), reason);
}

inline void refuse_repairs(const NetworkBuilder& builder, std::string_view reason) {
  if (!builder.options().asks_for_repairs()) return;
  fail(Fault::bad_usage, "{}: --snap and --join-crossings do not apply: {}", builder.input(),
       reason);
}

}  // namespace planarflow
