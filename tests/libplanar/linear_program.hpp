#pragma once

#include <map>
#include <vector>

#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>

namespace planar::test {

/// Maximizes a weighted sum of some variables, none of which is negative.
class Program {
 public:
  using Terms = std::map<int, double>;

  int add_variable(double weight = 0) {
    costs_.push_back(-weight);
    return static_cast<int>(costs_.size()) - 1;
  }

  void require(double least, const Terms& terms, double most) {
    for (const auto& [variable, factor] : terms) {
      rows_.push_back(static_cast<int>(least_.size()));
      columns_.push_back(variable);
      factors_.push_back(factor);
    }
    least_.push_back(least);
    most_.push_back(most);
  }

  double maximum() {
    if (costs_.empty()) return 0;
    CoinPackedMatrix matrix(true, rows_.data(), columns_.data(), factors_.data(),
                            static_cast<int>(factors_.size()));
    matrix.setDimensions(static_cast<int>(least_.size()), static_cast<int>(costs_.size()));
    ClpSimplex model;
    model.setLogLevel(0);
    model.loadProblem(matrix, nullptr, nullptr, costs_.data(), least_.data(), most_.data());
    model.primal();
    return -model.objectiveValue();
  }

 private:
  std::vector<double> costs_;
  std::vector<double> least_;  // Of each row.
  std::vector<double> most_;
  std::vector<int> rows_;  // Of each entry of the matrix.
  std::vector<int> columns_;
  std::vector<double> factors_;
};

}  // namespace planar::test
