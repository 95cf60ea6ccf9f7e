// Few libraries say so when memory runs out. They report a thread that cannot start, a file that
// they cannot open or a CRS that they do not know, or they abort. The program as a whole can tell.
#pragma once

#include <exception>

namespace planarflow::cli {

/// From now on, a crash for want of memory ends the program with `report_want_of_memory`.
void report_crashes_for_want_of_memory();

bool is_for_want_of_memory(const std::exception& error);

/// Needs no memory itself. Returns the exit status.
int report_want_of_memory();

}  // namespace planarflow::cli
