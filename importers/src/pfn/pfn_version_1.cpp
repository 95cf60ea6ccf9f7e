// Version 1 is a single record, with its fields in this order.
#include "pfn/pfn_versions.hpp"

namespace planarflow {

planar::StoredEmbedding read_pfn_version_1(const PfnFile& file, Dataset& dataset, PfnParts& parts) {
  RecordReader body(file.read(sizeof(PfnHeader), file.header().body_bytes, file.header().checksum,
                              "its contents"));
  const auto arrays = [&](auto&... each) { (body.array(each), ...); };
  planar::SharedArray<Dart> rotations;
  planar::CrossingLists lists;
  transfer_about(body, dataset, parts);
  arrays(parts.heads, parts.capacities, parts.drawing.positions, parts.drawing.first_bend,
         parts.drawing.bends, rotations, lists.contacts, lists.crossings, lists.first_passage,
         lists.passages);
  for (TextColumn* column : {&dataset.node_ids, &dataset.feature_ids, &dataset.feature_names,
                             &dataset.feature_classes}) {
    arrays(column->ends, column->characters);
  }
  arrays(dataset.nodes_by_id, dataset.edge_features, dataset.assumed_darts, dataset.feature_levels,
         dataset.default_terminals.sources, dataset.default_terminals.sinks);
  transfer_places(body, dataset.places);
  transfer_findings(body, parts.findings);
  require_sound(body.at_end());

  if (dataset.format == "OpenStreetMap" || dataset.profile == "rail") {
    parts.findings.push_back({"turns_not_stored",
                              "the file was prepared without turn rules, so none are obeyed",
                              "To have them, run `planarflow convert` on its source again",
                              1,
                              {{"format version 1"}}});
  }
  return {file.name(), [rotations] { return rotations; },
          [lists] { return lists.first_passage.empty() ? std::nullopt : std::optional(lists); }};
}

}  // namespace planarflow
