// The options that `evacuate` and `simulate` share, and the study that they ask for.
#pragma once

#include <memory>

#include "questions/evacuate/study.hpp"

namespace planarflow {

/// `own` follows the groups that say who leaves when, and `output` comes last.
std::vector<OptionGroup> study_options(OptionGroup own, OptionGroup output);
void check_study(const Arguments& arguments);

/// Reads the people and the side files. The question has other lane counts weighed if the options
/// ask for that.
std::unique_ptr<Study> study_of(const Arguments& arguments, Run& run);

}  // namespace planarflow
