find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

# Threads and wiring, without Qt. magpilot-cli needs nothing more.
file(GLOB wiring CONFIGURE_DEPENDS live/*.cpp)
add_library(magpilot_app STATIC ${wiring})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/app)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/app/app SYMBOLIC)
target_include_directories(magpilot_app PUBLIC ${PROJECT_BINARY_DIR}/include/app)
target_link_libraries(magpilot_app PUBLIC magpilot_hardware spdlog::spdlog Threads::Threads)
magpilot_warnings(magpilot_app)

function(magpilot_program name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_compile_definitions(${name} PRIVATE MAGPILOT_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PRIVATE magpilot_app ${ARGN})
  magpilot_warnings(${name})
  install(TARGETS ${name})
endfunction()

magpilot_program(magpilot-cli cli CLI11::CLI11)
magpilot_program(magpilot console magpilot_ui)
