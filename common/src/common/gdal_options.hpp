// The two ways in which GDAL takes options: as a list for one call, and as settings of a thread.
#pragma once

#include <optional>
#include <string>

#include "common/gdal.hpp"

namespace planarflow {

class GdalOptions {
 public:
  GdalOptions& set(const char* key, const char* value) {
    list_.reset(gdal().CSLSetNameValue(list_.release(), key, value));
    return *this;
  }

  char** list() const { return list_.get(); }

 private:
  GdalTextList list_;
};

/// A configuration option of this thread, for as long as this lives.
class GdalSetting {
 public:
  GdalSetting(const char* key, const std::string& value) : key_(key) {
    if (const char* old = gdal().CPLGetThreadLocalConfigOption(key, nullptr)) old_value_ = old;
    gdal().CPLSetThreadLocalConfigOption(key, value.c_str());
  }
  GdalSetting(const GdalSetting&) = delete;
  GdalSetting& operator=(const GdalSetting&) = delete;
  ~GdalSetting() {
    gdal().CPLSetThreadLocalConfigOption(key_, old_value_ ? old_value_->c_str() : nullptr);
  }

 private:
  const char* key_;
  std::optional<std::string> old_value_;
};

}  // namespace planarflow
