// A time that is enclosed by two bounds, in words and in JSON.
#pragma once

#include <cmath>
#include <string>

#include "core/result/json.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {
/// "94.8 to 96.1 minutes", rounded outwards.
inline std::string minutes_text(Minutes minutes) {
  const int decimals = minutes.at_least < 100 ? 1 : 0;
  const double scale = std::pow(10, decimals);
  const double least = std::floor(minutes.at_least * scale + 1e-6) / scale;
  const double most = std::ceil(minutes.at_most * scale - 1e-6) / scale;
  return most <= least ? fmt::format("{:.{}f} minutes", least, decimals)
                       : fmt::format("{0:.{2}f} to {1:.{2}f} minutes", least, most, decimals);
}

inline double to_hundredths(double minutes) {
  return std::round(100 * minutes) / 100;
}

inline Json minutes_json(Minutes minutes) {
  return Json::object({{"at_least", minutes.at_least}, {"at_most", minutes.at_most}});
}

}  // namespace planarflow
