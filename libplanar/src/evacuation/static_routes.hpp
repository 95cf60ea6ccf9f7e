#pragma once

#include "evacuation/static_cuts.hpp"

namespace planar::over_time {

/// Whether a static flow leaves part of each street free where it can. A window is too long if the
/// quickest route on is crowded, so a street that the flow fills may hold up a schedule.
enum class Headroom { none, kept };

struct StaticRoutes {
  std::vector<DartFlow> flows;  ///< In vehicles.
  std::vector<Group> full_shelters = {};
};

/// A static flow that fits into the windows of a deadline. As many vehicles as possible get out,
/// and by short routes. Darts that are not `is_known` count as longer, so several such flows share
/// most of their streets.
StaticRoutes static_routes(const Windows& windows, Time deadline, const GroupAmounts& vehicles,
                           const GroupAmounts& rooms, const DartTest& is_known, Headroom headroom);
/// The same in any graph, where `window` gives the vehicles that an arc can take.
StaticRoutes static_routes(const EvacuationGraph& graph, const std::function<Capacity(Arc)>& window,
                           const GroupAmounts& vehicles, const GroupAmounts& rooms,
                           const DartTest& is_known, Headroom headroom);

}  // namespace planar::over_time
