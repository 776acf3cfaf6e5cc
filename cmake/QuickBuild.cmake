# Shortens the first build. Most of the time of a small file goes into its headers, and into the
# templates that its neighbours instantiate too. So the files under a top-level folder are compiled
# as one, or as two if only some are light. They cannot define the same name, even in unnamed
# namespaces.

# These folders get the quicker -O1. They read options, choose, print, or leave their long loops to
# GMP, FLINT and the other folders.
set(nwalk_light_folders algebra/src/numbers sequences/src/equations sequences/src/asymptotics
                        kernel/src/forms kernel/src/singularities networks/src/graphs
                        networks/src/files analysis output cli)
list(JOIN nwalk_light_folders | nwalk_light_folders)

function(nwalk_quick_build target)
  if(NOT NWALK_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    file(RELATIVE_PATH folder ${nwalk_SOURCE_DIR} ${folder})
    string(REGEX MATCH "^[a-z]+" group ${folder})
    if(folder MATCHES "^(${nwalk_light_folders})(/|$)")
      string(APPEND group _light)
      set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx)
      set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# Nearly every unit of the library reads these, so they are parsed once.
function(nwalk_precompile target)
  if(NWALK_UNITY)
    target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <numeric>
                              <optional> <set> <sstream> <vector> <gmpxx.h> <fmt/format.h>
                              <unordered_map> <boost/dynamic_bitset.hpp>
                              ${nwalk_SOURCE_DIR}/algebra/src/polynomials/flint.hpp)
    # From GCC 13 on, -O1 changes two settings, and could then not use the precompiled headers.
    # A unit that still cannot use them reads the headers itself, which is only slower.
    set_target_properties(${target} PROPERTIES PCH_WARN_INVALID OFF)
    include(CheckCXXCompilerFlag)
    check_cxx_compiler_flag(-munroll-only-small-loops NWALK_HAS_UNROLL_SETTING)
    if(NWALK_HAS_UNROLL_SETTING)
      target_compile_options(${target} PRIVATE -munroll-only-small-loops -mvzeroupper)
    endif()
  endif()
endfunction()
