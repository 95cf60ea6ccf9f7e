// The steps that derive one network from another. derived_network.hpp has the idea.
#pragma once

#include "derived/derived_network.hpp"

namespace planar {

struct LimitStep {
  DerivedNetwork derived;
  Terminals terminals;  ///< Those of each group in turn. A limited group has just one.
};

/// Makes each limit an edge. A limited node keeps the darts that enter it, and sends all through
/// that edge to a new node, which takes those that leave. A limited group gets a new terminal,
/// whose one edge leads to a hub that is joined to the group's nodes.
/// Throws Fault::bad_input for an unknown node or a negative limit.
LimitStep with_limits(const PreparedNetwork& prepared, const LimitedTerminals& limits);

}  // namespace planar
