# mandelscope_embed(target function files...)
# Compiles the files into `target`. The header "embedded/<function>.h" then declares
#   std::span<const EmbeddedFile> function();             every file, in the order given
#   std::string_view function(std::string_view name);     one file, by its name without folders
function(mandelscope_embed target function)
  set(root ${CMAKE_CURRENT_BINARY_DIR}/generated)
  set(source ${root}/embedded/${function}.cpp)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.h.in ${root}/embedded/${function}.h @ONLY)
  add_custom_command(OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -Dfunction=${function} -Doutput=${source} "-Dfiles=${ARGN}"
            -P ${PROJECT_SOURCE_DIR}/cmake/WriteEmbedded.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/WriteEmbedded.cmake
    COMMENT "Embedding ${function}" VERBATIM)
  set_source_files_properties(${source} PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(${target} PRIVATE ${source})
  target_include_directories(${target} PRIVATE ${root})
endfunction()
