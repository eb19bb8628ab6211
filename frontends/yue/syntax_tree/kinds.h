// The kinds of node in a syntax tree. Their names are YueScript 0.34's, on which macros and tools rely.
#ifndef MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_KINDS_H
#define MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_KINDS_H

#include <stdbool.h>

// clang-format off

// KIND(name, LIST or PLAIN, text before, text after)
//
// At flatten level 1, a node with one child is merged with that child, unless it is a LIST. The grammar reads
// only whole files, so to parse a fragment as some kind, the two texts are put around it to make it a
// program. The prefix `_^` is used where the fragment must be a single value.
#define SYNTAX_KINDS(KIND) \
    /* Blocks and statements. */ \
    KIND(File, PLAIN, "", "") \
    KIND(Block, LIST, "", "") \
    KIND(Body, PLAIN, "->", "") \
    KIND(Statement, PLAIN, "", "") \
    KIND(StatementAppendix, PLAIN, "_! ", "") \
    KIND(IfLine, PLAIN, "_! ", "") \
    KIND(WhileLine, PLAIN, "_! ", "") \
    KIND(PipeBody, LIST, "_\n", "") \
    KIND(ExpListAssign, PLAIN, "", "") \
    KIND(ChainAssign, LIST, "", "") \
    KIND(Assign, LIST, "_ ", "") \
    KIND(Update, PLAIN, "_ ", "") \
    KIND(UpdateOp, PLAIN, "_ ", "= _") \
    KIND(ShortTabAppending, PLAIN, "", "") \
    KIND(Return, PLAIN, "", "") \
    KIND(BreakLoop, PLAIN, "", "") \
    KIND(Break, PLAIN, "", "") \
    KIND(Continue, PLAIN, "", "") \
    KIND(Goto, PLAIN, "", "") \
    KIND(Label, PLAIN, "", "") \
    KIND(YueComment, PLAIN, "", "") \
    KIND(YueLineComment, PLAIN, "--", "") \
    KIND(YueMultilineComment, PLAIN, "--[[", "]]") \
    KIND(EmptyLine, PLAIN, "_\n", "_") \
    /* Declarations. */ \
    KIND(Local, PLAIN, "", "") \
    KIND(LocalFlag, PLAIN, "local ", "") \
    KIND(LocalValues, PLAIN, "local ", "") \
    KIND(LocalAttrib, LIST, "", "") \
    KIND(ConstAttrib, PLAIN, "", " _ = _") \
    KIND(CloseAttrib, PLAIN, "", " _ = _") \
    KIND(Global, PLAIN, "", "") \
    KIND(GlobalOp, PLAIN, "global ", "") \
    KIND(GlobalValues, PLAIN, "global ", "") \
    KIND(NameList, LIST, "local ", "") \
    /* Modules. */ \
    KIND(Import, PLAIN, "", "") \
    KIND(ImportFrom, LIST, "import ", "") \
    KIND(FromImport, LIST, "", "") \
    KIND(ColonImportName, PLAIN, "from _ import ", "") \
    KIND(ImportAs, PLAIN, "import ", "") \
    KIND(ImportLiteral, LIST, "from ", " import _") \
    KIND(ImportLiteralInner, PLAIN, "from '", "' import _") \
    KIND(ImportTabLit, LIST, "import '_' as ", "") \
    KIND(ImportAllMacro, PLAIN, "import '_' as ", "") \
    KIND(MacroNamePair, PLAIN, "import '_' as ", "") \
    KIND(ImportGlobal, LIST, "import ", "") \
    KIND(ImportAllGlobal, PLAIN, "import ", "") \
    KIND(Export, PLAIN, "", "") \
    KIND(ExportDefault, PLAIN, "export ", " _") \
    /* Operations. */ \
    KIND(ExpList, LIST, "return ", "") \
    KIND(Exp, LIST, "return ", "") \
    KIND(ExpOpValue, PLAIN, "1 ", "") \
    KIND(BinaryOperator, PLAIN, "1 ", " _") \
    KIND(UnaryExp, PLAIN, "return ", "") \
    KIND(UnaryOperator, PLAIN, "return ", " _") \
    KIND(UnaryValue, PLAIN, "_^ ", "") \
    KIND(In, PLAIN, "_ ", "") \
    KIND(NotIn, PLAIN, "_ not", " in _") \
    KIND(Value, PLAIN, "_^ ", "") \
    KIND(SimpleValue, PLAIN, "_^ ", "") \
    KIND(ConstValue, PLAIN, "_^ ", "") \
    KIND(Num, PLAIN, "_^ ", "") \
    KIND(VarArg, PLAIN, "_^ ", "") \
    /* Names and chains. */ \
    KIND(Name, PLAIN, "@", "") \
    KIND(UnicodeName, PLAIN, "$", "") \
    KIND(LuaKeyword, PLAIN, "_\\", "") \
    KIND(Variable, PLAIN, "_^ ", "") \
    KIND(SelfItem, PLAIN, "_^ ", "") \
    KIND(Self, PLAIN, "_^ ", "") \
    KIND(SelfName, PLAIN, "_^ ", "") \
    KIND(SelfClass, PLAIN, "_^ ", "") \
    KIND(SelfClassName, PLAIN, "_^ ", "") \
    KIND(ChainValue, LIST, "_^ ", "") \
    KIND(Callable, PLAIN, "_^ ", "") \
    KIND(Parens, PLAIN, "_^ ", "") \
    KIND(DotChainItem, PLAIN, "_!", "") \
    KIND(ColonChainItem, PLAIN, "_!", "") \
    KIND(Metatable, PLAIN, "_.", "") \
    KIND(Metamethod, PLAIN, "_.", "") \
    KIND(ExistentialOp, PLAIN, "_!", "") \
    KIND(TableAppendingOp, PLAIN, "_!", "") \
    KIND(ReversedIndex, PLAIN, "_[", "]") \
    KIND(Slice, PLAIN, "_!", "") \
    KIND(DefaultValue, PLAIN, "_[", ",]") \
    KIND(Invoke, LIST, "_!", "") \
    KIND(InvokeArgs, LIST, "_!", "") \
    /* Strings. */ \
    KIND(String, PLAIN, "_^ ", "") \
    KIND(SingleString, PLAIN, "_^ ", "") \
    KIND(DoubleString, LIST, "_^ ", "") \
    KIND(DoubleStringContent, PLAIN, "\"", "\"") \
    KIND(DoubleStringInner, PLAIN, "\"", "\"") \
    KIND(LuaString, PLAIN, "_^ ", "") \
    KIND(LuaStringOpen, PLAIN, "", "]]") \
    KIND(LuaStringContent, PLAIN, "[[", "]]") \
    KIND(LuaStringClose, PLAIN, "[[", "") \
    KIND(YAMLMultiline, LIST, "_^ ", "") \
    KIND(YAMLLine, LIST, "|\n", "") \
    KIND(YAMLIndent, PLAIN, "|\n", "_") \
    KIND(YAMLLineContent, PLAIN, "|\n ", "") \
    KIND(YAMLLineInner, PLAIN, "|\n ", "") \
    /* Tables. */ \
    KIND(TableLit, LIST, "_^ ", "") \
    KIND(Comprehension, LIST, "_^ ", "") \
    KIND(TblComprehension, PLAIN, "_^ ", "") \
    KIND(CompValue, PLAIN, "{_", " for _ in _}") \
    KIND(SimpleTable, LIST, "_^ ", "") \
    KIND(TableBlock, LIST, "_ =", "") \
    KIND(TableBlockIndent, LIST, "_ =\n ", "") \
    KIND(KeyName, PLAIN, "", ": _") \
    KIND(NormalPair, PLAIN, "_^ ", "") \
    KIND(VariablePair, PLAIN, "_^ ", "") \
    KIND(MetaNormalPair, PLAIN, "_^ ", "") \
    KIND(MetaVariablePair, PLAIN, "_^ ", "") \
    KIND(NormalDef, LIST, "{", "}") \
    KIND(NormalPairDef, PLAIN, "{", "}") \
    KIND(VariablePairDef, PLAIN, "{", "}") \
    KIND(MetaNormalPairDef, PLAIN, "{", "}") \
    KIND(MetaVariablePairDef, PLAIN, "{", "}") \
    KIND(SpreadExp, PLAIN, "{", "}") \
    KIND(SpreadListExp, PLAIN, "_ = ", "") \
    /* Functions, classes and macros. */ \
    KIND(FunLit, PLAIN, "_^ ", "") \
    KIND(FnArgsDef, PLAIN, "", " ->") \
    KIND(FnArgDefList, LIST, "(", ") ->") \
    KIND(FnArgDef, PLAIN, "(", ") ->") \
    KIND(VarArgDef, PLAIN, "(", ") ->") \
    KIND(OuterVarShadow, PLAIN, "(", ") ->") \
    KIND(FnArrow, PLAIN, "", "") \
    KIND(FnArrowBack, PLAIN, "", " _") \
    KIND(Backcall, PLAIN, "", "") \
    KIND(SubBackcall, PLAIN, "_ ", "") \
    KIND(ClassDecl, PLAIN, "_^ ", "") \
    KIND(Assignable, PLAIN, "class ", "") \
    KIND(AssignableChain, LIST, "class ", "") \
    KIND(ClassBlock, LIST, "class", "") \
    KIND(ClassMemberList, LIST, "class\n ", "") \
    KIND(Macro, PLAIN, "", "") \
    KIND(MacroLit, PLAIN, "macro _ = ", "") \
    KIND(MacroFunc, PLAIN, "macro _ = ", "") \
    KIND(MacroName, PLAIN, "_^ ", "") \
    KIND(MacroInPlace, PLAIN, "", "") \
    KIND(Annotation, PLAIN, "", "") \
    /* Control flow. */ \
    KIND(If, PLAIN, "_^ ", "") \
    KIND(IfType, PLAIN, "", " _ then _") \
    KIND(IfCond, PLAIN, "if ", " then _") \
    KIND(Assignment, PLAIN, "if _ ", " then _") \
    KIND(Switch, LIST, "_^ ", "") \
    KIND(SwitchCase, PLAIN, "switch _\n", "") \
    KIND(SwitchList, LIST, "switch _\n when ", " then _") \
    KIND(Do, PLAIN, "_^ ", "") \
    KIND(With, PLAIN, "_^ ", "") \
    KIND(Try, PLAIN, "_^ ", "") \
    KIND(CatchBlock, PLAIN, "try _", "") \
    KIND(While, PLAIN, "", "") \
    KIND(WhileType, PLAIN, "", " _ do _") \
    KIND(Repeat, PLAIN, "", "") \
    KIND(For, PLAIN, "", "") \
    KIND(ForNum, PLAIN, "for ", "") \
    KIND(ForEach, PLAIN, "for ", "") \
    KIND(ForStepValue, PLAIN, "for _ = 1, 2", " do _") \
    KIND(AssignableNameList, LIST, "for ", " in _ do _") \
    KIND(NameOrDestructure, PLAIN, "for ", " in _ do _") \
    KIND(StarExp, PLAIN, "for _ in ", " do _") \
    KIND(CompFor, LIST, "_! ", "") \
    KIND(CompForNum, PLAIN, "_! for ", "") \
    KIND(CompForEach, PLAIN, "_! for ", "")

#define SYNTAX_KIND_CONSTANT(name, ...) AST_##name,
typedef enum SyntaxKind { SYNTAX_KINDS(SYNTAX_KIND_CONSTANT) SYNTAX_KIND_COUNT } SyntaxKind;

// clang-format on

typedef struct SyntaxKindFacts {
    const char *name;
    bool is_list;
    const char *before, *after;
} SyntaxKindFacts;

const SyntaxKindFacts *syntax_kind_facts(SyntaxKind kind);

// Looks up a kind by name, and tells whether there is one.
bool syntax_find_kind(const char *name, SyntaxKind *kind);

#endif
