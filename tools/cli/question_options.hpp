#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "planarflow/answer.hpp"

namespace planarflow::cli {

inline constexpr std::string_view terminal_help =
    R"(Terminals (x or longitude first, in the input's CRS):
  place:NAME                  an OSM administrative area, else a circle round the place or station
  node:ID[,ID...]             nodes by the input's own ids
  point:X,Y                   the nearest node
  circle:X,Y,METRES           the nodes inside
  bbox:XMIN,YMIN,XMAX,YMAX    the nodes inside
  side:west[,SHARE]           that share of the nodes, 0.1 by default; or east, north, south
  file:PATH[,FIELD=VALUE]     the nodes in the polygons, or nearest to the points, of a GIS layer
  class:A[,B...]              the ends of every edge of these classes
  outside:TERMINAL            every node that the terminal does not select
  TERMINAL@LIMIT              the same, sending or taking at most LIMIT; after a file, also a field
)";

/// The options that say between where, and how, to solve.
class QuestionOptions {
 public:
  OptionGroup terminals_group(const std::string& title);
  OptionGroup group();
  OptionGroup what_if_group();
  /// Throws Fault::bad_usage.
  Question question() const;

  /// Checks the usage and the outputs, and then reads the network and the files of the question.
  std::pair<Dataset, Question> read(CommonOptions& common) const;

 private:
  std::vector<std::string> from_;
  std::vector<std::string> to_;
  std::vector<std::string> closed_;
  std::vector<std::string> set_;
  std::vector<std::string> contraflow_;
  std::vector<std::string> change_files_;
  std::string junctions_;
  std::string demand_;
  bool routes_ = false;
  std::string cut_ = "source";
  std::string solver_ = "auto";
};

}  // namespace planarflow::cli
