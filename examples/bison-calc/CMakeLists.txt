# An ordinary flex and bison project. To build it with nerode-lex in place of flex:
#   cmake -B build -DFLEX_EXECUTABLE="$(command -v nerode-lex)"
cmake_minimum_required(VERSION 3.21)
project(bison_calc C)

find_package(FLEX 2.6 REQUIRED)
find_package(BISON 3.6 REQUIRED)

bison_target(parser parser.y ${PROJECT_BINARY_DIR}/parser.c DEFINES_FILE ${PROJECT_BINARY_DIR}/parser.h)
flex_target(scanner scanner.l ${PROJECT_BINARY_DIR}/scanner.c DEFINES_FILE ${PROJECT_BINARY_DIR}/scanner.h)

add_executable(bison_calc ${BISON_parser_OUTPUTS} ${FLEX_scanner_OUTPUTS})
target_include_directories(bison_calc PRIVATE ${PROJECT_BINARY_DIR})
