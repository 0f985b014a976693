find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg 3DCore 3DRender 3DExtras)
find_package(QCustomPlotQt6 REQUIRED)
find_package(SDL2 REQUIRED)
find_package(spdlog REQUIRED)

magpilot_layer(ui)
set_target_properties(magpilot_ui PROPERTIES AUTOMOC ON)
target_link_libraries(magpilot_ui
  PUBLIC magpilot_core Qt6::Widgets
  PRIVATE Qt6::PrintSupport Qt6::Svg Qt6::3DCore Qt6::3DRender Qt6::3DExtras
          QCustomPlotQt6::QCustomPlotQt6 SDL2::SDL2 spdlog::spdlog)
