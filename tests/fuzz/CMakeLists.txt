foreach(parser text toml kalles_fraktaler xaos fractint_par fractint_map ultra_fractal gimp_gradient gimp_palette
        tour open arguments)
  mandelscope_fuzzer(fuzz_${parser} ${parser}.cpp formats)
endforeach()

# Only the parser, so that fuzzing needs neither the engines nor the window.
target_include_directories(fuzz_arguments PRIVATE $<TARGET_PROPERTY:cli,INTERFACE_INCLUDE_DIRECTORIES>)
if(MANDELSCOPE_FUZZ)
  target_sources(fuzz_arguments PRIVATE ${PROJECT_SOURCE_DIR}/src/cli/parser.cpp)
endif()
