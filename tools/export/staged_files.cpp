#include "export/staged_files.hpp"

#include <cerrno>
#include <cstdlib>
#include <mutex>
#include <set>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

namespace fs = std::filesystem;

/// The folders in use. The lock also keeps a signal from cutting a commit in half.
struct OpenFolders {
  std::mutex mutex;
  std::set<fs::path> paths;
};

OpenFolders& open_folders() {
  static OpenFolders folders;
  return folders;
}

[[noreturn]] void cannot_write(const fs::path& target, std::error_code error) {
  fail("{}: cannot be written: {}. Choose a folder that exists, has room and may be written to",
       target.string(), error.message());
}

std::error_code last_error() {
  return {errno, std::generic_category()};
}

void flush_to_disk(const fs::path& staged, const fs::path& target) {
  const int descriptor = open(staged.c_str(), O_RDONLY | O_CLOEXEC);
  const bool flushed = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const std::error_code error = last_error();
  if (descriptor >= 0) close(descriptor);
  if (!flushed) cannot_write(target, error);
}

}  // namespace

StagedFiles::StagedFiles(const Destination& destination)
    : existing_(destination.existing), home_(fs::path(destination.path).parent_path()) {
  check_replaceable(destination.path);
  std::string pattern = (home_ / ".planarflow-XXXXXX").string();
  const std::scoped_lock lock(open_folders().mutex);
  if (mkdtemp(pattern.data()) == nullptr) cannot_write(destination.path, last_error());
  folder_ = pattern;
  open_folders().paths.insert(folder_);
}

StagedFiles::~StagedFiles() {
  const std::scoped_lock lock(open_folders().mutex);
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
  open_folders().paths.erase(folder_);
}

void StagedFiles::check_replaceable(const fs::path& target) const {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(target, ignored);
  if (!fs::exists(status)) return;
  if (!fs::is_regular_file(status) && !fs::is_symlink(status)) {
    fail("{}: exists and is not a file. Choose another name", target.string());
  }
  if (existing_ == Existing::refuse) {
    fail("{}: exists already. Add --overwrite to replace it, or choose another name",
         target.string());
  }
}

fs::path StagedFiles::stage(const fs::path& target) const {
  check_replaceable(target);
  return folder_ / target.filename();
}

void StagedFiles::commit(const std::vector<fs::path>& outdated) {
  const std::set<fs::path> files(fs::directory_iterator(folder_), {});
  for (const fs::path& staged : files) {
    check_replaceable(home_ / staged.filename());
    flush_to_disk(staged, home_ / staged.filename());
  }
  const std::scoped_lock lock(open_folders().mutex);
  std::error_code error;
  for (const fs::path& staged : files) {
    fs::rename(staged, home_ / staged.filename(), error);
    if (error) cannot_write(home_ / staged.filename(), error);
  }
  if (existing_ == Existing::refuse) return;
  for (const fs::path& old : outdated) {
    if (!files.contains(folder_ / old.filename())) fs::remove(old, error);
  }
}

void refuse_to_replace_input(const std::string& output, const std::string& input) {
  std::error_code ignored;
  if (fs::equivalent(output, input, ignored)) {
    fail("{}: is the input, which is never replaced. Choose another name", output);
  }
}

void abandon_outputs() {
  open_folders().mutex.lock();  // For good: nothing may be committed after this.
  std::error_code ignored;
  for (const fs::path& folder : open_folders().paths) fs::remove_all(folder, ignored);
}

void write_file(const Destination& destination, const std::function<void(OutputFile&)>& fill) {
  StagedFiles staged(destination);
  OutputFile file(staged.stage(destination.path), destination.path);
  fill(file);
  file.close();
  staged.commit();
}

}  // namespace planarflow
