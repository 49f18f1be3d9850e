# Makes the build tree and an installation each a package for find_package and for `nerode config`.
include(CMakePackageConfigHelpers)

set(package_files cmake/nerodeConfig.cmake cmake/NerodeGenerate.cmake)
set(version_file ${PROJECT_BINARY_DIR}/nerodeConfigVersion.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY AnyNewerVersion)

export(TARGETS nerode nerode-lex nerode_runtime NAMESPACE nerode:: FILE ${PROJECT_BINARY_DIR}/nerodeTargets.cmake)
foreach(file IN LISTS package_files)
  configure_file(${file} ${PROJECT_BINARY_DIR} COPYONLY)
endforeach()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/runtime/include/nerode ${PROJECT_BINARY_DIR}/include/nerode SYMBOLIC)

if(NERODE_INSTALL)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nerode)
  install(TARGETS nerode nerode-lex nerode_runtime EXPORT nerodeTargets)
  install(DIRECTORY runtime/include/nerode TYPE INCLUDE)
  install(EXPORT nerodeTargets NAMESPACE nerode:: DESTINATION ${package_dir})
  install(FILES ${package_files} ${version_file} DESTINATION ${package_dir})
endif()
