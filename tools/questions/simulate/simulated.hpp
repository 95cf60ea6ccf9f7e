// A simulated evacuation, beside its proved best case.
#pragma once

#include "core/map/map.hpp"
#include "core/result/json.hpp"
#include "core/result/layer_type.hpp"
#include "core/result/sections.hpp"
#include "questions/evacuate/timed_region.hpp"

namespace planarflow {

/// Vehicles are whole ones here, and those who leave unasked count only on the roads. All but
/// `runs` is about the first run.
struct Simulated {
  using Fate = planar::Simulation::Fate;

  struct Outcome {
    std::uint64_t seed = 0;
    double minutes = 0;  ///< Until the last of those who get out is safe.
    double minutes_90 = 0;
    std::int64_t safe = 0;
    std::int64_t caught = 0;
    std::int64_t stranded = 0;  ///< With no street near them, no route or no room.
    std::int64_t gridlocked = 0;

    std::int64_t vehicles() const { return safe + caught + stranded + gridlocked; }
  };
  struct Street {
    Dart dart{};
    std::int64_t vehicles = 0;
    std::uint32_t storage = 0;
    /// At the start of each frame, and how many enter during it.
    std::vector<std::uint32_t> queued = {};
    std::vector<std::uint32_t> entering = {};
  };
  struct Queue {
    Dart bottleneck{};
    double minute = 0;
    std::int64_t on_roads = 0;
    std::int64_t at_home = 0;
    double metres = 0;  ///< Of lane.
    std::vector<Dart> darts = {};
  };
  /// A road by which vehicles reach safety, here or in the best case.
  struct Exit {
    Dart dart{};
    std::int64_t vehicles = 0;
    Vehicles best_case = 0;
    double last_minute = 0;
    double busy_minutes = 0;  ///< That its vehicles need at its full capacity.
  };
  /// Vehicles whose trips end alike and in one place, short of safety.
  struct Loss {
    Fate fate = Fate::caught;
    Dart dart = none<Dart>;  ///< None at home.
    Node node{};
    std::vector<double> minutes = {};  ///< Of each, ascending.
  };
  struct Home {
    Node node{};
    std::vector<double> leaving;  ///< When each vehicle leaves or its trip ends, ascending.
  };
  struct Gridlock {
    std::vector<Dart> ring;
    double minute = 0;
  };

  Evacuation best;
  double informed = 0;
  std::vector<Outcome> runs = {};

  double frame_minutes = 1;
  std::vector<Evacuation::Moment> curve = {};
  std::vector<Street> streets = {};  ///< By dart.
  std::vector<Queue> queues = {};    ///< The longest first, and none that is part of a longer one.
  std::vector<Exit> exits = {};      ///< The one that the best case uses most beyond this first.
  std::vector<Loss> losses = {};     ///< The largest first.
  std::vector<Home> homes = {};
  std::vector<Gridlock> gridlocks = {};
  std::vector<std::int64_t> by_sink = {};
  std::vector<planar::Statistic> stats = {};
  double seconds = 0;

  /// What was run, in the ids of `part`, for those who want to run it elsewhere.
  struct Setting {
    planar::Subnetwork part;
    RoadSpace space;
    planar::SimulationProblem problem;
    planar::Simulation run = {};
    std::size_t counted_sources = 0;
  };
  std::shared_ptr<const Setting> setting = {};

  const Outcome& outcome() const { return runs.front(); }
  const Dataset& dataset() const { return best.dataset; }
};

struct Drivers {
  double informed = 0.5;
  std::uint64_t seed = 1;
  int runs = 1;  ///< With the seeds from `seed` on.
};

/// The best case is found on the caller's thread, while the others simulate.
Simulated simulate(Study& study, const Drivers& drivers);

std::string_view name_of(Simulated::Fate fate);

// The parts of its result.
Json::Members outcome_members(const Simulated::Outcome& outcome);
Json spread_json(const Simulated& simulated);
Json values_of(const Simulated& simulated);
Sections sections_of(const Simulated& simulated);
Map map_of(const Simulated& simulated);

std::string headline_of(const Simulated& simulated);
std::vector<std::string> finding_sentences(const Simulated& simulated);
std::vector<std::string> model_sentences(const Simulated& simulated);
/// The exits that the best case uses far more, and those that it uses far less. There are none if
/// guidance would gain little.
std::vector<const Simulated::Exit*> idle_exits(const Simulated& simulated);
std::vector<const Simulated::Exit*> crowded_exits(const Simulated& simulated);

extern const LayerType traffic_type, queues_type, used_exits_type, losses_type;
Layer traffic_layer(const Simulated& simulated);
Layer queues_layer(const Simulated& simulated);
Layer used_exits_layer(const Simulated& simulated);
Layer losses_layer(const Simulated& simulated);

}  // namespace planarflow
