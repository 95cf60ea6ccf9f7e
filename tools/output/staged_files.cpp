#include "output/staged_files.hpp"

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
    : existing_(destination.existing),
      inputs_(destination.inputs),
      home_(fs::path(destination.path).parent_path()) {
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
  if (inputs_.holds(target.string()))
    fail("{}: is an input of this run, which is never replaced. Choose another name",
         target.string());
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

void StagedFiles::outdate(const fs::path& old) {
  check_replaceable(old);
  if (existing_ == Existing::overwrite) outdated_.push_back(old);
}

void StagedFiles::commit() {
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
  for (const fs::path& old : outdated_) {
    if (!files.contains(folder_ / old.filename())) fs::remove(old, error);
  }
}

Destination with_inputs_of(Destination destination, const Dataset& dataset) {
  const InputFiles all;
  all.note_all(destination.inputs);
  all.note_all(dataset.files);
  all.note(dataset.input);  // A program may have put the dataset together itself.
  destination.inputs = all;
  return destination;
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
