#pragma once

#include <string>

namespace planarflow {

/// While one lives, GDAL's messages on this thread are collected in it instead of being printed.
class GdalSession {
 public:
  GdalSession();
  GdalSession(const GdalSession&) = delete;
  GdalSession& operator=(const GdalSession&) = delete;
  ~GdalSession();

  /// Registers the drivers, once. That takes time, so only code that opens a dataset asks for it.
  static void load_drivers();

  bool failed() const { return !first_error_.empty(); }
  /// The first error, else the first warning, on one line and without a final stop.
  std::string reason() const;
  const std::string& first_warning() const { return first_warning_; }
  void forget();

 private:
  struct Handler;

  std::string first_error_;
  std::string first_warning_;
};

}  // namespace planarflow
