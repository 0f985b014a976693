find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg Multimedia 3DCore 3DRender 3DExtras)
find_package(QCustomPlotQt6 REQUIRED)
find_package(SDL2 REQUIRED)
find_package(spdlog REQUIRED)

magpilot_layer(ui)
magpilot_automoc(magpilot_ui)
target_link_libraries(magpilot_ui
  PUBLIC magpilot_core Qt6::Widgets
  PRIVATE Qt6::PrintSupport Qt6::Svg Qt6::Multimedia Qt6::3DCore Qt6::3DRender Qt6::3DExtras
          QCustomPlotQt6::QCustomPlotQt6 SDL2::SDL2 spdlog::spdlog)

# The style sheet and all of Bootstrap's icons (0.6 MB) are compiled in, so Theme::icon() takes any name.
find_path(BOOTSTRAP_ICONS stop-fill.svg PATHS /usr/share/bootstrap-icons/svg REQUIRED)
file(GLOB icons RELATIVE ${BOOTSTRAP_ICONS} ${BOOTSTRAP_ICONS}/*.svg)
list(TRANSFORM icons REPLACE "^(.+)$" "<file alias=\"icons/\\1\">${BOOTSTRAP_ICONS}/\\1</file>\n")
string(JOIN "" icons ${icons})
file(CONFIGURE OUTPUT theme.qrc CONTENT "<RCC><qresource>
<file alias=\"theme/theme.qss\">${CMAKE_CURRENT_SOURCE_DIR}/theme/theme.qss</file>
${icons}</qresource></RCC>")
qt_add_resources(theme ${CMAKE_CURRENT_BINARY_DIR}/theme.qrc OPTIONS --compress-algo zlib --threshold 10)
target_sources(magpilot_ui PRIVATE ${theme})
