# Fused multiply-adds round differently, and results must not depend on the processor.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-semantic-interposition)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # Where a unity build is asked for, each library is one unit.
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

# Makes the current folder's sources the static library arrivalsim_NAME.
function(arrivalsim_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(arrivalsim_${name} STATIC ${sources})
  target_include_directories(arrivalsim_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(arrivalsim_${name} PRIVATE -Wconversion)
  add_dependencies(arrivalsim_${name} check_layout)
endfunction()
