file(GLOB sources CONFIGURE_DEPENDS *.cpp */*_test.cpp)
add_executable(nwalk_tests ${sources})
nwalk_internal(nwalk_tests)
target_link_libraries(nwalk_tests PRIVATE nwalk::nwalk Catch2::Catch2)
target_compile_definitions(nwalk_tests PRIVATE NWALK_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_compile_options(nwalk_tests PRIVATE -O0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(nwalk_tests PROPERTIES UNITY_BUILD ${NWALK_UNITY} UNITY_BUILD_BATCH_SIZE 0)

# Each file NAME_test.cpp tags its cases [NAME].
foreach(source IN LISTS sources)
  if(source MATCHES "([a-z_]+)_test.cpp$")
    add_test(NAME ${CMAKE_MATCH_1} COMMAND nwalk_tests -w NoAssertions "[${CMAKE_MATCH_1}]")
    set_tests_properties(${CMAKE_MATCH_1} PROPERTIES LABELS library)
  endif()
endforeach()
set_tests_properties(algebraic PROPERTIES COST 100)  # The longest starts first.

find_package(Python3 COMPONENTS Interpreter)
if(NWALK_CLI AND Python3_FOUND)
  file(GLOB scripts CONFIGURE_DEPENDS */test_*.py)
  list(FILTER scripts EXCLUDE REGEX "/python/test_[a-z0-9_]+.py$")
  foreach(script IN LISTS scripts)
    get_filename_component(module ${script} NAME_WE)
    get_filename_component(folder ${script} DIRECTORY)
    string(REGEX REPLACE ".*/([a-z]+)/test_([a-z_]+).py" "\\1_\\2" name ${script})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${module}
             WORKING_DIRECTORY ${folder})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
                         "NWALK=$<TARGET_FILE:nwalk>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}")
  endforeach()
endif()

if(NWALK_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -B -m unittest
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

# Always compiled, so that it cannot rot; linked only for fuzzing.
add_library(nwalk_fuzz_target OBJECT fuzz/parsers.cpp)
nwalk_internal(nwalk_fuzz_target)
target_link_libraries(nwalk_fuzz_target PRIVATE nwalk::nwalk)
if(NWALK_FUZZ)
  add_executable(nwalk_fuzz ../cli/src/batch_lines.cpp ../cli/src/values.cpp)
  nwalk_internal(nwalk_fuzz)
  target_link_libraries(nwalk_fuzz PRIVATE nwalk_fuzz_target nwalk::nwalk -fsanitize=fuzzer)
endif()

add_library(nwalk_consumer OBJECT packages/consumer/bridges.cpp)
target_link_libraries(nwalk_consumer PRIVATE nwalk::nwalk)

foreach(release 82c3bd1 1bc86d1)
  add_executable(nwalk_released_${release} released/program_${release}.cpp)
  target_link_libraries(nwalk_released_${release} PRIVATE nwalk::nwalk)
  target_compile_options(nwalk_released_${release} PRIVATE -O0)
  add_test(NAME released_${release} COMMAND nwalk_released_${release})
  set_tests_properties(released_${release} PROPERTIES LABELS library)
endforeach()
