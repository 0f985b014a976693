# Rigs, arms and scenarios are compiled in as text, without Qt, so that core/ can read them.
file(GLOB texts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} rigs/* arms/* scenarios/*)
set(entries "")
foreach(path IN LISTS texts)
  file(READ ${path} text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  string(APPEND entries "Resource{\"${path}\", R\"resource(${text})resource\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/resources.inc CONTENT "@entries@" @ONLY)
