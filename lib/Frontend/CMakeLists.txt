pins_add_part(Frontend
  SOURCES
    Fixing.cpp
    Frontend.cpp
    Reading.cpp
  USES pins::Languages)
