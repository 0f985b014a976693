# `update-translations` collects the strings into each magpilot_<code>.ts here, and into magpilot_template.ts in
# the build folder, which a new language starts from. Both tools come with qt6-l10n-tools.
find_program(LUPDATE lupdate PATHS /usr/lib/qt6/bin NO_DEFAULT_PATH)
find_program(LRELEASE lrelease PATHS /usr/lib/qt6/bin NO_DEFAULT_PATH)
if(NOT LUPDATE OR NOT LRELEASE)
  return()
endif()

file(GLOB catalogues CONFIGURE_DEPENDS magpilot_*.ts)
add_custom_target(update-translations
  ${LUPDATE} -I ${PROJECT_SOURCE_DIR} -locations none ${PROJECT_SOURCE_DIR}/ui
             -ts ${PROJECT_BINARY_DIR}/magpilot_template.ts ${catalogues})

set(folder share/magpilot/translations)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
foreach(catalogue IN LISTS catalogues)
  cmake_path(GET catalogue STEM name)
  set(compiled ${PROJECT_BINARY_DIR}/${folder}/${name}.qm)
  add_custom_command(OUTPUT ${compiled} COMMAND ${LRELEASE} ${catalogue} -qm ${compiled} DEPENDS ${catalogue})
  add_custom_target(${name} ALL DEPENDS ${compiled})
  install(FILES ${compiled} DESTINATION ${folder})
endforeach()
