pins_add_part(Frontend
  SOURCES
    Frontend.cpp
    Reading.cpp
  USES pins::Languages)
