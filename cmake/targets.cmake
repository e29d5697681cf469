# Fused multiply-adds round differently, and results must not depend on the processor.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-semantic-interposition)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # Where CMAKE_UNITY_BUILD is set, each library is one unit.
if(ARRIVALSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(ARRIVALSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# It takes a moment, and runs before anything is compiled.
add_custom_target(check_layout
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/check_layout.cmake
  COMMENT "Checking that includes run one way" VERBATIM)

# Compiles those sources of `target` that share a folder as one unit. Most of a file's time goes on the templates
# of the JSON and formatting libraries, and a unit pays for those once.
function(compile_by_folder target)
  if(CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Makes the current folder's sources the static library arrivalsim_NAME. FILE_BY_FILE is for the code that
# a day's time goes on: in a large unit the compiler stops inlining sooner.
function(arrivalsim_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(arrivalsim_${name} STATIC ${sources})
  target_include_directories(arrivalsim_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(arrivalsim_${name} PRIVATE -Wconversion)
  add_dependencies(arrivalsim_${name} check_layout)
  if(NOT "FILE_BY_FILE" IN_LIST ARGN)
    compile_by_folder(arrivalsim_${name} ${sources})
  endif()
endfunction()
