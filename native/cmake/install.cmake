include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS mibox EXPORT mibox
        LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}" INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/mibox TYPE INCLUDE)
install(EXPORT mibox NAMESPACE mibox:: FILE mibox-config.cmake
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/mibox")
write_basic_package_version_file(mibox-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/mibox-config-version.cmake"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/mibox")

# Relative to itself, so that the installed tree can be moved.
file(RELATIVE_PATH MIBOX_PC_TO_INCLUDE "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/mibox.pc.in mibox.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/mibox.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
