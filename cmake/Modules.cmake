add_library(mandelscope_options INTERFACE)
target_compile_options(mandelscope_options INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Werror -fno-math-errno -ffp-contract=off)

# mandelscope_module(name [PUBLIC libraries...] [PRIVATE libraries...])
# Makes the library `name` from the current folder. Its headers are visible only to targets that link it,
# so an include that runs the wrong way does not compile.
function(mandelscope_module name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(include_root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${include_root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/${name} SYMBOLIC)
  if(NOT sources)
    set(sources ${PROJECT_BINARY_DIR}/empty.cpp)
    file(CONFIGURE OUTPUT ${sources} CONTENT "")
  endif()
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${include_root})
  target_link_libraries(${name} PUBLIC ${ARG_PUBLIC} PRIVATE mandelscope_options ${ARG_PRIVATE})
endfunction()

# mandelscope_test(name libraries...)
# Makes the GoogleTest executable `name` from the current folder.
function(mandelscope_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_compile_options(${name} PRIVATE -O0)  # Tests take longer to compile than to run.
  target_link_libraries(${name} PRIVATE mandelscope_options test_support GTest::gmock GTest::gtest_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
endfunction()
