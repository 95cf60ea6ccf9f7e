// The files and folders that exist only while an output is being written. A run removes its own,
// also when it is interrupted. Those of a run that was killed go with the next run in that folder.
#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace planarflow {

/// An exclusive lock among threads and processes, which ends with its holder however that ends.
/// Releasing it removes its file.
class LockFile {
 public:
  /// Makes the file and waits for it. Where it cannot be made or locked, the lock excludes nobody.
  static LockFile await(const std::filesystem::path& path);
  /// Takes over a file whose holder has died.
  static std::optional<LockFile> if_abandoned(const std::filesystem::path& path);

  LockFile(LockFile&& other) noexcept
      : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}
  ~LockFile();

 private:
  LockFile(std::filesystem::path path, int descriptor);

  std::filesystem::path path_;
  int descriptor_;
};

/// Waits until no other run changes the outputs in these folders. All runs take their locks in one
/// order, so that none waits for another in a circle.
std::vector<LockFile> lock_folders(std::span<const std::filesystem::path> folders);

/// A hidden folder, with a lock inside that tells other runs that its owner lives.
class HiddenFolder {
 public:
  /// Clears the abandoned ones in `home`. Throws std::filesystem::filesystem_error.
  explicit HiddenFolder(const std::filesystem::path& home);
  HiddenFolder(const HiddenFolder&) = delete;
  HiddenFolder& operator=(const HiddenFolder&) = delete;
  ~HiddenFolder();

  /// Where the new files are written.
  std::filesystem::path fresh() const;
  /// Where the files that they replace are kept until all is done.
  std::filesystem::path replaced() const;

 private:
  std::filesystem::path path_;
  std::optional<LockFile> owner_;
};

/// Removes the temporaries of all threads, for a program that is about to die of a signal.
void abandon_outputs();

/// While the result lives, `abandon_outputs` waits. No temporary may be made or removed meanwhile.
std::unique_lock<std::mutex> postpone_abandoning();

}  // namespace planarflow
