# Turns a tool's --help into its man page, so that the two cannot differ.
# Usage: cmake -DTOOL=path -DSUMMARY=text -DVERSION=text -DOUTPUT=path -P ManPage.cmake

cmake_path(GET TOOL FILENAME name)
string(TOUPPER ${name} title)
execute_process(COMMAND ${TOOL} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)

set(word "[^ \n]+")
set(rest "[^\n]*")
string(REPLACE "\\" "\\e" text "\n${text}")
string(REGEX REPLACE " +\n" "\n" text "${text}")
# In roff, a line that starts with a dot or a quote is a request.
string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
# A heading, as in " Code options:".
string(REGEX REPLACE "\n ([A-Z][a-z]+ options):" "\n.SS \\1" text "${text}")
# An option or an example, two or more spaces, and what it does.
string(REGEX REPLACE "\n +(${word}( ${word})*)  +(${rest})" "\n.TP\n\\\\fB\\1\\\\fR\n\\3" text "${text}")
# What is still indented continues the line before it.
string(REGEX REPLACE "\n +" "\n\\\\&" text "${text}")
string(REGEX REPLACE "\n\n+" "\n.PP\n" text "${text}")
string(REGEX REPLACE "\n\\.PP(\n\\.(TP|SS))" "\\1" text "${text}")
string(REPLACE "-" "\\-" text "${text}")
string(STRIP "${text}" text)

file(WRITE ${OUTPUT} "\
.TH ${title} 1 \"\" \"pinsc ${VERSION}\"
.SH NAME
${name} \\- ${SUMMARY}
.SH DESCRIPTION
${text}
.SH SEE ALSO
The manual, in share/doc/pinsc under the same prefix as this page.
")
