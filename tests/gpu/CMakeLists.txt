mandelscope_test(gpu_test gpu)
