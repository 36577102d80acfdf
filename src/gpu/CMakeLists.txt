mandelscope_module(gpu PUBLIC core orbit color glad PRIVATE platform system_gl TBB::tbb)

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert ${PROJECT_SOURCE_DIR}/shaders/*.frag
     ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
mandelscope_embed(gpu shader_files ${shaders})
