#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "output/output_options.hpp"
#include "questions/registry.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

std::vector<std::size_t> from_one(std::vector<std::size_t> indices) {
  for (std::size_t& index : indices) ++index;
  return indices;
}

Json values_of(const planar::ZeroOneMatrix& matrix) {
  const auto numbers = [](const auto& values) {
    return Json::array(values, [](std::size_t value) { return Json(value); });
  };
  if (!matrix.obstacle)
    return Json::object({{"feasible", true}, {"matrix", Json::array(matrix.rows, numbers)}});
  const auto& [rows, columns, needed, possible] = *matrix.obstacle;
  return Json::object({{"feasible", false},
                       {"rows", numbers(from_one(rows))},
                       {"columns", numbers(from_one(columns))},
                       {"needed", needed},
                       {"possible", possible}});
}

Section section_of(const planar::ZeroOneMatrix& matrix) {
  if (matrix.obstacle) {
    const auto& [rows, columns, needed, possible] = *matrix.obstacle;
    return {fmt::format(
        "No such matrix: the rows {{{}}} need {} ones, but can have only {}: all in the columns "
        "{{{}}}, and the sums of the others.",
        fmt::join(from_one(rows), ", "), needed, possible, fmt::join(from_one(columns), ", "))};
  }
  Section section;
  for (const std::vector<bool>& row : matrix.rows)
    section.say(fmt::to_string(fmt::join(std::vector<int>(row.begin(), row.end()), " ")));
  return section;
}

Result zero_one_result(const planar::ZeroOneMatrix& matrix) {
  return {.values = [&] { return values_of(matrix); },
          .sections = [&] { return Sections{section_of(matrix)}; }};
}

Result answer_zero_one(const Arguments& arguments, Run& run) {
  const auto rows = arguments.whole_numbers("rows", run.findings);
  const auto columns = arguments.whole_numbers("columns", run.findings);
  Result result = keeping(planar::zero_one_matrix(rows, columns), zero_one_result);
  result.warnings = run.warnings();
  return result;
}

}  // namespace

QuestionType zero_one_row() {
  return {.name = "zero-one",
          .topic = QuestionType::Topic::classic,
          .title = "Zero-one matrix",
          .summary = "A matrix of zeros and ones with given row and column sums",
          .groups = {{"Sums",
                      {{"rows", Option::Type::text, "N,N,...", "The ones in each row"},
                       {"columns", Option::Type::text, "N,N,...", "The ones in each column"},
                       json_option()}}},
          .examples = "Example:\n  planarflow zero-one --rows 2,1,1 --columns 3,1",
          .answer = answer_zero_one};
}

PLANARFLOW_TYPED_REPORT(planar::ZeroOneMatrix, matrix, zero_one_result)

}  // namespace planarflow
