pins_add_part(AST
  SOURCES
    Node.cpp
    TreePrinter.cpp
    TypePrinter.cpp
    Walk.cpp
  USES pins::Basic)
