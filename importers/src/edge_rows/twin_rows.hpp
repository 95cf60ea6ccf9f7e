#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rows/rows.hpp"

namespace planarflow {

/// Finds the rows that have a twin: one that runs between the same ends, or along the same line,
/// the other way. Models and OSMnx hold a two-way street so.
class TwinRows {
 public:
  /// Hashes of a row's course, and of its twin's. With 64 bits, a million rows have one chance in
  /// 20 million of a false match.
  struct Course {
    std::uint64_t own = 0;
    std::uint64_t mirror = 0;
  };

  static Course course_of(std::string_view source, std::string_view target,
                          std::span<const Polyline> lines);

  void see(Course course) { courses_.push_back(course); }

  /// After the last `see`.
  void count();
  bool are_most() const { return 2 * twinned_ > courses_.size(); }
  bool has_twin(Course course) const;

 private:
  std::size_t count_of(std::uint64_t hash) const;

  std::vector<Course> courses_;
  std::size_t twinned_ = 0;
};

}  // namespace planarflow
