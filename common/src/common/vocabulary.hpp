// The names from libplanar that importers and tools use throughout, and their way to fail.
#pragma once

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/strings.hpp"
#include "planar/capacity.hpp"
#include "planar/drawing.hpp"
#include "planar/error.hpp"
#include "planar/ids.hpp"

namespace planarflow {

using planar::Capacity;
using planar::Dart;
using planar::Decimal;
using planar::Edge;
using planar::Error;
using planar::Fault;
using planar::id_at;
using planar::IdVector;
using planar::index_of;
using planar::Node;
using planar::none;
using planar::Point;

/// The message reads "place: cause. Remedy".
template <class... Arguments>
[[noreturn]] void fail(Fault fault, fmt::format_string<Arguments...> message,
                       Arguments&&... arguments) {
  throw Error(fault, abridged(fmt::format(message, std::forward<Arguments>(arguments)...)));
}

template <class... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  fail(Fault::bad_input, message, std::forward<Arguments>(arguments)...);
}

}  // namespace planarflow
