#pragma once

#include <string>
#include <string_view>

namespace planarflow {

/// Whether the text is a connection to PostgreSQL, as GDAL writes it.
bool is_database(std::string_view path);

/// A name for a table of a database that is the same wherever the connection is spelled alike.
inline std::string database_table(std::string_view connection, std::string_view table) {
  return std::string(connection).append("\n").append(table);
}

/// The text with *** for the passwords of all connection strings and URLs in it.
std::string without_passwords(std::string_view text);

/// GDAL's or libpq's complaint about a connection, which may quote any part of it, made safe.
std::string connection_complaint(std::string_view reason);

}  // namespace planarflow
