// Puts a dataset together from the parts of a .pfn file of any version.
#include "pfn/pfn.hpp"
#include "pfn/pfn_versions.hpp"

namespace planarflow {
namespace {

bool has_rows(const TextColumn& column, std::size_t rows) {
  return column.size() == rows && rows > 0 && std::ranges::is_sorted(column.ends) &&
         column.ends[rows - 1] == column.characters.size();
}

template <class Value>
bool has_rows(const planar::SharedArray<Value>& values, std::size_t rows) {
  return values.size() == rows;
}

bool is_sound(const Place& place) {
  const auto is_ring = [](const Polyline& ring) { return !ring.empty(); };
  const auto is_polygon = [&](const Polygon& rings) {
    return !rings.empty() && std::ranges::all_of(rings, is_ring);
  };
  return !place.names.empty() && place.kind <= Place::Kind::station &&
         std::ranges::all_of(place.boundary, is_polygon);
}

/// The checksum guards against accidents. This keeps any other file from leading out of bounds.
void check_indices(const Dataset& dataset, const PfnParts& parts) {
  constexpr int most_decimals = 400;
  const std::size_t features = dataset.feature_levels.size();
  const auto all_below = [](const auto& ids, std::size_t count) {
    return std::ranges::all_of(ids, [&](auto id) { return index_of(id) < count; });
  };
  for (const AttributeKey key : edge_attributes) {
    const auto is_whole = [&](const auto& values) { return has_rows(values, features); };
    require_sound(!dataset.has(key) || std::visit(is_whole, dataset.column(key)));
  }
  require_sound(
      has_rows(dataset.node_ids, parts.node_count) && dataset.has("id") && dataset.has("name") &&
      dataset.has("class") && dataset.nodes_by_id.size() == parts.node_count &&
      all_below(dataset.nodes_by_id, parts.node_count) && !parts.heads.empty() &&
      2 * dataset.edge_features.size() == parts.heads.size() &&
      all_below(dataset.edge_features, features) &&
      dataset.assumed_darts.size() == parts.heads.size() &&
      all_below(dataset.default_terminals.sources, parts.node_count) &&
      all_below(dataset.default_terminals.sinks, parts.node_count) && dataset.decimals >= 0 &&
      dataset.decimals <= most_decimals && std::ranges::all_of(dataset.places, is_sound));
}

void assemble(PfnParts parts, planar::StoredEmbedding embedding, Dataset& dataset) {
  check_indices(dataset, parts);
  try {
    const planar::Network network(parts.node_count, parts.heads, parts.capacities);
    dataset.turns = {network, {parts.forbidden_turns.begin(), parts.forbidden_turns.end()}};
    const auto coordinates = dataset.crs.geographic ? planar::Coordinates::longitude_latitude
                                                    : planar::Coordinates::cartesian;
    dataset.prepared =
        parts.positions.empty()
            ? planar::PreparedNetwork(network)
            : with_stored_embedding(
                  network,
                  planar::Drawing(parts.positions, parts.first_bend, parts.bends, coordinates),
                  std::move(embedding));
  } catch (const Error& error) {
    fail("{}: is damaged: {}. Make it anew with `planarflow convert`", dataset.input, error.what());
  }
  dataset.findings = Findings(std::move(parts.findings));
}

void refuse_read_options(const Dataset& dataset, const ReadOptions& options) {
  const bool other_profile =
      options.profile != ReadOptions().profile && options.profile != dataset.profile;
  if (other_profile || options.fields != FieldNames{} || options.undirected || options.directed ||
      options.snap_metres != 0 || options.join_crossings ||
      !(options.crs + options.layer + options.where).empty()) {
    fail(Fault::bad_usage,
         "{}: is prepared already, so options for reading do not apply. Give them to `planarflow "
         "convert`",
         dataset.input);
  }
}

}  // namespace

Dataset read_pfn(const std::string& path, const std::string& name, const ReadOptions& options) {
  const auto file = std::make_shared<const PfnFile>(path, name);
  Dataset dataset;
  dataset.input = name;
  dataset.text_format = {options.encoding, options.decimal_mark};
  try {
    PfnParts parts;
    planar::StoredEmbedding embedding = file->header().version == 1
                                            ? read_pfn_version_1(*file, dataset, parts)
                                            : read_pfn_version_2(file, options, dataset, parts);
    assemble(std::move(parts), std::move(embedding), dataset);
  } catch (const UnsoundPfn&) {
    fail("{}: is damaged: its parts do not fit together. Make it anew with `planarflow convert`",
         name);
  }
  refuse_read_options(dataset, options);
  return dataset;
}

}  // namespace planarflow
