#include "Explore/Declarations.h"

#include "AST/Places.h"
#include "pins/AST/Walk.h"

#include <map>

using llvm::dyn_cast;

namespace pins::explore {

json::Value Declarations::spellType(const Type *type) const {
  if (!type || type->isError())
    return nullptr;
  return printable(spell(type, program_.notation));
}

size_t Declarations::add(const void *subject, json::Object entry) {
  table_.push_back(std::move(entry));
  return numbers_[subject] = table_.size() - 1;
}

size_t Declarations::numberOf(const Decl &decl) {
  if (auto known = numbers_.find(&decl); known != numbers_.end())
    return known->second;
  const auto *alias = dyn_cast<TypeDecl>(&decl);
  const Type *type = alias && alias->definition ? alias->definition->type : decl.type;
  json::Object entry{{"name", printable(decl.name.text())},
                     {"kind", describeKind(decl)},
                     {"type", spellType(type)},
                     {"span", spanToJson(decl.name.span)}};
  if (decl.owner)
    entry["owner"] = numberOf(*decl.owner);
  if (const auto *variable = dyn_cast<VarDecl>(&decl); variable && type) {
    entry["size"] = type->size;
    entry["isIndirect"] = isIndirect(*variable);
  }
  if (const auto *function = dyn_cast<FunDecl>(&decl); function && function->isProgramBody)
    entry["kind"] = "program";
  return add(&decl, std::move(entry));
}

size_t Declarations::numberOf(const Field &field) {
  if (auto known = numbers_.find(&field); known != numbers_.end())
    return known->second;
  return add(&field, json::Object{{"name", printable(field.name)},
                                  {"kind", "field"},
                                  {"type", spellType(field.type)},
                                  {"span", spanToJson(field.nameSpan)},
                                  {"offset", field.offset}});
}

json::Value Declarations::describeNames() {
  // The key is the end of the name, which stays the same when the checker resolves `module.name`.
  std::map<Offset, std::pair<Span, size_t>> names;
  for (const NameTable::Entry &entry : program_.names.occurrences)
    names[entry.span.end] = {entry.span, numberOf(*entry.decl)};

  // Only the checked tree knows fields, and which overload a call means.
  auto addChecked = [&](const Node &node, unsigned /*depth*/) {
    const auto *selection = dyn_cast<FieldExpr>(&node);
    if (selection && selection->field && selection->name.span.isValid())
      names[selection->name.span.end] = {selection->name.span, numberOf(*selection->field)};

    const auto *record = dyn_cast<RecordTypeExpr>(&node);
    if (const auto *type = record && record->type ? record->type->as<RecordType>() : nullptr)
      for (const Field &field : type->fields)
        if (field.nameSpan.isValid())
          names[field.nameSpan.end] = {field.nameSpan, numberOf(field)};

    const auto *call = dyn_cast<CallExpr>(&node);
    if (call && call->function && call->callee)
      if (auto name = names.find(call->callee->span.end); name != names.end())
        name->second.second = numberOf(*call->function);
    return true;
  };
  for (const Decl *decl : program_.decls)
    walk(*decl, addChecked);

  json::Array list;
  for (auto [span, number] : llvm::make_second_range(names))
    list.push_back(json::Array{span.begin, span.end, number});
  return list;
}

json::Value Declarations::describeFrames(llvm::ArrayRef<Frame> frames) {
  json::Array list;
  for (const Frame &frame : frames) {
    json::Array fields;
    for (const CapturedVariable &field : frame.captured)
      fields.push_back(json::Object{{"variable", numberOf(*field.variable)},
                                    {"offset", field.offset},
                                    {"size", field.size},
                                    {"isIndirect", field.isIndirect}});
    list.push_back(json::Object{{"function", numberOf(*frame.function)},
                                {"span", spanToJson(frame.function->span)},
                                {"depth", frame.depth},
                                {"takesLink", frame.takesLink},
                                {"holdsLink", frame.holdsLink},
                                {"size", frame.size},
                                {"fields", std::move(fields)}});
  }
  return list;
}

} // namespace pins::explore
