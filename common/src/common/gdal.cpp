#include "common/gdal.hpp"

#include <new>
#include <string>

#include <dlfcn.h>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

[[noreturn]] void explain_loader_error() {
  const char* error = dlerror();
  const std::string reason = error == nullptr ? "the loader gives no reason" : error;
  // The loader does not set errno, so its words must tell that the address space is used up.
  for (const char* want : {"failed to map segment", "cannot map zero-fill", "allocate memory"}) {
    if (contains(reason, want)) throw std::bad_alloc();
  }
  fail(
      "this needs GDAL, which cannot be loaded ({}). Install GDAL {}.{}, which planarflow was "
      "built for",
      reason, GDAL_VERSION_MAJOR, GDAL_VERSION_MINOR);
}

}  // namespace

// conda writes the folder of PROJ's data into the library and pads it with zero bytes, behind which
// PROJ then appends the names of its files in vain. So without PROJ_DATA, as in an environment that
// is not activated, it finds no CRS. Handed back as C strings, its own folders lose that padding.
Gdal::Gdal() {
  char** folders = OSRGetPROJSearchPaths();
  if (folders != nullptr) OSRSetPROJSearchPaths(folders);
  CSLDestroy(folders);
}

// It is never unloaded: GDAL leaves destructors with every thread that has called it.
void* Gdal::load() {
  void* library = dlopen(PLANARFLOW_GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) explain_loader_error();
  return library;
}

void* Gdal::address_of(const char* function) const {
  void* address = dlsym(library_, function);
  if (address == nullptr) explain_loader_error();
  return address;
}

const Gdal& gdal() {
  static const Gdal functions;
  return functions;
}

}  // namespace planarflow
