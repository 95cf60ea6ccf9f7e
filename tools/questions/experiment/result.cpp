// Measurements and their fits as text and as JSON.
#include "questions/experiment/result.hpp"

#include "core/result/json.hpp"
#include "core/result/sections.hpp"

namespace planarflow {
namespace {

Json run_json(const Measurement& row) {
  Json::Members members{{"instance", row.instance},
                        {"seed", row.seed},
                        {"solver", row.solver},
                        {"status", row.status},
                        {"value", Json::number(row.value)}};
  members.insert(members.end(), row.figures.begin(), row.figures.end());
  if (!row.from.empty()) members.insert(members.end(), {{"from", row.from}, {"to", row.to}});
  return Json::object(members);
}

Json law_json(const PowerLaw& law) {
  return Json::object(
      {{"series", law.series}, {"exponent", law.exponent ? *law.exponent : Json()}});
}

Section runs_section(std::span<const Measurement> measurements) {
  constexpr auto right = TextTable::Align::right;
  TextTable runs({{"Instance"},
                  {"Nodes", right},
                  {"Crossings", right},
                  {"Solver"},
                  {"Value", right},
                  {"Lower", right},
                  {"Upper", right},
                  {"Seconds", right},
                  {}});
  runs.is_indented = false;
  for (const Measurement& row : measurements) {
    const auto cell = [&](std::string_view name, int decimals) {
      return row.figure(name) ? fmt::format("{:.{}f}", row.figure(name).value_or(0), decimals) : "";
    };
    const auto bound = [&](std::string_view name) {
      return row.figure(name) ? fmt::to_string(row.figure(name).value_or(0)) : "";
    };
    runs.add_row({row.instance, cell("nodes", 0), cell("crossings", 0), row.solver, row.value,
                  bound("lower_bound"), bound("upper_bound"), cell("seconds", 4),
                  row.status == "ok" ? "" : shortened(row.status)});
  }
  return Section().show(std::move(runs));
}

Section fits_section(std::span<const PowerLaw> laws) {
  TextTable fits({{"Series"}, {"Exponent", TextTable::Align::right}});
  fits.is_indented = false;
  for (const PowerLaw& law : laws) {
    if (law.exponent) fits.add_row({law.series, fmt::format("{:.2f}", *law.exponent)});
  }
  return Section().show(std::move(fits));
}

}  // namespace

Result result_of(std::span<const Measurement> measurements, std::span<const PowerLaw> laws) {
  return {.values =
              [=] {
                return Json::object({{"runs", Json::array(measurements, run_json)},
                                     {"fits", Json::array(laws, law_json)}});
              },
          .sections =
              [=] {
                return Sections{runs_section(measurements), fits_section(laws)};
              }};
}

std::string report(std::span<const Measurement> measurements, std::span<const PowerLaw> laws,
                   Style style) {
  return report(result_of(measurements, laws), style);
}

}  // namespace planarflow
