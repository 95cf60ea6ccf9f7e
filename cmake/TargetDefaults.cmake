# The language level, warnings and sanitizers that every target of this project shares.
function(planarflow_target_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${PLANARFLOW_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PLANARFLOW_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  if(PLANARFLOW_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(${target} PRIVATE ${sanitizers} -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC ${sanitizers})
  endif()
endfunction()
# A public library, planarflow::NAME, whose headers are in the current folder's include/.
function(planarflow_library target name)
  add_library(planarflow::${name} ALIAS ${target})
  planarflow_target_defaults(${target})
  # It may end up in a shared object, such as the Python module.
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE "${planarflow_SOURCE_DIR}/libplanar/support")
endfunction()

# In a unity build a target is one translation unit, unless this splits it. Each argument is a
# regular expression for the sources of one unit. Private names must differ within a unit.
function(planarflow_units target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(unit IN LISTS ARGN)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "^(src/)?(${unit})")
    string(REGEX MATCH "[a-z_]+" name "${unit}")
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  endforeach()
endfunction()
