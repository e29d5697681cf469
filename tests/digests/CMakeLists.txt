# `scripts/build record_digests` records them afresh. CONTRIBUTING.md says when that is right.
add_executable(digests digests.cpp)
target_link_libraries(digests PRIVATE arrivalsim_analysis ZLIB::ZLIB)
add_custom_target(record_digests)

foreach(folder ${PROJECT_SOURCE_DIR}/scenarios/examples ${CMAKE_CURRENT_SOURCE_DIR}/crossings)
  cmake_path(GET folder FILENAME name)
  set(recorded ${CMAKE_CURRENT_SOURCE_DIR}/${name}.txt)
  add_test(NAME digests.${name}
    COMMAND bash -o pipefail -c [["$0" "$1" | diff -U0 "$2" -]] $<TARGET_FILE:digests> ${folder} ${recorded})
  set_tests_properties(digests.${name} PROPERTIES LABELS digests TIMEOUT 600)
  add_custom_command(TARGET record_digests POST_BUILD COMMAND digests ${folder} > ${recorded} VERBATIM)
endforeach()
