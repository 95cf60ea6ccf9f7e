#include "osm/pbf_usual_form.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include <osmium/osm/types.hpp>
#include <protozero/pbf_reader.hpp>
#include <protozero/pbf_writer.hpp>

namespace planarflow {
namespace {

using WireType = protozero::pbf_wire_type;

/// A field whose form matters. The pieces of a list of numbers, and of a single message, mean what
/// their bytes do when they are joined.
struct PbfField {
  enum class Kind { numbers, message, messages, texts };

  protozero::pbf_tag_type number = 0;
  Kind kind = Kind::numbers;
  std::vector<PbfField> fields = {};  ///< Of a message.

  bool comes_once() const { return kind == Kind::numbers || kind == Kind::message; }
};

/// As osmformat.proto has them.
const std::vector<PbfField>& fields_of_a_block() {
  using enum PbfField::Kind;
  static const std::vector<PbfField> node{{2}, {3}, {4, message}};
  static const std::vector<PbfField> dense_info{{1}, {2}, {3}, {4}, {5}, {6}};
  static const std::vector<PbfField> dense{{1}, {5, message, dense_info}, {8}, {9}, {10}};
  static const std::vector<PbfField> way_or_relation{{2}, {3}, {4, message}, {8}, {9}, {10}};
  static const std::vector<PbfField> group{{1, messages, node},
                                           {2, message, dense},
                                           {3, messages, way_or_relation},
                                           {4, messages, way_or_relation}};
  static const std::vector<PbfField> strings{{1, texts}};
  static const std::vector<PbfField> block{{1, message, strings}, {2, messages, group}};
  return block;
}

const PbfField* field_at(const protozero::pbf_reader& reader, std::span<const PbfField> fields) {
  const auto field = std::ranges::find(fields, reader.tag(), &PbfField::number);
  if (field == fields.end()) return nullptr;
  const bool is_a_number =
      field->kind == PbfField::Kind::numbers && reader.wire_type() == WireType::varint;
  return is_a_number || reader.wire_type() == WireType::length_delimited ? &*field : nullptr;
}

// Both recursions are as deep as the table above.

bool is_usual(protozero::data_view message, std::span<const PbfField> fields) {
  std::uint32_t seen = 0;
  for (protozero::pbf_reader reader(message); reader.next();) {
    const PbfField* const field = field_at(reader, fields);
    if (field == nullptr) {
      reader.skip();
      continue;
    }
    const std::uint32_t bit = field->comes_once() ? 1U << field->number : 0;
    if (reader.wire_type() == WireType::varint || (std::exchange(seen, seen | bit) & bit) != 0)
      return false;
    const protozero::data_view bytes = reader.get_view();
    if (field->kind == PbfField::Kind::texts && bytes.size() > osmium::max_osm_string_length)
      return false;
    if (!field->fields.empty() && !is_usual(bytes, field->fields)) return false;
  }
  return true;
}

std::string rewritten(protozero::data_view message, std::span<const PbfField> fields) {
  std::string result;
  protozero::pbf_writer writer(result);
  std::map<const PbfField*, std::string> joined;
  protozero::pbf_reader reader(message);
  for (const char* start = message.data(); reader.next(); start = reader.data().data()) {
    const PbfField* const field = field_at(reader, fields);
    if (field == nullptr) {
      reader.skip();
      result.append(start, reader.data().data());
    } else if (reader.wire_type() == WireType::varint) {
      protozero::add_varint_to_buffer(&joined[field], reader.get_uint64());
    } else if (field->comes_once()) {
      joined[field] += reader.get_bytes();
    } else if (field->kind == PbfField::Kind::texts) {
      writer.add_bytes(field->number, reader.get_bytes().substr(0, osmium::max_osm_string_length));
    } else {
      writer.add_bytes(field->number, rewritten(reader.get_view(), field->fields));
    }
  }
  for (const auto& [field, bytes] : joined)
    writer.add_bytes(field->number,
                     field->fields.empty() ? bytes : rewritten(bytes, field->fields));
  return result;
}

}  // namespace

bool has_usual_form(std::string_view block) {
  return is_usual({block.data(), block.size()}, fields_of_a_block());
}

std::string in_usual_form(std::string_view block) {
  return rewritten({block.data(), block.size()}, fields_of_a_block());
}

}  // namespace planarflow
