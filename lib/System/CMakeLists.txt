pins_add_part(System
  SOURCES
    Launch.cpp
    MemoryFile.cpp
    Process.cpp
    ProcessSetup.cpp
    ScratchFiles.cpp
    Writing.cpp
  USES pins::Basic pins::CodeGen)
