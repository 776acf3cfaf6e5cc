# Builds the package in <build>/python/nwalk, from where it can be imported or put in a wheel.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python3_EXECUTABLE} -m pybind11 --cmakedir
                OUTPUT_VARIABLE pybind11_hint OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(pybind11 2.9 CONFIG QUIET HINTS ${pybind11_hint})
if(NOT pybind11_FOUND)
  message(FATAL_ERROR "nwalk's Python module needs pybind11 (pybind11-dev)")
endif()

set(package ${CMAKE_CURRENT_BINARY_DIR}/nwalk)
pybind11_add_module(nwalk_python NO_EXTRAS src/module.cpp src/answers.cpp src/networks.cpp
                    src/interruptible.cpp)
nwalk_internal(nwalk_python)
target_link_libraries(nwalk_python PRIVATE nwalk::nwalk)
target_compile_options(nwalk_python PRIVATE -O1)
set_target_properties(nwalk_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB files CONFIGURE_DEPENDS nwalk/*.py nwalk/*.pyi nwalk/py.typed)
foreach(file IN LISTS files)
  get_filename_component(name ${file} NAME)
  configure_file(${file} ${package}/${name} COPYONLY)
endforeach()
