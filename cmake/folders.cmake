# The folders of C++, from the bottom up. A file may include only from its own folder and those before it.
set(ARRIVALSIM_FOLDERS
  include/arrivalsim
  scheduler/problem scheduler/timing scheduler/optimum scheduler/policies scheduler/runways
  sim/weather sim/model sim/engine sim/traffic sim/planning sim/runway sim
  scenarios/text scenarios/formats scenarios/yaml scenarios/aircraft scenarios/timetable scenarios/weather
  scenarios/sections scenarios/instances scenarios/draft scenarios
  analysis/statistics analysis/appraisal analysis/store analysis/workers analysis/calibration analysis/comparison
  analysis/slots analysis/report analysis/studies
  cli/flags cli/text cli/commands cli
  packaging)

# The most names in a folder of C++, JavaScript or Python. A header and its source are one name.
set(ARRIVALSIM_MOST_NAMES 18)
