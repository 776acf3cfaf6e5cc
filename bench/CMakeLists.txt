add_executable(nwalk_bench commands.cpp frobenius.cpp networks.cpp measure.cpp)
nwalk_internal(nwalk_bench)
target_link_libraries(nwalk_bench PRIVATE nwalk::nwalk benchmark::benchmark)
target_compile_definitions(nwalk_bench PRIVATE NWALK_PROGRAM="$<TARGET_FILE:nwalk>"
                           NWALK_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(nwalk_bench nwalk)
