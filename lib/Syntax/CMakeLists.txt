pins_add_part(Syntax
  SOURCES
    BlockComments.cpp
    Brackets.cpp
    DeclParser.cpp
    ExprParser.cpp
    ForeignWords.cpp
    LexQuoted.cpp
    LexStray.cpp
    Lexer.cpp
    ListParser.cpp
    Token.cpp
    TokenCursor.cpp
    Vocabulary.cpp
  USES pins::AST)
