// What else a user may have meant by a terminal that names no form. The meaning itself is fixed, so
// that it never depends on the data; these only word the errors and warnings.
#pragma once

#include <optional>
#include <string>

#include "planarflow/terminals.hpp"

namespace planarflow {

/// All forms, for messages.
inline constexpr std::string_view terminal_patterns =
    "NAME, X,Y, place:NAME, node:ID[,ID...], point:X,Y, circle:X,Y,METRES, "
    "sector:X,Y,METRES,FROM,TO, "
    "bbox:XMIN,YMIN,XMAX,YMAX, side:west[,SHARE], file:PATH[,FIELD=VALUE], class:A[,B...] or "
    "outside:TERMINAL";

/// For a bare name or point that selected nothing: the cause, and the form that would. Nothing if
/// there is no better reading.
std::optional<std::string> explain_bare_miss(const Dataset& dataset, const TerminalSpec& spec);

/// A warning for a bare point or road that could be a list of ids as well.
std::optional<std::string> bare_ids_warning(const Dataset& dataset, const TerminalSpec& spec);

}  // namespace planarflow
