pins_add_part(Frontend
  SOURCES
    Frontend.cpp
  USES pins::Languages)
