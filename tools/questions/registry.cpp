#include "questions/registry.hpp"

namespace planarflow {
std::span<const QuestionType> registry() {
  static const std::vector<QuestionType> types = [] {
    std::vector<QuestionType> rows;
    rows.reserve(registry_rows.size());
    for (const auto row : registry_rows) rows.push_back(row());
    return rows;
  }();
  return types;
}

}  // namespace planarflow
