find_package(Threads REQUIRED)

planarflow_add_tests(libplanar-tests
  analysis_test.cpp
  applications_test.cpp
  batch_importance_test.cpp
  boost_graph_test.cpp
  bucket_queue_test.cpp
  capacity_test.cpp
  certificate_test.cpp
  closure_trials_test.cpp
  embedding_test.cpp
  evacuation_checker_test.cpp
  evacuation_oracles.cpp
  evacuation_parts_test.cpp
  evacuation_test.cpp
  forests_test.cpp
  general_solvers_test.cpp
  greedy_tree_test.cpp
  hyperfaces_test.cpp
  incremental_test.cpp
  k_crossing_test.cpp
  kernel_test.cpp
  left_first_test.cpp
  limited_importance_test.cpp
  node_set_test.cpp
  oracles.cpp
  parallel_test.cpp
  planar_bounds_test.cpp
  planar_solvers_test.cpp
  pockets_test.cpp
  random_networks.cpp
  regions_test.cpp
  research_solvers_test.cpp
  segment_sweep_test.cpp
  shared_cache_test.cpp
  simulation_test.cpp
  solvers_test.cpp
  surplus_classes_test.cpp
  timed_evacuation_test.cpp
  trip_checker_test.cpp
  trip_oracles.cpp
  trips_test.cpp
  turn_oracles.cpp
  turns_test.cpp
  workspace_test.cpp)
target_link_libraries(libplanar-tests PRIVATE planarflow::planar PkgConfig::clp TBB::tbb Threads::Threads)
target_include_directories(libplanar-tests PRIVATE ../../libplanar/src ../../libplanar/support)
