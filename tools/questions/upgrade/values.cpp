// The answer as JSON.
#include "core/result/json_parts.hpp"
#include "questions/upgrade/upgrade.hpp"

namespace planarflow {
namespace {

Json::Members carried_members(const UpgradeAnswer& answer, const Carried& carried) {
  const Dataset& dataset = answer.before.dataset();
  if (const auto* value = std::get_if<Capacity>(&carried)) {
    return {{"value", Json::amount(dataset, *value)},
            {"gain", Json::amount(dataset, *value - std::get<Capacity>(answer.before.carried()))}};
  }
  return {{"multiplier", range_json(std::get<planar::Bounds>(carried))},
          {"gain", answer.gain(carried)}};
}

Json stage_json(const UpgradeAnswer& answer, const Stage& stage) {
  Json::Members members = carried_members(answer, stage.carried());
  members.pop_back();
  if (const auto* trips = std::get_if<ReserveAnswer>(&stage.answer))
    members.emplace_back("served", range_json(trips->reserve.served));
  members.emplace_back(answer.is_for_trips() ? "bottleneck" : "cut",
                       cut_json(stage.dataset(), stage.bottleneck()));
  return Json::object(members);
}

Json programme_json(const UpgradeAnswer& answer, const UpgradeAnswer::Programme& programme) {
  Json::Members members = carried_members(answer, programme.value);
  members.insert(members.begin(), {"cost", Json::number(answer.offer.cost_text(programme.cost))});
  members.emplace_back("projects", Json::strings(names_in(answer.offer, programme)));
  return Json::object(members);
}

bool is_verified(const Stage& stage) {
  const auto* flow = std::get_if<Answer>(&stage.answer);
  return flow == nullptr || flow->is_exact;
}

}  // namespace

Json values_of(const UpgradeAnswer& answer) {
  const Offer& offer = answer.offer;
  const Dataset& dataset = answer.before.dataset();
  const auto& found = answer.found;
  Json::Members members{
      {"projects", Json::strings(names_in(offer, answer.chosen()))},
      {"cost", Json::number(offer.cost_text(answer.chosen().cost))},
      {"budget", Json::number(offer.cost_text(offer.budget))},
      {"before", stage_json(answer, answer.before)},
      {"after", stage_json(answer, answer.after)},
      carried_members(answer, answer.chosen().value).back(),
      {"bound", answer.is_for_trips() ? Json(std::get<planar::Bounds>(found.bound).at_most)
                                      : Json::amount(dataset, std::get<Capacity>(found.bound))},
      {"proved", found.is_best && found.is_cheapest},
      {"verified", is_verified(answer.before) && is_verified(answer.after)},
      {"frontier",
       Json::array(found.frontier,
                   [&](const auto& programme) { return programme_json(answer, programme); })},
      {"frontier_proved", found.has_whole_frontier},
      {"offered", offer.projects.size()}};
  if (const auto* trips = std::get_if<ReserveAnswer>(&answer.before.answer)) {
    std::ranges::move(table_members(trips->study, trips->reserve.without_route),
                      std::back_inserter(members));
    members.emplace_back("connecting", Json::strings(answer.connecting));
  } else {
    members.emplace_back("unit", dataset.unit);
  }
  members.insert(members.end(),
                 {{"network", network_json(dataset)},
                  {"seconds", Json::object({{"read", Json::seconds(dataset.read_seconds)},
                                            {"solve", Json::seconds(answer.seconds)}})},
                  {"stats", Json::object({{"sets_solved", found.sets_solved}})},
                  {"warnings", Json::strings(answer.warnings)}});
  return Json::object(members);
}

}  // namespace planarflow
