#include "report/assumptions.hpp"

#include <algorithm>
#include <unordered_set>

#include "report/names.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

bool assumes_any(const Dataset& dataset) {
  for (const Edge edge : dataset.network().edges()) {
    if (dataset.rests_on_defaults(edge)) return true;
  }
  return false;
}

std::string range_sentence(const Answer& answer, const LaneRange& range, std::string_view noun) {
  const Capacity value = answer.solution.value;
  if (range.one_fewer == range.one_more)
    return fmt::format(
        "One {} more or fewer, wherever their number is assumed, would change nothing.", noun);
  const auto moves = [&](Capacity other, std::string_view verb) {
    return other == value ? "stay"
                          : fmt::format("{} to {}", verb, with_unit(answer.dataset, other));
  };
  return fmt::format(
      "With one {} fewer wherever their number is assumed, the value would {}; with one more, it "
      "would {}.",
      noun, moves(range.one_fewer, "fall"), moves(range.one_more, "rise"));
}

std::string checking_sentence(const Dataset& dataset, const LaneRange& range,
                              std::string_view noun) {
  constexpr std::size_t most_named = 4;
  std::unordered_set<std::string> known;
  std::vector<std::string> roads;
  for (const Dart dart : range.worth_checking) {
    const std::string name = road_name(dataset, dart);
    if (known.insert(name).second)
      roads.push_back(fmt::format("{} [id {}]", name, shortened(dataset.id(edge_of(dart)))));
  }
  return fmt::format("Worth checking: the {}s of {}.", noun,
                     in_words(std::move(roads), most_named));
}

}  // namespace

std::vector<std::string> assumption_sentences(const Answer& answer) {
  const Dataset& dataset = answer.dataset;
  if (answer.assumed_capacity == 0 && !assumes_any(dataset))
    return {"All capacities are as the data or the question gives them."};
  std::vector<std::string> sentences;
  if (answer.assumed_capacity > 0) {
    sentences.push_back(fmt::format("{} of the cut ({}) rests on assumed capacities.",
                                    with_unit(dataset, answer.assumed_capacity),
                                    percentage(static_cast<double>(answer.assumed_capacity),
                                               static_cast<double>(answer.solution.value))));
  } else if (!answer.lane_range) {
    sentences.emplace_back(
        "The data gives this cut's capacities, but a road with an assumed one may be narrower.");
  }
  if (!answer.lane_range) return sentences;
  const std::string_view noun = dataset.counts_trains() ? "track" : "lane";
  sentences.push_back(range_sentence(answer, *answer.lane_range, noun));
  if (!answer.lane_range->worth_checking.empty())
    sentences.push_back(checking_sentence(dataset, *answer.lane_range, noun));
  return sentences;
}

Json lane_range_json(const Dataset& dataset, const LaneRange& range) {
  const auto road_json = [&](Dart dart) {
    return Json::object({{"id", dataset.id(edge_of(dart))},
                         {"label", road_name(dataset, dart)},
                         {"capacity", Json::amount(dataset, dataset.network().capacity(dart))}});
  };
  return Json::object({{"one_fewer", Json::amount(dataset, range.one_fewer)},
                       {"one_more", Json::amount(dataset, range.one_more)},
                       {"worth_checking", Json::array(range.worth_checking, road_json)}});
}

}  // namespace planarflow
