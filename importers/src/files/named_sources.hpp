// Files that name other files, which must not be addresses.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/addresses.hpp"

namespace planarflow {

/// While one lives, GDAL may open this source, and goes to no address that stands inside it.
class SourceGuard {
 public:
  /// Fails if it is a VRT that leads to an address, also through other VRTs. `name` stands for
  /// `path` in messages.
  SourceGuard(const std::string& path, std::string_view name);

 private:
  std::optional<Offline> offline_;  ///< Unless the source is itself an address.
};

/// Whether the text is a terminal file:PATH whose path is an address.
bool is_terminal_at_an_address(std::string_view terminal);

inline constexpr std::string_view address_in_a_file =
    "names an address, and none that stands in a file is fetched. Download it, or type it in the "
    "command";

}  // namespace planarflow
