#pragma once

#include <span>

#include "build/network_builder.hpp"
#include "geo/geometry.hpp"
#include "records/record.hpp"

namespace planarflow {

/// The one line that the shapes form, joining parts that follow each other; empty if there is
/// none. Fails, naming `record`, on parts that do not, and on other shapes.
Polyline single_line(const Shapes& shapes, const Record& record);

/// Adds an edge between nodes that the input names, drawn along `line`, which may be empty.
/// A node that has no position yet gets it from the line. Otherwise the node decides: a line drawn
/// from head to tail is turned round, and an end that misses its node is moved onto it.
void add_drawn_edge(NetworkBuilder& builder, Feature feature, Node tail, Node head,
                    const Throughput& throughput, Polyline line);

}  // namespace planarflow
