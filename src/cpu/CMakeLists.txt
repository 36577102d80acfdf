mandelscope_module(cpu PUBLIC core orbit PRIVATE PkgConfig::HWY TBB::tbb)
# The kernels keep arrays of vectors, which vectors of unknown size do not allow.
target_compile_definitions(cpu PRIVATE "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
