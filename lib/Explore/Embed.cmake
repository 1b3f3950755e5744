# Joins the files of page/ into one page, and writes that as C++ source.
# Usage: cmake -DOUTPUT=FILE -P Embed.cmake

set(folder ${CMAKE_CURRENT_LIST_DIR}/page)

file(GLOB style_files ${folder}/*.css)
foreach(file ${style_files})
  file(READ ${file} text)
  string(APPEND styles "${text}")
endforeach()

# The scripts are modules, so that each can be read and checked alone. A page that is opened as a
# file cannot import anything, so they become one module: each comes after those that it imports,
# and loses the words `import` and `export`. No two may therefore declare the same name.
macro(add_script name)
  if(NOT DEFINED "text_of_${name}")
    file(READ ${folder}/${name} "text_of_${name}")
    string(REGEX MATCHALL "\nimport [^;]* from \"[^\"]*" imports "${text_of_${name}}")
    list(TRANSFORM imports REPLACE ".*/" "")
    foreach(import ${imports})
      add_script(${import})
    endforeach()
    string(REGEX REPLACE "\nimport [^;]*;" "" text "${text_of_${name}}")
    string(REPLACE "\nexport " "\n" text "${text}")
    string(APPEND scripts "${text}\n")
  endif()
endmacro()
add_script(main.js)

file(READ ${folder}/page.html page)
string(REPLACE "{{styles}}" "${styles}" page "${page}")
string(REPLACE "{{scripts}}" "${scripts}" page "${page}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/PageTemplate.cpp.in ${OUTPUT} @ONLY)
