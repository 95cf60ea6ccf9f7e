// The fields that say which way a row runs.
#pragma once

#include "planarflow/findings.hpp"
#include "records/record.hpp"

namespace planarflow {

/// OpenStreetMap's spelling of a direction: yes, -1, no, alternating or reversible. Empty if the
/// text says nothing, and nothing if it is no direction. Of a list, the weakest counts.
std::optional<std::string> osm_direction(std::string_view spelling);

/// A field of directions. Under a name such as `twoway`, true and false change places.
class DirectionField {
 public:
  DirectionField() = default;
  DirectionField(const Record& header, Column field);

  /// As `osm_direction`.
  std::optional<std::string> read(const Record& row) const;

  Column column;

 private:
  bool asks_if_two_way_ = false;
};

/// What only a whole table tells about its directions. It sees the rows that a filter drops too.
class DirectionSurvey {
 public:
  /// Whether to look for directions in the fields that are not used.
  enum class Others { watch, ignore };

  /// `used` is the field of directions, if there is one.
  DirectionSurvey(const Record& header, Column used, Others others);

  bool is_needed() const { return used_ || !candidates_.empty(); }
  void see(const Record& row);

  /// N is ArcGIS's "closed", but "no" in a field that has Y too.
  bool n_closes() const { return !saw_yes_; }

  void report(Findings& findings) const;

 private:
  /// An unused field that may hold directions, as far as the rows so far show.
  struct Candidate {
    DirectionField field;
    std::string name;
    bool is_named_so;
    bool has_one_way = false;
  };

  Column used_;
  std::string used_name_;
  bool letters_are_ambiguous_;
  bool saw_yes_ = false;
  bool saw_letter_ = false;
  std::size_t rows_seen_ = 0;
  std::vector<Candidate> candidates_;
};

}  // namespace planarflow
