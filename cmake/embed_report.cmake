# Joins the report's HTML, CSS and scripts with Chart.js, and writes them to OUTPUT as a C++ string.
file(READ ${FOLDER}/page.html page)
file(READ ${FOLDER}/page.css style)
file(READ ${CHART_JS} chart_js)
file(GLOB_RECURSE script_files ${FOLDER}/*.js)
foreach(script_file ${script_files})
  file(READ ${script_file} script)
  string(APPEND scripts "${script}")
endforeach()
string(REPLACE "/* STYLE */" "${style}" page "${page}")
string(REPLACE "/* SCRIPTS */" "${scripts}" page "${page}")
string(REPLACE "/* CHART_JS */" "${chart_js}" page "${page}")
file(WRITE ${OUTPUT} "namespace arrivalsim {\nextern const char report_page[];\n"
                     "const char report_page[] = R\"report_page(${page})report_page\";\n}\n")
