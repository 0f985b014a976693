find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(assimp REQUIRED)
find_package(embree 3 REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenMP REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(urdfdom REQUIRED)
find_package(fmt REQUIRED)

magpilot_layer(core)
target_include_directories(magpilot_core PRIVATE ${PROJECT_BINARY_DIR}/generated)
# Eigen's own threads would make results depend on the thread count.
target_compile_definitions(magpilot_core PUBLIC EIGEN_DONT_PARALLELIZE)
target_link_libraries(magpilot_core
  PUBLIC Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE assimp::assimp embree hwy::hwy OpenMP::OpenMP_CXX tomlplusplus::tomlplusplus
          urdfdom::urdfdom_model console_bridge::console_bridge)
