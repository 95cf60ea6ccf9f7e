// The sweep against testing all pairs, and the drawings that need it.
#include "embedding/segment_sweep.hpp"

#include <map>

#include <gtest/gtest.h>

#include "libplanar/drawings.hpp"
#include "planar/planarity.hpp"

namespace planar::test {
namespace {

/// Whether they meet in more than a site of both.
bool must_be_reported(const SiteSegment& first, const SiteSegment& second) {
  const auto side = [](const SiteSegment& line, const Site& site) {
    return side_of(line.from.point, line.to.point, site.point);
  };
  const std::array sides{side(first, second.from), side(first, second.to), side(second, first.from),
                         side(second, first.to)};
  bool boxes_share_more_than_a_point = false;
  for (const auto axis : {&Point::x, &Point::y}) {
    const auto [a, b] = std::minmax(first.from.point.*axis, first.to.point.*axis);
    const auto [c, d] = std::minmax(second.from.point.*axis, second.to.point.*axis);
    if (std::max(a, c) > std::min(b, d)) return false;
    if (std::max(a, c) < std::min(b, d)) boxes_share_more_than_a_point = true;
  }
  if (sides == std::array{0, 0, 0, 0} && boxes_share_more_than_a_point) return true;
  const auto is_of_second = [&](const Site& site) {
    return site.rank == second.from.rank || site.rank == second.to.rank;
  };
  return sides[0] * sides[1] <= 0 && sides[2] * sides[3] <= 0 && !is_of_second(first.from) &&
         !is_of_second(first.to);
}

TEST(SegmentSweep, ReportsEachMeetingOnceWhereEverythingCoincides) {
  for (std::uint64_t seed = 0; seed < cases(3000); ++seed) {
    Dice dice(seed);
    // Tenths are rounded, so that points lie almost on lines.
    const double unit = dice.one_in(2) ? 1 : 0.1;
    const std::uint64_t side = 2 + dice.below(dice.one_in(4) ? 100 : 7);
    std::vector<Site> sites(2 + dice.below(30));
    for (std::uint32_t i = 0; i < sites.size(); ++i) {
      sites[i] = {{unit * static_cast<double>(dice.below(side)),
                   unit * static_cast<double>(dice.below(side))},
                  i};
    }
    std::vector<SiteSegment> segments(dice.below(40));
    for (SiteSegment& segment : segments)
      segment = {sites[dice.below(sites.size())], sites[dice.below(sites.size())]};

    std::map<std::pair<std::uint32_t, std::uint32_t>, int> reports;
    sweep_for_meeting_pairs(segments, [&](std::uint32_t first, std::uint32_t second) {
      ++reports[std::minmax(first, second)];
    });
    for (std::uint32_t j = 0; j < segments.size(); ++j) {
      for (std::uint32_t i = 0; i < j; ++i) {
        const int count = reports[{i, j}];
        ASSERT_TRUE(count == 1 || (count == 0 && !must_be_reported(segments[i], segments[j])))
            << "seed " << seed << ": " << i << " and " << j << ", " << count << " times";
      }
    }
  }
}

TEST(SegmentSweep, ReportsNothingOfAStarOrOfParallelLines) {
  std::vector<SiteSegment> segments;
  for (std::uint32_t i = 1; i <= 2000; ++i) {
    const double x = i;
    segments.push_back({{{1000, -5000}, 0}, {{x, -1}, 3 * i}});
    segments.push_back({{{x, 0}, 3 * i + 1}, {{x + 5000, 5000}, 3 * i + 2}});
  }
  std::size_t reports = 0;
  sweep_for_meeting_pairs(segments, [&](std::uint32_t, std::uint32_t) { ++reports; });
  EXPECT_EQ(reports, 0U);
}

// A star far away makes too many boxes touch, and must change nothing else.
TEST(SegmentSweep, FindsTheSameCrossingsAsTheBoxes) {
  for (std::uint64_t seed = 0; seed < cases(200); ++seed) {
    Dice dice(seed);
    const PreparedNetwork alone = scribble(2 + seed % 5, seed % 4, dice);
    const Network& network = alone.network();
    std::vector<Point> nodes(alone.drawing().positions().begin(),
                             alone.drawing().positions().end());
    std::vector<Line> lines;
    for (const Edge edge : network.edges()) {
      const Dart dart = forward_dart(edge);
      const std::span<const Point> bends = alone.drawing().bends(edge);
      lines.push_back({index_of(network.tail(dart)),
                       index_of(network.head(dart)),
                       {bends.begin(), bends.end()}});
    }
    const auto hub = static_cast<std::uint32_t>(nodes.size());
    nodes.push_back({100, 100});
    for (std::uint32_t arm = 1; arm <= 400; ++arm) {
      nodes.push_back({100.0 + arm, 200});
      lines.push_back({hub, hub + arm});
    }
    const PreparedNetwork with_star = draw(nodes, lines);
    const CrossingLists& expected = crossing_lists(alone);
    const CrossingLists& found = crossing_lists(with_star);
    const auto facts = [](const Contact& contact) {
      return std::tuple(contact.first, contact.second, contact.kind, contact.position);
    };
    ASSERT_TRUE(std::ranges::equal(found.contacts, expected.contacts, {}, facts, facts)) << seed;
    ASSERT_TRUE(std::ranges::equal(found.crossings, expected.crossings, {}, &Crossing::darts,
                                   &Crossing::darts))
        << seed;
  }
}

}  // namespace
}  // namespace planar::test
