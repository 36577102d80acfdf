mandelscope_test(video_test video cpu gpu TBB::tbb PNG::PNG)
target_compile_definitions(video_test PRIVATE MANDELSCOPE_VIDEO_FIXTURE="${CMAKE_CURRENT_SOURCE_DIR}/unfinished-video-1"
                                              MANDELSCOPE_TOUR_FIXTURE="${CMAKE_CURRENT_SOURCE_DIR}/unfinished-tour-1")
