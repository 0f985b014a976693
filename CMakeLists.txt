cmake_minimum_required(VERSION 3.25)
project(MagPilot VERSION 0.1.0 LANGUAGES C CXX)

option(MAGPILOT_WERROR "Treat warnings in the product's sources as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_program(CCACHE ccache)
if(CCACHE)
  # Paths relative to the checkout let a fresh clone reuse the cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

function(magpilot_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${MAGPILOT_WERROR}>:-Werror>)
endfunction()

# Makes the current folder a library. Its headers are reached through a link in an include folder of
# their own, so a layer that does not link this one cannot even include them.
function(magpilot_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(magpilot_${name} STATIC ${sources})
  set(headers ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)
  target_include_directories(magpilot_${name} PUBLIC ${headers})
  magpilot_warnings(magpilot_${name})
endfunction()

# AUTOMOC overlooks a file that is new to an existing build folder, unless the list itself is an input.
function(magpilot_automoc target)
  get_target_property(sources ${target} SOURCES)
  set(list ${CMAKE_CURRENT_BINARY_DIR}/${target}-sources.txt)
  file(CONFIGURE OUTPUT ${list} CONTENT "@sources@" @ONLY)
  set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOGEN_TARGET_DEPENDS ${list})
endfunction()

add_subdirectory(resources)
add_subdirectory(core)
add_subdirectory(hardware)
add_subdirectory(ui)
add_subdirectory(app)
install(FILES packaging/magpilot.desktop DESTINATION share/applications)
add_subdirectory(translations)

enable_testing()
add_subdirectory(tests EXCLUDE_FROM_ALL)
