// Protocol Buffers can write one message in many ways, and libosmium reads only the usual one. It
// passes over the numbers of a list that are not packed, and of a list or a message in several
// pieces it keeps only one. Both throw a std::exception for damage.
#pragma once

#include <string>
#include <string_view>

namespace planarflow {

/// Whether libosmium reads this block of OpenStreetMap's objects right. It costs a look at each
/// field, but none into a list.
bool has_usual_form(std::string_view block);

/// The same objects in that form. Texts that are too long for libosmium are cut.
std::string in_usual_form(std::string_view block);

}  // namespace planarflow
