mandelscope_module(color PUBLIC core PRIVATE PkgConfig::HWY)
# The loops over pixels are written for the vectoriser, which needs these to turn choices into selects.
target_compile_options(color PRIVATE $<$<CONFIG:Release>:-O3> -fno-trapping-math)
mandelscope_embed(color palette_files ${PROJECT_SOURCE_DIR}/assets/palettes/palettes.txt)
