option(MANDELSCOPE_TESTS "Build the tests" ON)
option(MANDELSCOPE_BENCHMARKS "Offer the target `benchmarks`, if Google Benchmark is installed" ON)
option(MANDELSCOPE_ENGINE_ONLY "Build only the CPU engine and what it needs" OFF)
option(MANDELSCOPE_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(MANDELSCOPE_SYSTEM_IMGUI "Use the system's Dear ImGui if it is the pinned version" ON)
set(MANDELSCOPE_SANITIZE "" CACHE STRING "A value for -fsanitize, such as address,undefined or thread")

# A newer compiler's new warning must not stop a user's build.
set(compiler_is_tested OFF)
if("${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(GNU 12|Clang 14)\\.")
  set(compiler_is_tested ON)
endif()
option(MANDELSCOPE_WERROR "Treat warnings as errors" ${compiler_is_tested})

add_library(mandelscope_options INTERFACE)
target_compile_options(mandelscope_options INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${MANDELSCOPE_WERROR}>:-Werror>
  -fno-math-errno
  -ffp-contract=off)  # Only the FMAs that the code asks for, so that results do not depend on the compiler.
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # g++ takes the sources that a unity file includes for headers.
  target_compile_options(mandelscope_options INTERFACE -Wno-subobject-linkage)
endif()
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Highway marks its NEON code +crypto, which g++ will not inline into implicit constructors that lack the mark.
  # No instruction of that extension is emitted, so processors without it run the code too.
  target_compile_options(mandelscope_options INTERFACE -march=armv8-a+crypto)
endif()

include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <version>
  #if defined _LIBCPP_VERSION && !defined __cpp_lib_jthread
  int main() {}
  #endif" libcxx_hides_jthread)
if(libcxx_hides_jthread)
  # libc++ has std::jthread behind this flag in versions 18 and 19, and not at all before.
  set(CMAKE_REQUIRED_FLAGS -fexperimental-library)
  check_cxx_source_compiles("#include <thread>\nint main() { std::jthread(); }" libcxx_has_experimental_jthread)
  unset(CMAKE_REQUIRED_FLAGS)
  if(NOT libcxx_has_experimental_jthread)
    message(FATAL_ERROR "This libc++ lacks std::jthread: use version 18 or later, such as Homebrew's llvm.")
  endif()
  string(APPEND CMAKE_CXX_FLAGS " -fexperimental-library")
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options(LINKER:--as-needed)  # Each shared library adds to the start-up time.
elseif(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _FILE_OFFSET_BITS=64)
  # Without a futex, libstdc++'s own semaphore can miss a wake-up, and then ~stop_callback waits for ever.
  add_compile_definitions(_GLIBCXX_USE_POSIX_SEMAPHORE=1)
  add_link_options(-Wno-unused-command-line-argument)  # The toolchain's flags for headers.
  add_link_options(LINKER:--stack,0x800000)  # For every thread, as much as Linux gives.
endif()
if(MANDELSCOPE_SANITIZE)
  add_compile_options(-fsanitize=${MANDELSCOPE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MANDELSCOPE_SANITIZE})
endif()
if(MANDELSCOPE_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "libFuzzer needs clang: configure with `cmake --preset fuzz`.")
  endif()
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()
