#pragma once

#include <string>
#include <string_view>

namespace planarflow {

/// The definition of a CRS as MATSim names it. Empty for Atlantis, which is its word for none, and
/// for a name that we do not know.
std::string crs_of_matsim_name(std::string_view name);

}  // namespace planarflow
