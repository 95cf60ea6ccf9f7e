find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph)
pkg_check_modules(lemon REQUIRED IMPORTED_TARGET lemon)
pkg_check_modules(maxflow REQUIRED IMPORTED_TARGET maxflow)

# LEMON 1.3 calls allocator members that C++20 removed.
add_library(bench-lemon OBJECT lemon_peer.cpp)
set_target_properties(bench-lemon PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_include_directories(bench-lemon PRIVATE ../../libplanar/support)
target_link_libraries(bench-lemon PRIVATE PkgConfig::lemon)

# igraph and libmaxflow are under the GPL, so nothing but this program links them.
add_executable(planarflow-bench
  boost_peers.cpp
  child_process.cpp
  closure_contest.cpp
  contest.cpp
  evacuation_contest.cpp
  growth.cpp
  igraph_peer.cpp
  libmaxflow_peer.cpp
  made_up_trips.cpp
  main.cpp
  outside_peer.cpp
  peers.cpp
  study_contest.cpp
  table.cpp
  trip_contest.cpp
  whole_run.cpp)
planarflow_target_defaults(planarflow-bench)
target_link_libraries(planarflow-bench PRIVATE
  planarflow::tools planarflow::common bench-lemon
  Boost::headers CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json PkgConfig::igraph PkgConfig::maxflow TBB::tbb)
target_include_directories(planarflow-bench PRIVATE ..)
target_compile_definitions(planarflow-bench PRIVATE
  PLANARFLOW_OR_TOOLS_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/or_tools_peer.py"
  PLANARFLOW_CLOSURE_PEER_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/closure_peer.py"
  PLANARFLOW_TRIP_PEERS_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/trip_peers.py"
  PLANARFLOW_PROGRAM="$<TARGET_FILE:planarflow>"
  PLANARFLOW_PYTHON="${PROJECT_SOURCE_DIR}/build/python/bin/python")
add_dependencies(planarflow-bench planarflow)
