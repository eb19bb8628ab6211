-- The tree of each construct, at flatten level 0. Every kind of node must occur here, must be found by its
-- name in its own source, and must be in the manual.
local expect = require "expect"
local outline = require "outline"
local yue = require "yue"

-- Three runs of nodes are in nearly every tree, so they are spelled out once and then shortened.
expect.equal(outline(yue.to_ast("a, 1")), "File(Block(Statement(ExpListAssign(ExpList("
    .. "Exp(UnaryExp(Value(ChainValue(Callable(Variable(Name'a')))))) "
    .. "Exp(UnaryExp(Value(SimpleValue(Num'1')))))))))")

local function shorten(text)
    return (text:gsub("Variable%(Name'(%w+)'%)", "<%1>")
        :gsub("Value%(ChainValue%(Callable%(<(%w+)>%)%)%)", "%1")
        :gsub("Value%(SimpleValue%(Num'(%w+)'%)%)", "%1")
        :gsub("Exp%(UnaryExp%((%w+)%)%)", "[%1]")
        :gsub("Statement%(ExpListAssign%(ExpList%(%[(%w+)%]%)%)%)", "{%1}"))
end

local found_by_name = {}

local function source_of(code, node)
    local starts = { 0 }
    for offset in code:gmatch("()\n") do
        starts[#starts + 1] = offset
    end
    return code:sub(starts[node[2]] + node[3], starts[node[4]] + node[5] - 1)
end

local function look_up_nodes(code, node)
    found_by_name[node[1]] = found_by_name[node[1]] or yue.is_ast(node[1], source_of(code, node))
    for index = 6, #node do
        if type(node[index]) == "table" then
            look_up_nodes(code, node[index])
        end
    end
end

-- In `expected`, <a> is a Variable, a bare a or 1 is a Value, [a] is an Exp and {a} is a Statement.
local function check(code, expected)
    local tree = assert(yue.to_ast(code, 0, expected:match("^%a+"), false, true))
    expect.equal(shorten(outline(tree)), (expected:gsub("%(%s+", "("):gsub("%s+", " ")))
    look_up_nodes(code, tree)
end

-- Blocks and statements
check("", "File''")
check("a; b\nc", "File(Block({a} {b} {c}))")
check("-- one\n\n--[[two]]\na -- three", [=[Block(YueComment(YueLineComment'-- one') EmptyLine''
    YueComment(YueMultilineComment'--[[two]]') {a})]=])
check("a\n  |> b\n  |> c\n|> d", [[Block({a} Statement(PipeBody(UnaryExp(b) UnaryExp(c)))
    Statement(PipeBody(UnaryExp(d))))]])
check("a\n  |> b if c", [[Block({a} Statement(PipeBody(UnaryExp(b))
    StatementAppendix(IfLine(IfType'if' IfCond([c])))))]])
check("a, b = 1, ...c", "ExpListAssign(ExpList([a] [b]) Assign([1] SpreadListExp([c])))")
check("a = if b then c", "ExpListAssign(ExpList([a]) Assign(If(IfType'if' IfCond([b]) {c})))")
check("a = b = 1", "ChainAssign([a] [b] Assign([1]))")
check("a or= 1", "ExpListAssign(ExpList([a]) Update(UpdateOp'or' [1]))")
check("[] = 1", "ShortTabAppending(Assign([1]))")
check("return unless a", "Statement(Return'return' StatementAppendix(IfLine(IfType'unless' IfCond([a]))))")
check("return a, b", "Return(ExpList([a] [b]))")
check("break 1", "BreakLoop(Break'break' ExpList([1]))")
check("continue until a", [[Statement(BreakLoop(Continue'continue')
    StatementAppendix(WhileLine(WhileType'until' [a])))]])
check("::top::\ngoto top", "Block(Statement(Label(UnicodeName'top')) Statement(Goto(UnicodeName'top')))")

-- Declarations
check("local ^", "Local(LocalFlag'^')")
check("local a, b = 1", "Local(LocalValues(NameList(<a> <b>) ExpList([1])))")
check("close a = b", "LocalAttrib(CloseAttrib'close' <a> Assign([b]))")
check("const :a = b", "LocalAttrib(ConstAttrib'const' SimpleTable(VariablePair(<a>)) Assign([b]))")
check("global *", "Global(GlobalOp'*')")
check("global const a = 1", "Global(ConstAttrib'const' GlobalValues(NameList(<a>) ExpList([1])))")
check("global class A", "Global(ClassDecl(Assignable(<A>)))")

-- Modules
check("import a, \\b from c", "Import(ImportFrom(<a> ColonImportName(<b>) [c]))")
check("from 'x.y' import a", "Import(FromImport(ImportLiteral(ImportLiteralInner'x' ImportLiteralInner'y') <a>))")
check("import 'x' as y", "Import(ImportAs(ImportLiteral(ImportLiteralInner'x') <y>))")
check("import 'x' as {a, $, :$b, $c: $d}", [[Import(ImportAs(ImportLiteral(ImportLiteralInner'x')
    ImportTabLit([a] ImportAllMacro'$' MacroName(UnicodeName'b')
    MacroNamePair(MacroName(UnicodeName'c') MacroName(UnicodeName'd')))))]])
check("import io.read as a", "Import(ImportGlobal(UnicodeName'io' UnicodeName'read' <a>))")
check("import global", "Import(ImportAllGlobal'global')")
check("export a = 1", "Export(ExpList([a]) Assign([1]))")
check("export a, b", "Export(ExpList([a] [b]))")
check("export.a = 1", "Export(DotChainItem(Name'a') Assign([1]))")
check("export default a", "Export(ExportDefault'default' [a])")

-- Operations are listed as written, whatever their precedence.
check("a * b .. c != d", [[Exp(UnaryExp(a) ExpOpValue(BinaryOperator'*' UnaryExp(b))
    ExpOpValue(BinaryOperator'..' UnaryExp(c)) ExpOpValue(BinaryOperator'~=' UnaryExp(d)))]])
check("a |> b + c |> d ?? e", [[Exp(UnaryExp(a) UnaryExp(b)
    ExpOpValue(BinaryOperator'+' UnaryExp(c) UnaryExp(d)) [e])]])
check("-a ^ -b not in c", [[UnaryExp(UnaryOperator'-' a Value(SimpleValue(UnaryValue(UnaryOperator'-' b)))
    In(NotIn'' c))]])
check("nil", "SimpleValue(ConstValue'nil')")
check("...", "SimpleValue(VarArg'...')")
check("1_000", "Num'1_000'")

-- Names and chains
check("число", "Variable(UnicodeName'число')")
check("@", "SelfItem(Self'@')")
check("@@", "SelfItem(SelfClass'@@')")
check("@@a", "SelfItem(SelfClassName(Name'a'))")
check("@a?.b[c][]", [=[ChainValue(Callable(SelfItem(SelfName(Name'a'))) ExistentialOp'?' DotChainItem(Name'b') [c]
    TableAppendingOp'[]')]=])
check("(a)\\end()::b c", [[ChainValue(Callable(Parens([a])) ColonChainItem(LuaKeyword(Name'end')) Invoke'!'
    ColonChainItem(Name'b') InvokeArgs([c]))]])
check(".<>.<add>.<[a]>", [[ChainValue(DotChainItem(Metatable'<>') DotChainItem(Metamethod(Name'add'))
    DotChainItem(Metamethod([a])))]])
check("a[#][# - 1][, 2]", [=[ChainValue(Callable(<a>) ReversedIndex'[#]' ReversedIndex([1])
    Slice(DefaultValue'' [2] DefaultValue''))]=])
check("f(a)'b'{}", "ChainValue(Callable(<f>) Invoke([a]) Invoke(SingleString''b'') Invoke(TableLit'{ }'))")
check("f :a,\n  :b\n  :c", [[ChainValue(Callable(<f>) InvokeArgs(Exp(UnaryExp(Value(SimpleTable(VariablePair(<a>)))))
    TableBlock(VariablePair(<b>) VariablePair(<c>))))]])

-- Strings
check([["a\n #{b}"]], [[String(DoubleString(DoubleStringContent(DoubleStringInner'a\n') DoubleStringContent([b])))]])
check("[[\n a ]]", "LuaString(LuaStringOpen'[[' LuaStringContent'a' LuaStringClose']]')")
check("|\n  a #{b}\n\n  c", [[YAMLMultiline(
    YAMLLine(YAMLIndent'' YAMLLineContent(YAMLLineInner'a') YAMLLineContent([b]))
    YAMLLine(YAMLIndent'' YAMLLineContent(YAMLLineInner'c')))]])

-- Tables
check("{a = 1, :b, c: d = 2, ...e}", [[TableLit(NormalDef([a] [1]) VariablePairDef(VariablePair(<b>))
    NormalPairDef(NormalPair(KeyName(Name'c') [d]) [2]) SpreadExp([e]))]])
check("{<>: a, :<add>}", [[TableLit(MetaNormalPairDef(MetaNormalPair([a]))
    MetaVariablePairDef(MetaVariablePair(<add>)))]])
check('[a]: 1, "#{b}c": 2', [[SimpleTable(NormalPair([a] [1])
    NormalPair(String(DoubleString(DoubleStringContent([b]) DoubleStringContent(DoubleStringInner'c'))) [2]))]])
check("\n  * 1\n  * :a\n    :b\n  *\n    * 2", [[TableBlock([1]
    TableBlockIndent(VariablePair(<a>) VariablePair(<b>)) TableBlock([2]))]])
check("[1, 2]", "Comprehension(NormalDef([1]) NormalDef([2]))")
check("[a for a in *b when c]", [[Comprehension(NormalDef([a])
    CompFor(CompForEach(AssignableNameList(NameOrDestructure(<a>)) StarExp([b])) [c]))]])
check("{a, b for a = 1, 2}", "TblComprehension([a] CompValue([b]) CompFor(CompForNum(<a> [1] [2])))")

-- Functions, classes and macros
check("=>", "FunLit(FnArrow'=>')")
check("(a = 1, ...b using nil): c -> d", [[FunLit(FnArgsDef(FnArgDefList(FnArgDef(<a> [1]) VarArgDef(<b>))
    OuterVarShadow'using nil') ExpList([c]) FnArrow'->' Body({d}))]])
check("() <= f\nb", [[Block(Statement(Backcall(FnArgsDef(FnArgDefList'') FnArrowBack'<='
    ChainValue(Callable(<f>)))) {b})]])
check("a <- f", "ExpListAssign(ExpList([a]) SubBackcall(FnArrowBack'<-' ChainValue(Callable(<f>))))")
check("class a.B extends C using D\n  :e, :f\n  :g\n  h", [[ClassDecl(
    Assignable(AssignableChain(Callable(<a>) DotChainItem(Name'B'))) [C] ExpList([D])
    ClassBlock(ClassMemberList(VariablePair(<e>) VariablePair(<f>)) ClassMemberList(VariablePair(<g>)) {h}))]])
check("macro m = (a`Num) -> a", "Macro(UnicodeName'm' MacroLit(FnArgDefList(FnArgDef(<a> Name'Num')) Body({a})))")
check("export macro m = $n 1", "Export(Macro(UnicodeName'm' MacroFunc(MacroName(UnicodeName'n') InvokeArgs([1]))))")
check("$ -> a", "MacroInPlace(Body({a}))")
check("$[m(1)]\na", "Block(Statement(Annotation(UnicodeName'm' Invoke([1]))) {a})")

-- Control flow
check("if a, b := c\n  d\nelseif e then f\nelse g", [[If(IfType'if'
    IfCond([a] Assignment(ExpList([b]) Assign([c]))) Block({d}) IfCond([e]) {f} {g})]])
check("if a := b\n  -- nothing", [[If(IfType'if' IfCond([a] Assignment(Assign([b])))
    Block(YueComment(YueLineComment'-- nothing')))]])
check("switch a\n  when 1, 2 then b\n  else c", "Switch([a] SwitchCase(SwitchList([1] [2]) {b}) {c})")
check("do\n  a", "Do(Body(Block({a})))")
check("with? a := b do c", "With(ExistentialOp'?' ExpList([a]) Assign([b]) {c})")
check("try a\ncatch e\n  b", "Try([a] CatchBlock(<e> Block({b})))")
check("while a do b", "While(WhileType'while' [a] {b})")
check("repeat a until b", "Repeat({a} [b])")
check("for i = 1, 2, 3 do a", "For(ForNum(<i> [1] [2] ForStepValue([3]) {a}))")
check("for k in a, b do c", "For(ForEach(AssignableNameList(NameOrDestructure(<k>)) ExpList([a] [b]) {c}))")

local function read_project_file(path)
    local file = assert(io.open(debug.getinfo(1, "S").source:match("^@(.*/)") .. "../../../../" .. path))
    local text = file:read("*a")
    file:close()
    return text
end

local manual = read_project_file("docs/syntax-trees.md")
for name in read_project_file("frontends/yue/syntax_tree/kinds.h"):gmatch("    KIND%((%a+)") do
    assert(found_by_name[name], name .. " is in no tree above, or is_ast does not find it")
    expect.match(manual, "`" .. name .. "`")
    found_by_name[name] = nil
end
expect.equal(next(found_by_name), nil)
