// Checks of a caller's arguments that several public functions share. Each throws Fault::bad_input.
#pragma once

#include <optional>
#include <string>

#include "planar/error.hpp"
#include "planar/turns.hpp"

namespace planar {

inline void require_fit(const TurnRules& rules, const Network& network) {
  if (!rules.fits(network))
    throw Error(Fault::bad_input, "the turn rules are those of another network");
}

inline void require_fit(CapacityChange change, const Network& network) {
  if (index_of(change.dart) < network.dart_count() && change.capacity >= 0) return;
  throw Error(Fault::bad_input, "a change needs a dart of the network and a capacity of 0 or more");
}

/// Takes the certificate's verdict on a solution that the caller has passed in.
inline void require_valid_solution(const std::optional<std::string>& violation) {
  if (violation)
    throw Error(Fault::bad_input, "the solution is not one of this problem: " + *violation);
}

}  // namespace planar
