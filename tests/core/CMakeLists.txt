mandelscope_test(core_test core)
