#include "common/gdal_session.hpp"

#include <mutex>
#include <new>

#include "common/gdal.hpp"
#include "common/strings.hpp"

namespace planarflow {

struct GdalSession::Handler {
  static constexpr std::size_t longest_reason = 250;

  static void collect(CPLErr severity, CPLErrorNum number, const char* message) {
    auto& session = *static_cast<GdalSession*>(gdal().CPLGetErrorHandlerUserData());
    std::string& first = severity >= CE_Failure ? session.first_error_ : session.first_warning_;
    session.ran_out_of_memory_ = session.ran_out_of_memory_ || number == CPLE_OutOfMemory;
    if (severity >= CE_Warning && first.empty())
      first = shortened(trimmed(message), longest_reason);
  }
};

GdalSession::GdalSession() {
  gdal().CPLPushErrorHandlerEx(Handler::collect, this);
}

GdalSession::~GdalSession() {
  gdal().CPLPopErrorHandler();
}

void GdalSession::load_drivers() {
  static std::once_flag once;
  std::call_once(once, [] {
    // A plugin that fails to load, such as one of another GDAL's, is no fault of the caller's file.
    GdalSession own;
    gdal().GDALAllRegister();
    if (own.ran_out_of_memory_) throw std::bad_alloc();
  });
}

std::string GdalSession::reason() const {
  if (ran_out_of_memory_) throw std::bad_alloc();
  std::string text = failed() ? first_error_ : first_warning_;
  if (text.ends_with('.')) text.pop_back();
  return text.empty() ? "GDAL gives no reason" : text;
}

void GdalSession::forget() {
  first_error_.clear();
  first_warning_.clear();
}

}  // namespace planarflow
