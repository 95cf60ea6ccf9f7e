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
