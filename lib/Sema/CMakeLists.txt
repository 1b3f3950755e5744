pins_add_part(Sema
  SOURCES
    CheckCalls.cpp
    CheckControl.cpp
    CheckDecls.cpp
    CheckOperators.cpp
    CheckPlaces.cpp
    CheckTypes.cpp
    Checker.cpp
    Constants.cpp
    NameBinder.cpp
    NameErrors.cpp
    NameTable.cpp
    Spelling.cpp
    StackUse.cpp
    TypeEquality.cpp
    TypeLayout.cpp
  USES pins::AST)
