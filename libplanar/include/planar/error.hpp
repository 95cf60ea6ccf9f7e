// The library's exception.
#pragma once

#include <stdexcept>
#include <string>

namespace planar {

/// The kind of an `Error`.
enum class Fault {
  bad_input,       ///< The data, a file or a terminal is wrong.
  bad_usage,       ///< The request is malformed, whatever the data.
  too_large,       ///< A stated limit is exceeded, or a sum could overflow.
  unbounded,       ///< Unlimited edges join a source to a sink.
  not_applicable,  ///< The chosen solver's requirement does not hold.
  failed_check,    ///< A result did not pass its check: a defect in this library.
};

/// What the library throws. The message gives the place, the cause and the remedy.
class Error : public std::runtime_error {
 public:
  Error(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
  Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

}  // namespace planar
