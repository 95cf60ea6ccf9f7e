#include "build/similar_ids.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "common/unicode.hpp"

namespace planarflow {
namespace {

constexpr FindingKind similar_ids{
    "similar_ids",
    "node ids differ only in case, spaces or zeros, and stay apart as different nodes",
    "Spell them alike if they are one"};

std::string plainest_spelling(const std::string& id) {
  const bool is_ascii = std::ranges::all_of(id, [](unsigned char byte) { return byte < 0x80; });
  std::string plain = is_ascii ? ascii_lowercase(id) : case_folded(id);
  std::erase(plain, ' ');
  std::string_view number = plain;
  if (number.ends_with(".0")) number.remove_suffix(2);
  const std::optional<std::int64_t> whole = parse_integer(number);
  return whole ? std::to_string(*whole) : plain;
}

}  // namespace

// Most ids are already in their normal form, and take no memory here.
void report_similar_ids(const std::unordered_map<std::string, Node>& node_by_id,
                        Findings& findings) {
  std::map<std::string, std::set<std::string_view>> spellings;
  for (const auto& [id, node] : node_by_id) {
    std::string plain = plainest_spelling(id);
    if (plain == id) continue;
    const auto plain_one = node_by_id.find(plain);
    std::set<std::string_view>& alike = spellings[std::move(plain)];
    alike.insert(id);
    if (plain_one != node_by_id.end()) alike.insert(plain_one->first);
  }
  for (const auto& [plain, alike] : spellings) {
    if (alike.size() < 2) continue;
    findings.add(similar_ids,
                 fmt::format("{} and {}", in_quotes(*alike.begin()), in_quotes(*alike.rbegin())));
  }
}

}  // namespace planarflow
