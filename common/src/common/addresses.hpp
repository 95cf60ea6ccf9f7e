// We go only to the addresses that the user types, and to none that a file names.
#pragma once

#include <string_view>

#include "common/gdal_options.hpp"

namespace planarflow {

/// Whether a path of one of GDAL's remote file systems occurs anywhere in the text.
bool has_remote_path(std::string_view text);

/// Whether GDAL would ask a server for this source: a remote path, a URL or a connection.
bool is_address(std::string_view source);

/// While one lives, what GDAL itself would fetch on this thread fails without being sent. That does
/// not reach the libraries of its drivers, so a source must still be checked before it is opened.
class Offline {
 public:
  Offline();
  Offline(const Offline&) = delete;
  Offline& operator=(const Offline&) = delete;
  ~Offline();

 private:
  GdalSetting only_remote_file_{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"};
};

}  // namespace planarflow
