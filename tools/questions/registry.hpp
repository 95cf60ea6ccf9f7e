// Every question, as the function that gives its row.
#pragma once

#include <array>
#include <span>

#include "core/registry.hpp"

namespace planarflow {
QuestionType solve_row();
QuestionType critical_row();
QuestionType upgrade_row();
QuestionType evacuate_row();
QuestionType simulate_row();
QuestionType exits_row();
QuestionType reserve_row();
QuestionType assign_row();
QuestionType matrix_row();
QuestionType info_row();
QuestionType convert_row();
QuestionType profile_row();
QuestionType distribute_row();
QuestionType connectivity_row();
QuestionType match_row();
QuestionType zero_one_row();
QuestionType solvers_row();
QuestionType generate_row();
QuestionType experiment_row();

/// In the order of the help.
inline constexpr std::array registry_rows{
    solve_row,    critical_row, upgrade_row,    evacuate_row,     simulate_row,
    exits_row,    reserve_row,  assign_row,     matrix_row,       info_row,
    convert_row,  profile_row,  distribute_row, connectivity_row, match_row,
    zero_one_row, solvers_row,  generate_row,   experiment_row};

}  // namespace planarflow
