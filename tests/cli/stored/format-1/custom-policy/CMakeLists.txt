cmake_minimum_required(VERSION 3.24)
project(my_arrivalsim LANGUAGES CXX)

find_package(arrivalsim 1.0 REQUIRED)
add_executable(my-arrivalsim main.cpp)
target_link_libraries(my-arrivalsim PRIVATE arrivalsim::arrivalsim)
