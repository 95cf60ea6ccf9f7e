// Capacities as exact integers, and their conversion from and to decimal numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planar {

/// A capacity or an amount of flow, in a unit of the caller's choice.
using Capacity = std::int64_t;

/// The capacity of a dart without a limit.
inline constexpr Capacity unlimited = std::numeric_limits<Capacity>::max();

/// The overflow contract. Let F be the sum of a network's finite capacities, and count each
/// unlimited one as F + 1. The total may be at most this, so any two sums of capacities can be
/// added without overflow.
inline constexpr Capacity max_total_capacity = (Capacity{1} << 62) - 1;

/// The number `digits` x 10^`exponent`, or infinity.
struct Decimal {
  std::uint64_t digits = 0;
  std::int32_t exponent = 0;
  bool negative = false;
  bool infinite = false;
  bool truncated = false;  ///< Digits after the 19th significant one were dropped.

  bool is_zero() const { return digits == 0 && !infinite; }
};

/// Reads "12", "-0.25", "1e3", "inf" or "infinity". Anything else, NaN too, gives nothing.
std::optional<Decimal> parse_decimal(std::string_view text);

Decimal operator*(const Decimal& left, const Decimal& right);

/// The result of `scale_to_integers`.
struct ScaledCapacities {
  std::vector<Capacity> capacities;  ///< Each input times 10^decimals.
  int decimals = 0;
  /// How many inputs were rounded. Each is off by less than 1, so any cut is off by less than this
  /// number.
  std::size_t rounded = 0;
};

/// Turns decimals into integers by the least power of ten that keeps them exact, or else by the
/// greatest that keeps the overflow contract. Negative numbers become 0.
/// Throws Fault::too_large if even whole numbers break the contract.
ScaledCapacities scale_to_integers(std::span<const Decimal> numbers);

/// `amount` / 10^`decimals` exactly, without trailing zeros; "inf" for `unlimited`.
std::string format_capacity(Capacity amount, int decimals);

}  // namespace planar
