#pragma once

#include <string>

namespace planarflow {

/// While one lives, GDAL's messages on this thread are collected in it instead of being printed.
/// Making one loads GDAL.
class GdalSession {
 public:
  GdalSession();
  GdalSession(const GdalSession&) = delete;
  GdalSession& operator=(const GdalSession&) = delete;
  ~GdalSession();

  /// Registers the drivers, once. That takes time, so only code that opens a dataset asks for it.
  static void load_drivers();

  bool failed() const { return !first_error_.empty(); }
  /// The first error, else the first warning, on one line and without a final stop. Throws
  /// std::bad_alloc if memory ran out, so that no message blames the data for it.
  std::string reason() const;
  const std::string& first_warning() const { return first_warning_; }
  void forget();

 private:
  struct Handler;

  std::string first_error_;
  std::string first_warning_;
  bool ran_out_of_memory_ = false;
};

}  // namespace planarflow
