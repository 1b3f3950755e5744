pins_add_part(AST
  SOURCES
    Modules.cpp
    Node.cpp
    Places.cpp
    Temporaries.cpp
    TreePrinter.cpp
    TypePrinter.cpp
    Walk.cpp
  USES pins::Basic)
