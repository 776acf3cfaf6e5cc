# Shortens the first build. Most of the time of a small file goes into its headers, and into the
# templates that its neighbours instantiate too. So the files of a group are compiled as one, or as
# two if only some are light. They cannot define the same name, even in unnamed namespaces.

# Each other top-level folder is a group of its own.
set(nwalk_groups "base|algebra|sequences|kernel"
                 "semigroup|walks|automaton|bridges|meanders|excursions" "networks|analysis")

# These folders and files get the quicker -O1. They read options, choose, print, or leave their long
# loops to GMP, FLINT and the others.
set(nwalk_light_parts algebra/src/numbers sequences/src/equations sequences/src/asymptotics
    kernel/src/forms kernel/src/singularities semigroup/src/frobenius/generator_parser
    "walks/src/(levels|notes|pattern|reduced|rule_automaton|rule_graph|steps|weight_parser)"
    "automaton/src/(build|dot|grammar|graphviz|picture)" "bridges/src/(side_form|steady_sources)"
    "meanders/src/(closed_forms|lifting|spitzer)"
    "excursions/src/(excursions|limit|poles|views_picture)" networks/src/graphs networks/src/files
    analysis output cli)
list(JOIN nwalk_light_parts | nwalk_light_parts)

# There GCC also leaves out the passes for loops and for memory accesses, which saves a sixth.
set(nwalk_light_options -O1)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  foreach(pass tree-pta tree-dominator-opts ipa-modref tree-loop-optimize tree-ch
               move-loop-invariants if-conversion if-conversion2 tree-bit-ccp tree-sink
               forward-propagate dse tree-dse cprop-registers shrink-wrap thread-jumps)
    list(APPEND nwalk_light_options -fno-${pass})
  endforeach()
endif()

function(nwalk_quick_build target)
  if(NOT NWALK_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path ${nwalk_SOURCE_DIR} ${source})
    string(REGEX MATCH "^[a-z]+" group ${path})
    foreach(folders IN LISTS nwalk_groups)
      if(group MATCHES "^(${folders})$")
        string(REGEX MATCH "^[a-z]+" group ${folders})
      endif()
    endforeach()
    if(path MATCHES "^(${nwalk_light_parts})[/.]")
      string(APPEND group _light)
      set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx)
      set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS
                                  "$<$<CONFIG:Release>:${nwalk_light_options}>")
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
                              ${nwalk_SOURCE_DIR}/algebra/src/numbers/number.hpp
                              ${nwalk_SOURCE_DIR}/algebra/src/polynomials/laurent.hpp
                              ${nwalk_SOURCE_DIR}/algebra/src/polynomials/multi_poly.hpp
                              ${nwalk_SOURCE_DIR}/base/src/fail.hpp)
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
