find_package(GTest REQUIRED)

add_library(test_support STATIC support/exact.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC core PRIVATE mandelscope_options)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  get_filename_component(folder ${suite} DIRECTORY)
  get_filename_component(name ${folder} NAME)
  if(name IN_LIST modules OR NOT MANDELSCOPE_ENGINE_ONLY)
    add_subdirectory(${folder})
  endif()
endforeach()
