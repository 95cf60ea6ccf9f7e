#include "study_contest.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include <nlohmann/json.hpp>

#include "common/vocabulary.hpp"
#include "evacuation_contest.hpp"
#include "output/temporaries.hpp"
#include "planarflow/ask.hpp"
#include "whole_run.hpp"

namespace planarflow::bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr double district_metres = 3000;
constexpr int vehicles_per_node = 20;

/// A raster in which a front crosses the western half of a box, between two minutes.
std::string write_front(const fs::path& folder, const Box& box, double first, double last) {
  constexpr int columns = 100;
  const double cell = (box.high.x - box.low.x) / 2 / columns;
  const int rows = static_cast<int>((box.high.y - box.low.y) / cell);
  std::string row;
  for (int column = 0; column < columns; ++column)
    row += fmt::format("{:.2f} ", std::lerp(first, last, 1.0 * column / columns));
  const fs::path path = folder / "front.asc";
  std::ofstream file(path);
  file << fmt::format("ncols {}\nnrows {}\nxllcorner {}\nyllcorner {}\ncellsize {}\n", columns,
                      rows, box.low.x, box.low.y, cell);
  for (int line = 0; line < rows; ++line) file << row << '\n';
  return path.string();
}

/// The minutes by which nine tenths and all of SUMO's vehicles have arrived.
std::pair<double, double> minutes_in(const fs::path& trips) {
  constexpr std::string_view key = " arrival=\"";
  std::vector<double> minutes;
  std::ifstream file(trips);
  for (std::string line; std::getline(file, line);) {
    if (const std::size_t at = line.find(key); at != std::string::npos)
      minutes.push_back(std::stod(line.substr(at + key.size())) / 60);
  }
  if (minutes.empty()) fail("{}: SUMO brought nobody to safety", trips.string());
  std::ranges::sort(minutes);
  return {minutes[(9 * minutes.size() + 9) / 10 - 1], minutes.back()};
}

Words joined(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void race_sumo(const StudyContest& contest, const std::string& work, const Dataset& dataset,
               const planarflow::Options& options, const fs::path& folder) {
  Result result;
  double simulating = HUGE_VAL;
  nlohmann::json ours;
  const double asking = quickest(contest.options.repeats, [&] {
    result = ask("simulate", dataset, options);
    ours = nlohmann::json::parse(report(result, Style::json));
    simulating = std::min(simulating, ours["seconds"]["simulate"].get<double>());
  });
  Words warnings;
  write_data(result, {(folder / "case.sumocfg").string(), Existing::overwrite}, warnings);
  setenv("BENCH_FILE", (folder / "case.sumocfg").c_str(), 1);
  const double theirs = time_command("sumo -c \"$BENCH_FILE\"", contest.options.repeats);
  const auto [most, all] = minutes_in(folder / "case.trips.xml");
  contest.table.add(
      fmt::format("{}, {} vehicles, {:.1f} and {:.1f} min; with the best case {:.0f} ms", work,
                  ours["vehicles"].get<int>(), ours["minutes_90"].get<double>(),
                  ours["minutes"].get<double>(), 1000 * asking),
      20, fmt::format("SUMO, {:.1f} and {:.1f} min", most, all), theirs, simulating);
}

/// The front arrives while the evacuation is under way, so that it catches some.
void race_ourselves(const StudyContest& contest, const std::string& work, const Words& command,
                    const Box& threatened, double minutes, const fs::path& folder, int repeats) {
  const Words timed =
      joined(command, {"--depart", fmt::format("rayleigh:{:.0f}", minutes / 3), "--hazard",
                       write_front(folder, threatened, 0.75 * minutes, 2.25 * minutes)});
  contest.table.add(work, 0.33, "ourselves, without them",
                    quickest(repeats, [&] { run_program(command); }),
                    quickest(repeats, [&] { run_program(timed); }));
}

}  // namespace

void StudyContest::measure_district(const std::string& name, const std::string& file,
                                    const Dataset& dataset) const {
  const Box whole = bounding_box(dataset.drawing().positions());
  const Box box = box_in_the_middle(
      dataset, std::min(district_metres, dataset.crs.metres(whole.low, whole.high) / 3));
  const std::string zone = bbox_text(box);
  const std::string vehicles = std::to_string(
      vehicles_per_node * TerminalSelector(dataset).select(TerminalSpec::parse(zone)).nodes.size());
  const HiddenFolder folder(fs::temp_directory_path());
  const planarflow::Options asked{{"from", zone}, {"vehicles", vehicles}};
  for (const auto& [informed, label] : {std::pair("0", "fixed routes"), {"0.5", "half informed"}}) {
    planarflow::Options own = asked;
    own.emplace_back("informed", informed);
    if (const std::string work = fmt::format("{}, study, simulate, {}", name, label);
        is_wanted(work))
      race_sumo(*this, work, dataset, own, folder.fresh());
  }
  if (const std::string work = name + ", study, evacuate a district with a curve and a hazard";
      is_wanted(work)) {
    const auto at_once =
        nlohmann::json::parse(report(ask("evacuate", dataset, asked), Style::json));
    race_ourselves(*this, work,
                   {"evacuate", file, "--from", zone, "--vehicles", vehicles, "--json"}, box,
                   at_once["clearance"]["at_most"].get<double>(), folder.fresh(), options.repeats);
  }
}

void StudyContest::measure_city(const std::string& name, const std::string& file,
                                const Dataset& dataset) const {
  constexpr double threatened_metres = 12'000;
  constexpr double minutes = 120;
  const Words everyone{file, "--vehicles", "600000", "--to", "class:motorway", "--json"};
  if (const std::string work = name + ", study, evacuate the city with a curve and a hazard";
      is_wanted(work)) {
    const HiddenFolder folder(fs::temp_directory_path());
    race_ourselves(*this, work, joined({"evacuate"}, everyone),
                   box_in_the_middle(dataset, threatened_metres), minutes, folder.fresh(), 1);
  }
  if (const std::string work = name + ", study, simulate the city"; is_wanted(work)) {
    const WholeRun run = run_program(joined({"simulate"}, everyone));
    Table::add(fmt::format("{}, {:.0f} MB", work, run.megabytes), run.seconds);
  }
}

}  // namespace planarflow::bench
