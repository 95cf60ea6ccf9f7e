#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <vector>

#include "output/temporaries.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {

/// The files of one output, which are written in a hidden folder beside it. An `OutputBatch` moves
/// them out, so that nothing half-written is ever seen under its name.
class StagedFiles {
 public:
  /// Fails if the destination exists and may not be replaced, or its folder cannot be written to.
  explicit StagedFiles(const Destination& destination);

  /// Where to write the file that is to become `target`, which lies beside the destination.
  std::filesystem::path stage(const std::filesystem::path& target) const;

  /// Defers a look at the files beside the destination until no other run can change them.
  void survey_later(std::function<void()> survey) { surveys_.push_back(std::move(survey)); }

  /// Has a file removed that would otherwise pass for a part of the new output. Fails as replacing
  /// it would.
  void outdate(const std::filesystem::path& old);

 private:
  friend class OutputBatch;

  std::filesystem::path home() const { return beside("."); }
  std::filesystem::path beside(const std::filesystem::path& name) const;
  void check_replaceable(const std::filesystem::path& target) const;
  HiddenFolder make_folder() const;

  /// Does all that is likely to fail, and changes nothing outside the hidden folder.
  void prepare();
  void move_out();
  void set_aside(const std::filesystem::path& name) const;
  /// Undoes as much as `move_out` has done.
  void move_back() const;

  Destination destination_;
  HiddenFolder folder_;
  std::vector<std::function<void()>> surveys_;
  // These hold the names of files, without their folder.
  std::set<std::filesystem::path> fresh_;
  std::set<std::filesystem::path> outdated_;
  std::vector<std::filesystem::path> moved_out_;
};

/// The destination, with the dataset's files among its `inputs`.
Destination with_inputs_of(Destination destination, const Dataset& dataset);

}  // namespace planarflow
