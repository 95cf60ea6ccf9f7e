// What could be built: a table of projects, the network with its new links, and one more lane.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "planarflow/table.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// It has the ids of two nodes, a line, or both.
struct NewLink {
  std::string place;  ///< Its file and row, for messages.
  std::string id;
  std::string source = {};
  std::string target = {};
  Polyline line = {};  ///< In the dataset's CRS.
};

struct ProjectRow {
  std::string place;
  std::string project;
  std::optional<planar::Decimal> cost = std::nullopt;  ///< The first row of a project has one.
  /// What it changes. Without that it is the new link.
  std::optional<TerminalSpec> where = std::nullopt;
  NewLink link = {};
  /// Without one it is a contraflow.
  std::optional<planar::Decimal> capacity = std::nullopt;
  std::optional<planar::Decimal> reverse_capacity = std::nullopt;
};

/// From a table or the layers of a GIS file, or one of them as FILE@LAYER. The file joins `files`.
/// Throws Fault::bad_input.
std::vector<ProjectRow> read_projects(const std::string& path, const Dataset& dataset,
                                      Findings& findings, const InputFiles& files);
/// Its geometries are in the dataset's CRS.
std::vector<ProjectRow> read_projects(const Table& table, const Dataset& dataset,
                                      Findings& findings);

/// A network with new links, which are closed. Nodes and edges keep their numbers. An edge that a
/// link joins on its way keeps the first piece, and the others come after all edges.
struct LinkedNetwork {
  /// These carry over what was said of the network without the links.
  planar::TurnRules rules_from(const planar::TurnRules& rules) const;
  /// Ascending, if the given ones are.
  std::vector<planar::Edge> with_pieces(std::vector<planar::Edge> edges) const;
  /// With each new node on an edge between two of them. The given ones are ascending.
  std::vector<planar::Node> with_nodes_between(std::vector<planar::Node> nodes) const;

  Dataset dataset;
  std::vector<std::array<planar::Dart, 2>> links = {};  ///< Along each, and against it.
  std::map<planar::Edge, std::vector<planar::Edge>> later_pieces = {};
};

/// The end of a line joins the nearest node within `snap_metres`, else the nearest line that does
/// not only pass on another level, else another new link. By default that is 10 m, or without a CRS
/// only what it touches. An id that is no node's may join new links to each other. Throws
/// Fault::bad_input for an end that joins nothing.
LinkedNetwork with_links(const Dataset& dataset, std::span<const NewLink> links,
                         std::optional<double> snap_metres, Findings& findings);

/// What the widening of an edge depends on. Each is nothing where the input does not tell.
struct LaneFacts {
  std::optional<double> rate;  ///< Of one lane of its class.
  std::optional<double> metres;
};

planar::IdVector<planar::Edge, LaneFacts> lane_facts(const Dataset& dataset);

}  // namespace planarflow
