#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "planarflow/answer.hpp"

namespace planarflow::cli {

/// The forms of a terminal. `limit` says what @LIMIT means.
std::string terminal_help(std::string_view limit = "at a rate of at most LIMIT");

/// The options that say between where, and how, to solve.
class QuestionOptions {
 public:
  Option from_option(const std::string& help);
  Option to_option(const std::string& help);
  Option junctions_option();
  Option solver_option();
  Option lane_range_option();
  OptionGroup terminals_group(const std::string& title);
  OptionGroup group();
  OptionGroup what_if_group();
  /// Throws Fault::bad_usage.
  Question question(DecimalMark mark) const;

  /// Reads the network, and adds the files of junctions and changes to the question. Places are
  /// read in any case if the question needs them.
  Dataset read_for(Question& asked, CommonOptions& common, Places places) const;

  /// Checks the usage and the outputs, and then reads likewise.
  std::pair<Dataset, Question> read(CommonOptions& common, Places places = Places::skip) const;

  /// Whether the lane range is wanted however long it takes.
  bool insists_on_lane_range() const { return lane_range_ == "yes"; }

 private:
  std::vector<std::string> from_;
  std::vector<std::string> to_;
  std::vector<std::string> closed_;
  std::vector<std::string> set_;
  std::vector<std::string> contraflow_;
  std::vector<std::string> change_files_;
  std::string junctions_;
  std::optional<double> demand_;
  bool routes_ = false;
  bool bounds_ = false;
  std::string lane_range_ = "auto";
  std::string cut_ = "source";
  std::string solver_ = "auto";
};

}  // namespace planarflow::cli
