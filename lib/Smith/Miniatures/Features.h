// The features that a miniature can have. A compiler that lacks one is given programs without it.

#pragma once

#include "Smith/Program.h"

#include <array>
#include <set>

namespace smith {

/// Constants, addition and subtraction are no features: every program may have them.
enum class Feature : uint8_t {
  Multiplication,
  Division,
  Remainder,
  Negation,
  LargeNumbers,
  Equality,
  Ordering,
  Logic,
  If,
  Else,
  While,
  Globals,
  Locals,
  Calls,
  Parameters,
  AssignedParameters,
  CallsAsOperands,
  CallsAsArguments,
  Recursion,
  NestedFunctions,
  OuterVariables,
  DistantVariables,
  SiblingCalls,
  NestedRecursion,
  OutwardCalls,
  Arrays,
  LocalArrays,
  Matrices,
  Pointers,
  ArrayPointers,
  Records,
  BlockOperands,
};

/// In the order of the enumeration. These are topics in the ladder of pins-judge.
inline constexpr std::array FeatureNames = {"multiplication",
                                            "division",
                                            "remainder",
                                            "negation",
                                            "large-numbers",
                                            "equality",
                                            "ordering",
                                            "logic",
                                            "if",
                                            "else",
                                            "while",
                                            "globals",
                                            "locals",
                                            "calls",
                                            "parameters",
                                            "assigned-parameters",
                                            "calls-as-operands",
                                            "calls-as-arguments",
                                            "recursion",
                                            "nested-functions",
                                            "outer-variables",
                                            "distant-variables",
                                            "sibling-calls",
                                            "nested-recursion",
                                            "outward-calls",
                                            "arrays",
                                            "local-arrays",
                                            "matrices",
                                            "pointers",
                                            "array-pointers",
                                            "records",
                                            "block-operands"};
static_assert(FeatureNames.size() == static_cast<size_t>(Feature::BlockOperands) + 1);

using Features = std::set<Feature>;

/// Without `Feature::LargeNumbers`, no value is further from zero than this.
constexpr int64_t LargestSmallNumber = INT32_MAX;

/// What it takes for `caller` to call `callee`.
Feature featureOfCall(const Function &caller, const Function &callee);
/// What it takes for a function at nesting `level` to use `variable`.
Feature featureOfUse(int level, const Variable &variable);

Features featuresOf(const Program &program);

} // namespace smith
