mandelscope_module(render PUBLIC core orbit color formats PRIVATE cpu gpu TBB::tbb)

file(GLOB presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/presets/*.toml)
mandelscope_embed(render preset_files ${presets})

# Open MPI is loaded at run time, and only under mpirun, so the build takes just its header.
option(MANDELSCOPE_MPI "Share work between the ranks of mpirun, if Open MPI is installed" ON)
find_package(PkgConfig REQUIRED)
pkg_check_modules(OPEN_MPI QUIET ompi-c)
if(MANDELSCOPE_MPI AND OPEN_MPI_FOUND AND NOT CMAKE_CROSSCOMPILING)
  set_source_files_properties(cluster_link.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS MANDELSCOPE_HAS_MPI INCLUDE_DIRECTORIES "${OPEN_MPI_INCLUDE_DIRS}")
  target_link_libraries(render PRIVATE ${CMAKE_DL_LIBS})
  set_target_properties(render PROPERTIES HAS_MPI ON)
endif()
