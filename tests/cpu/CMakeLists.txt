mandelscope_test(cpu_test cpu PkgConfig::HWY TBB::tbb)
