#include "output/temporaries.hpp"

#include <cerrno>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <system_error>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace planarflow {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view hidden_prefix = ".planarflow-";
constexpr std::string_view folder_lock_name = ".planarflow.lock";
constexpr std::string_view owner_lock_name = "planarflow-run.lock";
constexpr std::string_view fresh_name = "new";
constexpr std::string_view replaced_name = "old";

struct Temporaries {
  std::mutex mutex;
  std::set<fs::path> paths;
};

Temporaries& temporaries() {
  static Temporaries all;
  return all;
}

/// Over a network a lock needs a file that is open for writing. Elsewhere reading will do, which
/// may be all that another user's file allows.
int open_for_locking(const fs::path& path, int more_flags) {
  constexpr int flags = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
  const int descriptor = open(path.c_str(), flags | O_RDWR | more_flags, DEFFILEMODE);
  return descriptor >= 0 ? descriptor : open(path.c_str(), flags | O_RDONLY);
}

/// Whether the open file still has that name, which its last holder may have removed.
bool is_still_at(int descriptor, const fs::path& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && lstat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

/// The lock goes last, so that a run that is killed here too leaves a folder that can be cleared.
void remove_hidden_folder(const fs::path& folder, std::optional<LockFile> owner) {
  std::error_code ignored;
  fs::remove_all(folder / fresh_name, ignored);
  fs::remove_all(folder / replaced_name, ignored);
  owner.reset();
  fs::remove(folder, ignored);
}

/// A folder without the owner's lock is not ours, whatever its name.
void clear_abandoned_folders(const fs::path& home) {
  std::error_code error;
  for (fs::directory_iterator entry(home, error), end; entry != end; entry.increment(error)) {
    const fs::path& folder = entry->path();
    if (!folder.filename().native().starts_with(hidden_prefix) || entry->is_symlink(error))
      continue;
    if (std::optional<LockFile> owner = LockFile::if_abandoned(folder / owner_lock_name))
      remove_hidden_folder(folder, std::move(owner));
  }
}

}  // namespace

LockFile::LockFile(fs::path path, int descriptor)
    : path_(std::move(path)), descriptor_(descriptor) {
  const std::scoped_lock lock(temporaries().mutex);
  if (descriptor_ >= 0) temporaries().paths.insert(path_);
}

LockFile LockFile::await(const fs::path& path) {
  while (true) {
    const int descriptor = open_for_locking(path, O_CREAT);
    if (descriptor < 0) return {path, descriptor};
    const bool is_locked = flock(descriptor, LOCK_EX) == 0;
    if (is_locked ? is_still_at(descriptor, path) : errno != EINTR) return {path, descriptor};
    close(descriptor);
  }
}

std::optional<LockFile> LockFile::if_abandoned(const fs::path& path) {
  const int descriptor = open_for_locking(path, 0);
  if (descriptor < 0) return std::nullopt;
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) return LockFile(path, descriptor);
  close(descriptor);
  return std::nullopt;
}

LockFile::~LockFile() {
  if (descriptor_ < 0) return;
  const std::scoped_lock lock(temporaries().mutex);
  temporaries().paths.erase(path_);
  unlink(path_.c_str());
  flock(descriptor_, LOCK_UN);  // Closing would not do, as a forked child may have the file open.
  close(descriptor_);
}

std::vector<LockFile> lock_folders(std::span<const fs::path> folders) {
  std::map<std::pair<dev_t, ino_t>, fs::path> distinct;
  for (const fs::path& folder : folders) {
    if (struct stat status{}; stat(folder.c_str(), &status) == 0)
      distinct.try_emplace({status.st_dev, status.st_ino}, folder);
  }
  std::vector<LockFile> locks;
  locks.reserve(distinct.size());
  for (const auto& [identity, folder] : distinct)
    locks.push_back(LockFile::await(folder / folder_lock_name));
  return locks;
}

HiddenFolder::HiddenFolder(const fs::path& home) {
  // No other run may find the owner's lock between its making and its taking.
  const std::vector<LockFile> turn = lock_folders({&home, 1});
  clear_abandoned_folders(home);
  {
    const std::scoped_lock lock(temporaries().mutex);
    std::string pattern = (home / hidden_prefix).string() + "XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
      throw fs::filesystem_error("mkdtemp", home, {errno, std::generic_category()});
    temporaries().paths.insert(path_ = pattern);
  }
  owner_.emplace(LockFile::await(path_ / owner_lock_name));
  std::error_code shows_in_writing;
  fs::create_directory(fresh(), shows_in_writing);
  fs::create_directory(replaced(), shows_in_writing);
}

HiddenFolder::~HiddenFolder() {
  remove_hidden_folder(path_, std::move(owner_));
  const std::scoped_lock lock(temporaries().mutex);
  temporaries().paths.erase(path_);
}

fs::path HiddenFolder::fresh() const {
  return path_ / fresh_name;
}

fs::path HiddenFolder::replaced() const {
  return path_ / replaced_name;
}

void abandon_outputs() {
  temporaries().mutex.lock();  // For good: nothing may be committed after this.
  std::error_code ignored;
  for (const fs::path& path : temporaries().paths) fs::remove_all(path, ignored);
}

std::unique_lock<std::mutex> postpone_abandoning() {
  return std::unique_lock(temporaries().mutex);
}

}  // namespace planarflow
