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

# Compiles the given sources of `target` as one unit, with those `options`.
function(compile_as_one target unit options)
  if(NOT ARGN)
    return()
  endif()
  list(TRANSFORM ARGN REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE lines)
  list(JOIN lines "" text)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${unit}.cpp)
  file(CONFIGURE OUTPUT ${file} CONTENT "@text@" @ONLY)
  target_sources(${target} PRIVATE ${file})
  set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS "${options}")
endfunction()

# Makes the current folder's sources the static library arrivalsim_NAME.
#
# Most of a file's compile time goes on the headers and templates that it shares with its neighbours, so a release
# compiles each library as two units. The hot one has the sources whose paths match the regular expression HOT: those
# that run for each day, flight or row. The cold one has the rest, which run once and are barely optimised.
function(arrivalsim_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 sources "" HOT "")
  set(target arrivalsim_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} STATIC)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(${target} PRIVATE -Wconversion)
  add_dependencies(${target} check_layout)

  set(hot_options "")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set(hot_options --param=large-unit-insns=200000)  # GCC inlines less in a unit of more than this size.
  endif()
  set(cold_options -Og)
  set(hot "")
  set(cold "")
  foreach(source IN LISTS sources)
    if(NOT CMAKE_BUILD_TYPE STREQUAL "Release" OR CMAKE_UNITY_BUILD)
      target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/${source})
    elseif(sources_HOT AND source MATCHES "${sources_HOT}")
      list(APPEND hot ${source})
    else()
      list(APPEND cold ${source})
    endif()
  endforeach()
  compile_as_one(${target} hot_unit "${hot_options}" ${hot})
  compile_as_one(${target} cold_unit "${cold_options}" ${cold})
endfunction()

# Links `target` with every library, and the hot units first. The linker keeps the first copy that it meets of each
# template, and a cold unit's copy would slow the hot code down.
function(link_with_arrivalsim target)
  foreach(kind INCLUDE EXCLUDE)
    foreach(folder scheduler sim scenarios analysis cli)
      target_sources(${target} PRIVATE "$<FILTER:$<TARGET_OBJECTS:arrivalsim_${folder}>,${kind},/hot_unit\\.cpp>")
    endforeach()
  endforeach()
  target_link_libraries(${target} PRIVATE arrivalsim_cli)
endfunction()
