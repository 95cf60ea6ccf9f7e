#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "output/output_file.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {

/// A hidden folder beside an output. Files are written there and move out only on `commit`, so
/// that nothing half-written is ever seen under its name.
class StagedFiles {
 public:
  /// Fails if the destination exists and may not be replaced, or its folder cannot be written to.
  explicit StagedFiles(const Destination& destination);
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;
  ~StagedFiles();

  /// Where to write the file that is to become `target`, which lies beside the destination.
  std::filesystem::path stage(const std::filesystem::path& target) const;

  /// Has `commit` remove a file that would otherwise pass for a part of the new output. Fails as
  /// replacing it would.
  void outdate(const std::filesystem::path& old);

  /// Moves all files out, and removes the outdated ones that none of them replaces.
  void commit();

 private:
  void check_replaceable(const std::filesystem::path& target) const;

  Existing existing_;
  InputFiles inputs_;
  std::vector<std::filesystem::path> outdated_;
  std::filesystem::path home_;
  std::filesystem::path folder_;
};

/// Removes what any thread is still writing, for a program that is about to die of a signal.
void abandon_outputs();

/// The destination, with the dataset's files among its `inputs`.
Destination with_inputs_of(Destination destination, const Dataset& dataset);

/// Stages one file, has `fill` write it, and commits it.
void write_file(const Destination& destination, const std::function<void(OutputFile&)>& fill);

}  // namespace planarflow
