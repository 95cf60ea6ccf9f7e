// Few libraries say so when memory runs out. They report a thread that cannot start, a file that
// they cannot open or a CRS that they do not know, or they abort. The program as a whole can tell.
// A crash for want of memory ends it with `report_want_of_memory`, from before `main` on.
#pragma once

#include <exception>

namespace planarflow::cli {

bool is_for_want_of_memory(const std::exception& error);

/// Needs no memory itself. Returns the exit status.
int report_want_of_memory();

}  // namespace planarflow::cli
