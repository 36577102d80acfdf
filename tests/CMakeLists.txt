find_package(GTest REQUIRED)

add_library(test_support STATIC support/exact.cpp support/exact_looks.cpp support/formulas.cpp support/known_counts.cpp)
target_compile_definitions(test_support PRIVATE MANDELSCOPE_EXACT_COUNTS="${PROJECT_SOURCE_DIR}/assets/exact-counts")
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC platform core PRIVATE mandelscope_options)

add_library(no_workers OBJECT support/no_workers.cpp)
target_link_libraries(no_workers PRIVATE TBB::tbb mandelscope_options)
if(MANDELSCOPE_SANITIZE STREQUAL "thread")
  target_link_libraries(test_support INTERFACE $<TARGET_OBJECTS:no_workers> TBB::tbb)
  add_dependencies(test_support no_workers)
endif()

if(NOT MANDELSCOPE_ENGINE_ONLY)
  add_library(test_rig STATIC support/rig.cpp)
  target_compile_options(test_rig PRIVATE -O0)
  target_link_libraries(test_rig PUBLIC test_support explorer cpu PRIVATE mandelscope_options)

  # For tests that run the executable, through support/shell.h.
  add_library(test_shell INTERFACE)
  add_dependencies(test_shell mandelscope)
  target_link_libraries(test_shell INTERFACE formats)
  target_compile_definitions(test_shell INTERFACE MANDELSCOPE_PROGRAM="$<TARGET_FILE:mandelscope>"
                                                  MANDELSCOPE_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
endif()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  get_filename_component(folder ${suite} DIRECTORY)
  get_filename_component(name ${folder} NAME)
  if(WIN32 AND name MATCHES "^(cli|cluster|end_to_end|fuzz|scripts)$")
    continue()  # These need a Unix shell or X11; wine/ runs the executable instead.
  endif()
  if(name IN_LIST modules OR NOT MANDELSCOPE_ENGINE_ONLY)
    add_subdirectory(${folder})
  endif()
endforeach()
