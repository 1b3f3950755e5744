// What the printers of all languages share: most of the expression syntax, and layout.

#pragma once

#include "Smith/Program.h"

namespace smith {

using Texts = std::vector<std::string>;

std::string join(const Texts &texts, const std::string &separator);

/// Indents each line of `text` by two columns, and adds a line break before and after the whole.
std::string indented(const std::string &text);

class Printer {
public:
  explicit Printer(const Program &program) : program_(program) {}
  virtual ~Printer() = default;

protected:
  /// Prints the expressions that most languages write alike. Subclasses handle the rest.
  virtual std::string expression(const Expr &expr) const;
  virtual std::string spelling(Operator op) const;
  virtual std::string type(Type type) const;
  virtual std::string arrayOf(int64_t length, const std::string &element) const;
  virtual std::string pointerTo(const std::string &target) const { return "^" + target; }
  virtual std::string statement(const Stmt &stmt) const = 0;
  virtual std::string definition(const Function &function) const = 0;

  /// An expression, in parentheses if a neighbouring operator could bind more tightly.
  std::string operand(const Expr &expr) const;
  std::string callOf(const std::string &callee, const std::vector<Expr> &arguments) const;
  /// `name : type` for each field of the record.
  std::string fields(const std::string &separator) const;
  /// `place = value`, from the first two operands.
  std::string assignment(const std::vector<Expr> &operands) const;
  /// `fun name(parameters) : type =`
  std::string header(const Function &function) const;
  Texts statements(const Block &block) const;
  Texts declarations(const std::list<Variable> &variables,
                     const std::list<Function> &functions) const;

  const Program &program() const { return program_; }

private:
  const Program &program_;
};

} // namespace smith
