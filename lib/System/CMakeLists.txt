pins_add_part(System
  SOURCES
    Channel.cpp
    Launch.cpp
    MemoryFile.cpp
    ProbedProcess.cpp
    Process.cpp
    ProcessSetup.cpp
    ScratchFiles.cpp
    Writing.cpp
  USES pins::Basic pins::CodeGen)
