#pragma once

#include <string>
#include <string_view>

namespace planarflow {

/// The contents of a block of a PBF file, by any method of packing that the format has. They lie in
/// `blob` or in `storage`. Throws a std::exception that tells the damage.
std::string_view unpack_blob(std::string_view blob, std::string& storage);

}  // namespace planarflow
