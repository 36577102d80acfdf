mandelscope_module(formats PUBLIC core color)
