// Which projects gain most for the money?
#pragma once

#include <variant>

#include "core/map/map.hpp"
#include "core/result/sections.hpp"
#include "questions/reserve/reserve.hpp"
#include "questions/upgrade/offer.hpp"

namespace planarflow {

/// The capacity between two places, or the multiplier of a trip table.
using Carried = std::variant<Capacity, planar::Bounds>;

/// The network before the projects, or after them.
struct Stage {
  const Dataset& dataset() const;
  Carried carried() const;
  /// The widest first.
  std::vector<CutEntry> bottleneck() const;

  std::variant<Answer, ReserveAnswer> answer;
};

struct UpgradeAnswer {
  using Programme = planar::Programme<Carried>;

  const Programme& chosen() const { return found.frontier.back(); }
  bool is_for_trips() const { return std::holds_alternative<ReserveAnswer>(before.answer); }
  /// Over the network as it is, in its unit. For a multiplier it is what the bounds prove.
  double gain(const Carried& carried) const;

  Offer offer;
  Stage before;
  Stage after;
  planar::Upgrade<Carried, Carried> found;
  double seconds = 0;
  /// The projects that would give trips a route which have none, and so count in no figure.
  std::vector<std::string> connecting = {};
  std::vector<std::string> warnings = {};
};

UpgradeAnswer upgrade_for_one_flow(const Arguments& arguments, Run& run);
UpgradeAnswer upgrade_for_trips(const Arguments& arguments, Run& run);

/// The answer, and then what qualifies it.
std::vector<std::string> headlines_of(const UpgradeAnswer& answer);
std::vector<std::string> assumptions_of(const UpgradeAnswer& answer);
/// What a project builds, in a few words.
std::string works_of(const Offer& offer, std::uint32_t project);
std::vector<std::string> names_in(const Offer& offer, const UpgradeAnswer::Programme& programme);
/// The first few. Lanes go by their roads' names, and not by their ids.
std::string programme_in_words(const Offer& offer, const UpgradeAnswer::Programme& programme);
Sections sections_of(const UpgradeAnswer& answer);
Json values_of(const UpgradeAnswer& answer);
Map map_of(const UpgradeAnswer& answer);

extern const LayerType projects_type, frontier_type, bottleneck_before_type, bottleneck_after_type;
/// In the order of their fields, for those who read the rows.
enum ProjectField : std::size_t { project_name = 0, project_is_chosen = 2 };
/// Of these projects, in this order.
Layer projects_layer(const UpgradeAnswer& answer, std::vector<std::uint32_t> projects);
/// All of a file. Of the lanes, those that are in some set of the frontier.
std::vector<std::uint32_t> projects_to_show(const UpgradeAnswer& answer);
Layer bottleneck_layer(const LayerType& type, const Stage& stage);
std::vector<Layer> layers_of(const UpgradeAnswer& answer);

}  // namespace planarflow
