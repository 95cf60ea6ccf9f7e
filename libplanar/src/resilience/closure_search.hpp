// The worst closures by branch and bound, after Royset and Wood, Solving the Bi-Objective
// Maximum-Flow Network-Interdiction Problem, INFORMS Journal on Computing 19(2), 2007.
//
// Take a flow that loads no road with more than some *cap*. Any k closures leave at least its value
// less k times the cap. The cut that stops the flow offers closures in turn: its k widest roads.
// Each cut that is known limits what a cap can prove, by a concave function, and the next flow is
// solved for the cap at the peak of the least of these.
//
// A gap stays for one of two reasons. Either two cuts meet at the peak, one with more than k roads
// as wide as the cap and one with fewer. The search then takes a segment between them, and puts it
// on the side of the sources, or of the sinks. Or else the flow stayed below its cut, as one road
// was loaded at several places. That road is then closed, or it is spared and needs no cap.
#pragma once

#include "resilience/search_clock.hpp"
#include "resilience/segment_graph.hpp"

namespace planar {

/// `value` is the flow with all roads open. Each value of the curve is only that of a cut.
Interdiction search_closures(const DerivedProblem& plain, std::span<const std::vector<Edge>> roads,
                             Capacity value, const InterdictionOptions& options,
                             SearchClock& clock);

}  // namespace planar
