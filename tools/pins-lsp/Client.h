// What the editor has said that it understands. The protocol lets a server use nothing else.

#pragma once

#include "Protocol.h"

namespace pins::lsp {

struct Client {
  /// Takes the parameters of the request `initialize`. What is missing there counts as false.
  static Client describedBy(const json::Value &params);

  bool prefersMarkdown = false;
  bool takesNestedSymbols = false;
  /// Without these, a code action could only be a command for the server to carry out.
  bool takesActionsWithEdits = false;
  bool takesPreferredActions = false;
  bool preparesRenames = false;
  bool takesRelatedInformation = false;
  bool takesParameterOffsets = false;
  /// The first version of the protocol had no such kind of completion.
  bool takesConstantCompletions = false;
};

} // namespace pins::lsp
