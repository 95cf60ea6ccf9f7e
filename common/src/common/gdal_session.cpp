#include "common/gdal_session.hpp"

#include <mutex>

#include <cpl_error.h>
#include <gdal.h>

#include "common/strings.hpp"
#include "common/unicode.hpp"

namespace planarflow {

struct GdalSession::Handler {
  static void collect(CPLErr severity, CPLErrorNum /*number*/, const char* message) {
    auto& session = *static_cast<GdalSession*>(CPLGetErrorHandlerUserData());
    std::string& first = severity >= CE_Failure ? session.first_error_ : session.first_warning_;
    if (severity >= CE_Warning && first.empty()) first = printable(as_utf8(trimmed(message)));
  }
};

GdalSession::GdalSession() {
  CPLPushErrorHandlerEx(Handler::collect, this);
}

GdalSession::~GdalSession() {
  CPLPopErrorHandler();
}

void GdalSession::load_drivers() {
  static std::once_flag once;
  std::call_once(once, GDALAllRegister);
}

std::string GdalSession::reason() const {
  std::string text = failed() ? first_error_ : first_warning_;
  if (text.ends_with('.')) text.pop_back();
  return text.empty() ? "GDAL gives no reason" : text;
}

void GdalSession::forget() {
  first_error_.clear();
  first_warning_.clear();
}

}  // namespace planarflow
