cmake_minimum_required(VERSION 3.20)
project(demo C)

find_program(OPTBIND_EXECUTABLE optbind REQUIRED)
execute_process(COMMAND "${OPTBIND_EXECUTABLE}" cmake-dir OUTPUT_VARIABLE optbind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(optbind CONFIG REQUIRED)

optbind_add_library(acme_options NAME acme SPEC options.md)

add_executable(demo main.c)
target_link_libraries(demo PRIVATE acme_options)
