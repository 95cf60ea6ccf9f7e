#pragma once

#include "planarflow/evacuation.hpp"
#include "report/json.hpp"

namespace planarflow {

Json json_of(const Evacuation& evacuation);
Json json_of(const Exits& exits);

}  // namespace planarflow
