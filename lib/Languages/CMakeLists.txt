pins_add_part(Languages
  SOURCES
    Language.cpp
    Pins21/Library.cpp
    Pins21/Names.cpp
    Pins21/Parser.cpp
    Pins21/Pins21.cpp
    Pins21/Types.cpp
    Pins21/Vocabulary.cpp
  USES pins::Syntax pins::Sema)
