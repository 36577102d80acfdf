mandelscope_test(color_test color)
