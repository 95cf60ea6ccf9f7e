#include <map>

#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "core/result/words.hpp"
#include "output/output_options.hpp"
#include "planarflow/side_tables.hpp"
#include "questions/registry.hpp"
#include "questions/shared/id_lists.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

/// Names, numbered in the order in which they come.
struct Numbering {
  std::uint32_t operator[](std::string_view name) {
    const auto [entry, is_new] = numbers.try_emplace(std::string(name), names.size());
    if (is_new) names.emplace_back(name);
    return entry->second;
  }

  std::map<std::string, std::uint32_t> numbers;
  std::vector<std::string> names;
};

Json values_of(const Assignment& assignment) {
  const auto pair_json = [](const auto& pair) {
    return Json::object({{"left", pair.first}, {"right", pair.second}});
  };
  return Json::object(
      {{"value", assignment.pairs.size()},
       {"pairs", Json::array(assignment.pairs, pair_json)},
       {"cover", Json::object({{"left", Json::strings(assignment.left_cover)},
                               {"right", Json::strings(assignment.right_cover)}})}});
}

Section section_of(const Assignment& assignment) {
  TextTable pairs({{}, {}});
  for (const auto& [left, right] : assignment.pairs) pairs.add_row({left, right});
  TextTable cover({{}, {}});
  cover.add_row({"left", some_of(assignment.left_cover)});
  cover.add_row({"right", some_of(assignment.right_cover)});
  return Section{"Matching: " + counted(assignment.pairs.size(), "pair")}
      .show(std::move(pairs))
      .say("None is larger, since every allowed pair has one of these.")
      .show(std::move(cover));
}

Result assignment_result(const Assignment& assignment) {
  return {.values = [&] { return values_of(assignment); },
          .sections = [&] { return Sections{section_of(assignment)}; }};
}

}  // namespace

Assignment match(const std::string& path) {
  Numbering left;
  Numbering right;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> allowed;
  for (const auto& [first, second] : read_name_pairs(path))
    allowed.emplace_back(left[first], right[second]);
  const planar::Matching matching = planar::maximum_matching(allowed);
  Assignment result;
  for (const std::size_t pair : matching.pairs)
    result.pairs.emplace_back(left.names[allowed[pair].first], right.names[allowed[pair].second]);
  for (const std::uint32_t number : matching.left_cover)
    result.left_cover.push_back(left.names[number]);
  for (const std::uint32_t number : matching.right_cover)
    result.right_cover.push_back(right.names[number]);
  return result;
}

QuestionType match_row() {
  const Option pairs{"pairs", Option::Type::file, "PAIRS",
                     "A table of the allowed pairs, below a header", table_files()};
  return {.name = "match",
          .topic = QuestionType::Topic::classic,
          .title = "Maximum matching",
          .summary = "The most pairs of which no two share a member",
          .groups = {{"Input", {pairs.positional(), json_option()}}},
          .examples = "Example:\n  planarflow match samples/skills.csv",
          .answer = [](const Arguments& arguments, Run& /*run*/) {
            return keeping(match(arguments.text("pairs")), assignment_result);
          }};
}

PLANARFLOW_TYPED_REPORT(Assignment, assignment, assignment_result)

}  // namespace planarflow
