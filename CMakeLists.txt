cmake_minimum_required(VERSION 3.22)
project(nwalk VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact enumeration of nondeterministic walks")

option(NWALK_CLI "Build the command line" ${PROJECT_IS_TOP_LEVEL})
option(NWALK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NWALK_PYTHON "Build the Python module" OFF)
option(NWALK_BENCH "Build the benchmarks" OFF)
option(NWALK_WERROR "Make warnings errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

# For every target of this project: the internal headers, their libraries, and the warnings.
function(nwalk_internal target)
  target_include_directories(${target} PRIVATE ${nwalk_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${NWALK_BOOST_INCLUDE} ${NWALK_JSON_INCLUDE})
  target_link_libraries(${target} PRIVATE nwalk::flint fmt::fmt Threads::Threads)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${NWALK_WERROR}>:-Werror>
    # GCC 12 reports false overlaps and bounds inside std::string and std::vector.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-array-bounds -Wno-stringop-overflow>)
endfunction()

# Each folder uses only those before it.
set(nwalk_layers base algebra semigroup walks automaton bridges meanders excursions analysis
                 output)
add_library(nwalk_library STATIC)
add_library(nwalk::nwalk ALIAS nwalk_library)
foreach(layer IN LISTS nwalk_layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/src/*.cpp)
  target_sources(nwalk_library PRIVATE ${sources})
  if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/include)
    target_include_directories(nwalk_library PUBLIC
                               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${layer}/include>)
  endif()
endforeach()
nwalk_internal(nwalk_library)
set_source_files_properties(output/src/version.cpp PROPERTIES
                            COMPILE_DEFINITIONS NWALK_VERSION="${PROJECT_VERSION}")
set_target_properties(nwalk_library PROPERTIES OUTPUT_NAME nwalk EXPORT_NAME nwalk
                      POSITION_INDEPENDENT_CODE ON)
target_compile_features(nwalk_library PUBLIC cxx_std_20)
target_compile_options(nwalk_library PRIVATE -fno-semantic-interposition)
target_link_libraries(nwalk_library PUBLIC nwalk::gmp PRIVATE TBB::tbb)

if(NWALK_CLI)
  file(GLOB sources CONFIGURE_DEPENDS cli/src/*.cpp)
  add_executable(nwalk ${sources})
  nwalk_internal(nwalk)
  target_include_directories(nwalk SYSTEM PRIVATE ${NWALK_CLI11_INCLUDE})
  target_link_libraries(nwalk PRIVATE nwalk::nwalk)
endif()
if(NWALK_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()
if(NWALK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(NWALK_BENCH)
  add_subdirectory(bench)
endif()
