find_package(GTest REQUIRED)
include(GoogleTest)

# A GoogleTest executable, each of whose tests is one CTest test. Includes are relative to tests/.
function(planarflow_add_tests target)
  add_executable(${target} ${ARGN})
  planarflow_target_defaults(${target})
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  target_compile_options(${target} PRIVATE -Og)  # They take far longer to optimize than to run.
  target_link_libraries(${target} PRIVATE GTest::gtest_main)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

add_subdirectory(libplanar)
if(PLANARFLOW_TOOLS)
  add_subdirectory(importers)
  add_subdirectory(tools)
  add_subdirectory(threads)
endif()
if(PLANARFLOW_FUZZ)
  add_subdirectory(fuzz)
endif()
