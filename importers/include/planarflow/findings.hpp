// What is doubtful in the data, summed up by kind.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "planar/drawing.hpp"

namespace planarflow {

struct FindingKind {
  std::string_view name;     ///< A stable key, such as "missing_nodes".
  std::string_view summary;  ///< What was found and what was done about it.
  std::string_view remedy;
};

struct Finding {
  struct Example {
    std::string text;
    std::optional<planar::Point> position;
  };

  std::string kind;
  std::string summary;
  std::string remedy;
  std::size_t count = 0;
  std::vector<Example> examples;  ///< The first `Findings::most_examples`.

  /// One line with the count and a few examples.
  std::string sentence() const;
};

class Findings {
 public:
  static constexpr std::size_t most_examples = 100'000;

  Findings() = default;
  explicit Findings(std::vector<Finding> findings) : findings_(std::move(findings)) {}

  void add(const FindingKind& kind, std::string example,
           std::optional<planar::Point> position = std::nullopt);
  /// Those of another file, which stay apart from these.
  void add_all(const Findings& others) {
    findings_.insert(findings_.end(), others.findings_.begin(), others.findings_.end());
  }

  /// In the order of their first occurrence.
  const std::vector<Finding>& all() const { return findings_; }
  std::vector<std::string> sentences() const;

 private:
  std::vector<Finding> findings_;
};

}  // namespace planarflow
