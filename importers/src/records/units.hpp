// Units as headers and configuration tables name them. Each gives nothing for an unknown name.
#pragma once

#include <optional>
#include <string_view>

namespace planarflow {

std::optional<double> metres_per(std::string_view unit);
std::optional<double> seconds_per(std::string_view unit);
std::optional<double> kmh_per(std::string_view unit);

}  // namespace planarflow
