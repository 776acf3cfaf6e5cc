# cmake --install, and a Debian package from cpack.
include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nwalk)

install(TARGETS nwalk_library EXPORT nwalkTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/include/nwalk/*.hpp)
install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nwalk)
install(EXPORT nwalkTargets NAMESPACE nwalk:: DESTINATION ${config_dir})
# No release breaks a program, so any later version will do.
write_basic_package_version_file(nwalkConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/nwalkConfig.cmake cmake/NumberLibraries.cmake
              ${PROJECT_BINARY_DIR}/nwalkConfigVersion.cmake DESTINATION ${config_dir})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN nwalk.1 EXCLUDE)
if(NWALK_CLI)
  install(TARGETS nwalk)
  install(FILES docs/nwalk.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The nwalk authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Types, series, equations and asymptotics of N-walks, and Frobenius numbers.\nThe package holds the command, the C++ library and the manual.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Beside the shared libraries: Graphviz for pictures, and what the static library links against.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "graphviz, libgmp-dev, libflint-dev, libtbb-dev, libfmt-dev, libexpat1-dev")
if(NWALK_ARB_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libflint-arb-dev")
endif()
if(NWALK_NTL_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libntl-dev")
endif()
include(CPack)
