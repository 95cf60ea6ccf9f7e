// The heap, and what the program says when memory runs out. A crash stays a crash.
#pragma once

#include <exception>
#include <string_view>

namespace planarflow::cli {

/// Makes the most of a limit on the address space if there is one, and else tunes for speed.
void set_up_heap();

bool is_for_want_of_memory(const std::exception& error);

/// Needs no memory itself.
void report_want_of_memory();

/// A line to print after any other error, if this process has a limit. Few libraries say so when
/// memory runs out: they report a thread that cannot start, or a file that they cannot open.
std::string_view memory_limit_note();

}  // namespace planarflow::cli
