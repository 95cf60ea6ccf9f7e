#pragma once

#include <string_view>

/// The strong ones are Okabe and Ito's, which stay apart for the colour-blind. Indigo is
/// darker than all of them.
namespace planarflow::colour {

inline constexpr std::string_view white = "#ffffff";
inline constexpr std::string_view haze = "#eceef0";
inline constexpr std::string_view mist = "#cdd0d4";
inline constexpr std::string_view grey = "#9aa0a7";
inline constexpr std::string_view slate = "#57606a";
inline constexpr std::string_view black = "#1b1f24";
inline constexpr std::string_view lake = "#d4e6f1";
inline constexpr std::string_view river = "#b3d2e6";
inline constexpr std::string_view sea = "#4a7ea3";
inline constexpr std::string_view ember = "#f6c9a6";
inline constexpr std::string_view ash = "#e3d5c8";
inline constexpr std::string_view sky = "#56b4e9";
inline constexpr std::string_view blue = "#0072b2";
inline constexpr std::string_view indigo = "#332288";
inline constexpr std::string_view green = "#009e73";
inline constexpr std::string_view gold = "#b8a800";
inline constexpr std::string_view orange = "#e69f00";
inline constexpr std::string_view vermilion = "#d55e00";
inline constexpr std::string_view purple = "#cc79a7";

}  // namespace planarflow::colour
