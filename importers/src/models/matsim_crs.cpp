#include "models/matsim_crs.hpp"

#include <map>

#include "common/vocabulary.hpp"

namespace planarflow {

std::string crs_of_matsim_name(std::string_view name) {
  static const std::map<std::string_view, std::string_view> definitions{
      {"ch1903_lv03", "EPSG:21781"},
      {"ch1903_lv03_gt", "EPSG:21781"},
      {"ch1903_lv03_plus", "EPSG:2056"},
      {"ch1903_lv03_plus_gt", "EPSG:2056"},
      {"dhdn_gk4", "EPSG:31468"},
      {"dhdn_soldnerberlin", "EPSG:3068"},
      {"epsg5514_krovak", "EPSG:5514"},
      {"gk4", "EPSG:31468"},
      {"nad83_utm17n", "EPSG:26917"},
      {"wgs84", "EPSG:4326"},
      {"wgs84_albers", "ESRI:102022"},
      {"wgs84_sa_albers", "+proj=aea +lon_0=24 +lat_1=-18 +lat_2=-32 +datum=WGS84"},
      {"wgs84_svy21", "EPSG:3414"},
      {"wgs84_tm", "EPSG:3414"}};
  const std::string key = ascii_lowercase(name);
  if (const auto known = definitions.find(key); known != definitions.end())
    return std::string(known->second);
  const auto number_after = [&](std::string_view prefix, std::size_t last_letters) {
    if (!key.starts_with(prefix) || key.size() <= prefix.size() + last_letters)
      return std::int64_t{0};
    return parse_integer(key.substr(prefix.size(), key.size() - prefix.size() - last_letters))
        .value_or(0);
  };
  if (const std::int64_t zone = number_after("wgs84_utm", 1); zone >= 1 && zone <= 60)
    return fmt::format("EPSG:{}", (key.ends_with('s') ? 32700 : 32600) + zone);
  if (const std::int64_t meridian = number_after("sa_lo", 0); meridian > 0)
    return fmt::format("+proj=tmerc +lon_0={} +datum=WGS84", meridian);
  const bool is_standard = key.starts_with("epsg:") || key.starts_with("esri:") ||
                           key.starts_with("projcs[") || key.starts_with("geogcs[");
  return is_standard ? std::string(name) : "";
}

}  // namespace planarflow
