# A program of its own, so that ThreadSanitizer's build needs no other test.
planarflow_add_tests(threads_tests shared_network_test.cpp)
target_link_libraries(threads_tests PRIVATE planarflow::tools TBB::tbb)
target_compile_definitions(threads_tests PRIVATE PLANARFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
