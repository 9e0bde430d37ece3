ll1::grammar! {
    /// Java 17, with the tokens of chapter 3 of its language specification and the rules of
    /// chapter 19. Those are ambiguous about names: only declarations can tell whether the `a` of
    /// `a.b` is a package, a type or a variable, so the tree shows one reading that fits.
    ///
    /// - What the specification demands in prose is not checked: which modifiers go together, the
    ///   range of a number, or that a pattern declares just one variable. So in
    ///   `f(a instanceof B b, c)` the tree gives `c` to the pattern.
    /// - A Unicode escape such as `\u0041` is read where it stands, so that the tree keeps it. It
    ///   can be part of a name or of quoted text, but cannot spell another token or end a comment.
    #[rewrite]
    #[lookahead(*)]
    #[allow(ambiguous)]
    // A bracket in an expression opens a rule for each level of precedence.
    #[max_depth(2048)]
    pub mod java;

    // 3.5 to 3.7: what lies between tokens.
    skip WhiteSpace = r"[ \t\f\r\n]+";
    skip TraditionalComment = r"(?s)/\*.*?\*/";
    skip EndOfLineComment = r"//[^\r\n]*";

    // 3.3: Unicode escapes. A plain one is for no line break, quote or backslash.
    fragment PLAIN_UNICODE = r"(?x) \\u+ (?i-u: [1-9a-f][0-9a-f]{3} | 0[1-9a-f][0-9a-f]{2}
        | 00[1346-9a-f][0-9a-f] | 000[0-9bcef] | 002[013-689a-f] | 005[0-9abd-f] )";
    fragment BACKSLASH = r"\\|\\u+005[cC]";
    fragment QUOTE = r#""|\\u+0022"#;
    fragment APOSTROPHE = r"'|\\u+0027";

    // 3.8 and 3.9: names. No rule has a use for these three keywords.
    #[allow(unused_token)]
    token ReservedKeyword = "const|goto|_";
    #[label("a name")]
    token IdentifierChars = "(?&LETTER)((?&LETTER)|(?&LETTER_PART))*";
    fragment LETTER = r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]|(?&PLAIN_UNICODE)";
    fragment LETTER_PART = r"[\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]";

    // 3.10: literals.
    #[label("an integer")]
    token IntegerLiteral = "(?x) ( 0 | [1-9](_*(?&DIGITS))? | 0[xX](?&HEX_DIGITS)
        | 0[0-7_]*[0-7] | 0[bB][01]([01_]*[01])? ) [lL]?";
    #[label("a floating-point number")]
    token FloatingPointLiteral = r"(?x)
        ( (?&DIGITS) \. (?&DIGITS)? | \. (?&DIGITS) ) ([eE](?&EXPONENT))? [fFdD]?
        | (?&DIGITS) ( [eE](?&EXPONENT) [fFdD]? | [fFdD] )
        | 0[xX] ( (?&HEX_DIGITS) \.? | (?&HEX_DIGITS)? \. (?&HEX_DIGITS) ) [pP](?&EXPONENT) [fFdD]?";
    fragment DIGITS = "[0-9]([0-9_]*[0-9])?";
    fragment HEX = "[0-9a-fA-F]";
    fragment HEX_DIGITS = "(?&HEX)(_*(?&HEX))*";
    fragment EXPONENT = "[+-]?(?&DIGITS)";

    #[label("a character")]
    token CharacterLiteral
        = r"(?&APOSTROPHE)([^'\\\r\n\x{10000}-\x{10FFFF}]|(?&QUOTE)|(?&ESCAPE))(?&APOSTROPHE)";
    #[label("a string")]
    token StringLiteral = "(?&QUOTE)(?&STRING_CHARACTER)*(?&QUOTE)";
    #[label("a text block")]
    token TextBlock = r#"(?x) """ [\x20\t\f]* [\r\n]
        ( "{0,2} ( (?&STRING_CHARACTER) | (?&BACKSLASH)? ([\r\n]|\\u+000[aAdD]) ) )* """ "#;
    fragment STRING_CHARACTER = r#"[^"\\\r\n]|(?&APOSTROPHE)|(?&ESCAPE)"#;
    fragment ESCAPE = r"(?x) (?&PLAIN_UNICODE)
        | (?&BACKSLASH) ( [bstnfr] | (?&QUOTE) | (?&APOSTROPHE) | (?&BACKSLASH) | [0-3]?[0-7]{1,2} )";

    // 3.2: in a type, each ">" is a token of its own.
    contextual ">>", ">>>";
    // 3.9: these are keywords only where they fit. So are the five that the next rules list.
    contextual "exports", "module", "non-sealed", "open", "opens", "provides", "requires", "to",
        "transitive", "uses", "with";

    // Chapter 3: lexical structure. Five keywords name no type, and `yield` no unqualified method.

    rule Identifier = IdentifierChars | "permits" | "record" | "sealed" | "var" | "yield";
    rule UnqualifiedMethodIdentifier = IdentifierChars | "permits" | "record" | "sealed" | "var";
    rule TypeIdentifier = IdentifierChars;

    rule Literal
        = IntegerLiteral | FloatingPointLiteral | BooleanLiteral | CharacterLiteral
        | StringLiteral | TextBlock | NullLiteral;
    rule BooleanLiteral = "true" | "false";
    rule NullLiteral = "null";

    // Chapter 4: types, values and variables.

    rule PrimitiveType = Annotation* NumericType | Annotation* "boolean";
    rule NumericType = IntegralType | FloatingPointType;
    rule IntegralType = "byte" | "short" | "int" | "long" | "char";
    rule FloatingPointType = "float" | "double";
    rule ReferenceType = ClassOrInterfaceType | TypeVariable | ArrayType;
    rule ClassOrInterfaceType = ClassType | InterfaceType;
    rule ClassType
        = Annotation* TypeIdentifier TypeArguments?
        | PackageName "." Annotation* TypeIdentifier TypeArguments?
        | ClassOrInterfaceType "." Annotation* TypeIdentifier TypeArguments?;
    rule InterfaceType = ClassType;
    rule TypeVariable = Annotation* TypeIdentifier;
    rule ArrayType = PrimitiveType Dims | ClassOrInterfaceType Dims | TypeVariable Dims;
    rule Dims = Annotation* "[" "]" (Annotation* "[" "]")*;
    rule TypeParameter = TypeParameterModifier* TypeIdentifier TypeBound?;
    rule TypeParameterModifier = Annotation;
    rule TypeBound = "extends" TypeVariable | "extends" ClassOrInterfaceType AdditionalBound*;
    rule AdditionalBound = "&" InterfaceType;
    rule TypeArguments = "<" TypeArgumentList ">";
    rule TypeArgumentList = TypeArgument ("," TypeArgument)*;
    rule TypeArgument = ReferenceType | Wildcard;
    rule Wildcard = Annotation* "?" WildcardBounds?;
    rule WildcardBounds = "extends" ReferenceType | "super" ReferenceType;

    // Chapter 6: names.

    rule ModuleName = Identifier | ModuleName "." Identifier;
    rule PackageName = Identifier | PackageName "." Identifier;
    rule TypeName = TypeIdentifier | PackageOrTypeName "." TypeIdentifier;
    rule ExpressionName = Identifier | AmbiguousName "." Identifier;
    rule MethodName = UnqualifiedMethodIdentifier;
    rule PackageOrTypeName = Identifier | PackageOrTypeName "." Identifier;
    rule AmbiguousName = Identifier | AmbiguousName "." Identifier;

    // Chapter 7: packages and modules.

    /// Parses a source file.
    pub rule CompilationUnit = OrdinaryCompilationUnit | ModularCompilationUnit;
    rule OrdinaryCompilationUnit
        = PackageDeclaration? ImportDeclaration* TopLevelClassOrInterfaceDeclaration*;
    rule ModularCompilationUnit = ImportDeclaration* ModuleDeclaration;
    rule PackageDeclaration = PackageModifier* "package" Identifier ("." Identifier)* ";";
    rule PackageModifier = Annotation;
    rule ImportDeclaration
        = SingleTypeImportDeclaration
        | TypeImportOnDemandDeclaration
        | SingleStaticImportDeclaration
        | StaticImportOnDemandDeclaration;
    rule SingleTypeImportDeclaration = "import" TypeName ";";
    rule TypeImportOnDemandDeclaration = "import" PackageOrTypeName "." "*" ";";
    rule SingleStaticImportDeclaration = "import" "static" TypeName "." Identifier ";";
    rule StaticImportOnDemandDeclaration = "import" "static" TypeName "." "*" ";";
    rule TopLevelClassOrInterfaceDeclaration = ClassDeclaration | InterfaceDeclaration | ";";
    rule ModuleDeclaration
        = Annotation* "open"? "module" Identifier ("." Identifier)* "{" ModuleDirective* "}";
    rule ModuleDirective
        = "requires" RequiresModifier* ModuleName ";"
        | "exports" PackageName ("to" ModuleName ("," ModuleName)*)? ";"
        | "opens" PackageName ("to" ModuleName ("," ModuleName)*)? ";"
        | "uses" TypeName ";"
        | "provides" TypeName "with" TypeName ("," TypeName)* ";";
    rule RequiresModifier = "transitive" | "static";

    // Chapter 8: classes.

    rule ClassDeclaration = NormalClassDeclaration | EnumDeclaration | RecordDeclaration;
    rule NormalClassDeclaration
        = ClassModifier* "class" TypeIdentifier TypeParameters?
          ClassExtends? ClassImplements? ClassPermits? ClassBody;
    rule ClassModifier
        = Annotation | "public" | "protected" | "private" | "abstract" | "static" | "final"
        | "sealed" | "non-sealed" | "strictfp";
    rule TypeParameters = "<" TypeParameterList ">";
    rule TypeParameterList = TypeParameter ("," TypeParameter)*;
    rule ClassExtends = "extends" ClassType;
    rule ClassImplements = "implements" InterfaceTypeList;
    rule InterfaceTypeList = InterfaceType ("," InterfaceType)*;
    rule ClassPermits = "permits" TypeName ("," TypeName)*;
    rule ClassBody = "{" ClassBodyDeclaration* "}";
    rule ClassBodyDeclaration
        = ClassMemberDeclaration | InstanceInitializer | StaticInitializer | ConstructorDeclaration;
    rule ClassMemberDeclaration
        = FieldDeclaration | MethodDeclaration | ClassDeclaration | InterfaceDeclaration | ";";

    rule FieldDeclaration = FieldModifier* UnannType VariableDeclaratorList ";";
    rule FieldModifier
        = Annotation | "public" | "protected" | "private" | "static" | "final" | "transient"
        | "volatile";
    rule VariableDeclaratorList = VariableDeclarator ("," VariableDeclarator)*;
    rule VariableDeclarator = VariableDeclaratorId ("=" VariableInitializer)?;
    rule VariableDeclaratorId = Identifier Dims?;
    rule VariableInitializer = Expression | ArrayInitializer;

    rule UnannType = UnannPrimitiveType | UnannReferenceType;
    rule UnannPrimitiveType = NumericType | "boolean";
    rule UnannReferenceType = UnannClassOrInterfaceType | UnannTypeVariable | UnannArrayType;
    rule UnannClassOrInterfaceType = UnannClassType | UnannInterfaceType;
    rule UnannClassType
        = TypeIdentifier TypeArguments?
        | PackageName "." Annotation* TypeIdentifier TypeArguments?
        | UnannClassOrInterfaceType "." Annotation* TypeIdentifier TypeArguments?;
    rule UnannInterfaceType = UnannClassType;
    rule UnannTypeVariable = TypeIdentifier;
    rule UnannArrayType
        = UnannPrimitiveType Dims | UnannClassOrInterfaceType Dims | UnannTypeVariable Dims;

    rule MethodDeclaration = MethodModifier* MethodHeader MethodBody;
    rule MethodModifier
        = Annotation | "public" | "protected" | "private" | "abstract" | "static" | "final"
        | "synchronized" | "native" | "strictfp";
    rule MethodHeader
        = Result MethodDeclarator Throws?
        | TypeParameters Annotation* Result MethodDeclarator Throws?;
    rule Result = UnannType | "void";
    rule MethodDeclarator = Identifier "(" (ReceiverParameter ",")? FormalParameterList? ")" Dims?;
    rule ReceiverParameter = Annotation* UnannType (Identifier ".")? "this";
    rule FormalParameterList = FormalParameter ("," FormalParameter)*;
    rule FormalParameter = VariableModifier* UnannType VariableDeclaratorId | VariableArityParameter;
    rule VariableArityParameter = VariableModifier* UnannType Annotation* "..." Identifier;
    rule VariableModifier = Annotation | "final";
    rule Throws = "throws" ExceptionTypeList;
    rule ExceptionTypeList = ExceptionType ("," ExceptionType)*;
    rule ExceptionType = ClassType | TypeVariable;
    rule MethodBody = Block | ";";

    rule InstanceInitializer = Block;
    rule StaticInitializer = "static" Block;
    rule ConstructorDeclaration = ConstructorModifier* ConstructorDeclarator Throws? ConstructorBody;
    rule ConstructorModifier = Annotation | "public" | "protected" | "private";
    rule ConstructorDeclarator
        = TypeParameters? SimpleTypeName "(" (ReceiverParameter ",")? FormalParameterList? ")";
    rule SimpleTypeName = TypeIdentifier;
    rule ConstructorBody = "{" ExplicitConstructorInvocation? BlockStatements? "}";
    rule ExplicitConstructorInvocation
        = TypeArguments? "this" "(" ArgumentList? ")" ";"
        | TypeArguments? "super" "(" ArgumentList? ")" ";"
        | ExpressionName "." TypeArguments? "super" "(" ArgumentList? ")" ";"
        | Primary "." TypeArguments? "super" "(" ArgumentList? ")" ";";

    rule EnumDeclaration = ClassModifier* "enum" TypeIdentifier ClassImplements? EnumBody;
    rule EnumBody = "{" EnumConstantList? ","? EnumBodyDeclarations? "}";
    rule EnumConstantList = EnumConstant ("," EnumConstant)*;
    rule EnumConstant = EnumConstantModifier* Identifier ("(" ArgumentList? ")")? ClassBody?;
    rule EnumConstantModifier = Annotation;
    rule EnumBodyDeclarations = ";" ClassBodyDeclaration*;

    rule RecordDeclaration
        = ClassModifier* "record" TypeIdentifier TypeParameters? RecordHeader ClassImplements?
          RecordBody;
    rule RecordHeader = "(" RecordComponentList? ")";
    rule RecordComponentList = RecordComponent ("," RecordComponent)*;
    rule RecordComponent
        = RecordComponentModifier* UnannType Identifier | VariableArityRecordComponent;
    rule VariableArityRecordComponent
        = RecordComponentModifier* UnannType Annotation* "..." Identifier;
    rule RecordComponentModifier = Annotation;
    rule RecordBody = "{" RecordBodyDeclaration* "}";
    rule RecordBodyDeclaration = ClassBodyDeclaration | CompactConstructorDeclaration;
    rule CompactConstructorDeclaration = ConstructorModifier* SimpleTypeName ConstructorBody;

    // Chapter 9: interfaces.

    rule InterfaceDeclaration = NormalInterfaceDeclaration | AnnotationInterfaceDeclaration;
    rule NormalInterfaceDeclaration
        = InterfaceModifier* "interface" TypeIdentifier TypeParameters?
          InterfaceExtends? InterfacePermits? InterfaceBody;
    rule InterfaceModifier
        = Annotation | "public" | "protected" | "private" | "abstract" | "static" | "sealed"
        | "non-sealed" | "strictfp";
    rule InterfaceExtends = "extends" InterfaceTypeList;
    rule InterfacePermits = "permits" TypeName ("," TypeName)*;
    rule InterfaceBody = "{" InterfaceMemberDeclaration* "}";
    rule InterfaceMemberDeclaration
        = ConstantDeclaration | InterfaceMethodDeclaration | ClassDeclaration
        | InterfaceDeclaration | ";";
    rule ConstantDeclaration = ConstantModifier* UnannType VariableDeclaratorList ";";
    rule ConstantModifier = Annotation | "public" | "static" | "final";
    rule InterfaceMethodDeclaration = InterfaceMethodModifier* MethodHeader MethodBody;
    rule InterfaceMethodModifier
        = Annotation | "public" | "private" | "abstract" | "default" | "static" | "strictfp";

    rule AnnotationInterfaceDeclaration
        = InterfaceModifier* "@" "interface" TypeIdentifier AnnotationInterfaceBody;
    rule AnnotationInterfaceBody = "{" AnnotationInterfaceMemberDeclaration* "}";
    rule AnnotationInterfaceMemberDeclaration
        = AnnotationInterfaceElementDeclaration | ConstantDeclaration | ClassDeclaration
        | InterfaceDeclaration | ";";
    rule AnnotationInterfaceElementDeclaration
        = AnnotationInterfaceElementModifier* UnannType Identifier "(" ")" Dims? DefaultValue? ";";
    rule AnnotationInterfaceElementModifier = Annotation | "public" | "abstract";
    rule DefaultValue = "default" ElementValue;

    rule Annotation = NormalAnnotation | MarkerAnnotation | SingleElementAnnotation;
    rule NormalAnnotation = "@" TypeName "(" ElementValuePairList? ")";
    rule ElementValuePairList = ElementValuePair ("," ElementValuePair)*;
    rule ElementValuePair = Identifier "=" ElementValue;
    rule ElementValue = ConditionalExpression | ElementValueArrayInitializer | Annotation;
    rule ElementValueArrayInitializer = "{" ElementValueList? ","? "}";
    rule ElementValueList = ElementValue ("," ElementValue)*;
    rule MarkerAnnotation = "@" TypeName;
    rule SingleElementAnnotation = "@" TypeName "(" ElementValue ")";

    // Chapter 10: arrays.

    rule ArrayInitializer = "{" VariableInitializerList? ","? "}";
    rule VariableInitializerList = VariableInitializer ("," VariableInitializer)*;

    // Chapter 14: blocks, statements and patterns.

    rule Block = "{" BlockStatements? "}";
    rule BlockStatements = BlockStatement BlockStatement*;
    rule BlockStatement
        = LocalClassOrInterfaceDeclaration | LocalVariableDeclarationStatement | Statement;
    rule LocalClassOrInterfaceDeclaration = ClassDeclaration | NormalInterfaceDeclaration;
    rule LocalVariableDeclarationStatement = LocalVariableDeclaration ";";
    rule LocalVariableDeclaration = VariableModifier* LocalVariableType VariableDeclaratorList;
    rule LocalVariableType = UnannType | "var";

    rule Statement
        = StatementWithoutTrailingSubstatement | LabeledStatement | IfThenStatement
        | IfThenElseStatement | WhileStatement | ForStatement;
    rule StatementNoShortIf
        = StatementWithoutTrailingSubstatement | LabeledStatementNoShortIf
        | IfThenElseStatementNoShortIf | WhileStatementNoShortIf | ForStatementNoShortIf;
    rule StatementWithoutTrailingSubstatement
        = Block | EmptyStatement | ExpressionStatement | AssertStatement | SwitchStatement
        | DoStatement | BreakStatement | ContinueStatement | ReturnStatement
        | SynchronizedStatement | ThrowStatement | TryStatement | YieldStatement;
    rule EmptyStatement = ";";
    rule LabeledStatement = Identifier ":" Statement;
    rule LabeledStatementNoShortIf = Identifier ":" StatementNoShortIf;
    rule ExpressionStatement = StatementExpression ";";
    rule StatementExpression
        = Assignment | PreIncrementExpression | PreDecrementExpression | PostIncrementExpression
        | PostDecrementExpression | MethodInvocation | ClassInstanceCreationExpression;
    rule IfThenStatement = "if" "(" Expression ")" Statement;
    rule IfThenElseStatement = "if" "(" Expression ")" StatementNoShortIf "else" Statement;
    rule IfThenElseStatementNoShortIf
        = "if" "(" Expression ")" StatementNoShortIf "else" StatementNoShortIf;
    rule AssertStatement = "assert" Expression ";" | "assert" Expression ":" Expression ";";

    rule SwitchStatement = "switch" "(" Expression ")" SwitchBlock;
    rule SwitchBlock
        = "{" SwitchRule SwitchRule* "}"
        | "{" SwitchBlockStatementGroup* (SwitchLabel ":")* "}";
    rule SwitchRule
        = SwitchLabel "->" Expression ";"
        | SwitchLabel "->" Block
        | SwitchLabel "->" ThrowStatement;
    rule SwitchBlockStatementGroup = SwitchLabel ":" (SwitchLabel ":")* BlockStatements;
    rule SwitchLabel = "case" CaseConstant ("," CaseConstant)* | "default";
    rule CaseConstant = ConditionalExpression;

    rule WhileStatement = "while" "(" Expression ")" Statement;
    rule WhileStatementNoShortIf = "while" "(" Expression ")" StatementNoShortIf;
    rule DoStatement = "do" Statement "while" "(" Expression ")" ";";
    rule ForStatement = BasicForStatement | EnhancedForStatement;
    rule ForStatementNoShortIf = BasicForStatementNoShortIf | EnhancedForStatementNoShortIf;
    rule BasicForStatement = "for" "(" ForInit? ";" Expression? ";" ForUpdate? ")" Statement;
    rule BasicForStatementNoShortIf
        = "for" "(" ForInit? ";" Expression? ";" ForUpdate? ")" StatementNoShortIf;
    rule ForInit = StatementExpressionList | LocalVariableDeclaration;
    rule ForUpdate = StatementExpressionList;
    rule StatementExpressionList = StatementExpression ("," StatementExpression)*;
    rule EnhancedForStatement = "for" "(" LocalVariableDeclaration ":" Expression ")" Statement;
    rule EnhancedForStatementNoShortIf
        = "for" "(" LocalVariableDeclaration ":" Expression ")" StatementNoShortIf;

    rule BreakStatement = "break" Identifier? ";";
    rule YieldStatement = "yield" Expression ";";
    rule ContinueStatement = "continue" Identifier? ";";
    rule ReturnStatement = "return" Expression? ";";
    rule ThrowStatement = "throw" Expression ";";
    rule SynchronizedStatement = "synchronized" "(" Expression ")" Block;

    rule TryStatement
        = "try" Block Catches | "try" Block Catches? Finally | TryWithResourcesStatement;
    rule Catches = CatchClause CatchClause*;
    rule CatchClause = "catch" "(" CatchFormalParameter ")" Block;
    rule CatchFormalParameter = VariableModifier* CatchType VariableDeclaratorId;
    rule CatchType = UnannClassType ("|" ClassType)*;
    rule Finally = "finally" Block;
    rule TryWithResourcesStatement = "try" ResourceSpecification Block Catches? Finally?;
    rule ResourceSpecification = "(" ResourceList ";"? ")";
    rule ResourceList = Resource (";" Resource)*;
    rule Resource = LocalVariableDeclaration | VariableAccess;
    rule VariableAccess = ExpressionName | FieldAccess;

    rule Pattern = TypePattern;
    rule TypePattern = LocalVariableDeclaration;

    // Chapter 15: expressions.

    rule Primary = PrimaryNoNewArray | ArrayCreationExpression;
    rule PrimaryNoNewArray
        = Literal | ClassLiteral | "this" | TypeName "." "this" | "(" Expression ")"
        | ClassInstanceCreationExpression | FieldAccess | ArrayAccess | MethodInvocation
        | MethodReference;
    rule ClassLiteral
        = TypeName ("[" "]")* "." "class"
        | NumericType ("[" "]")* "." "class"
        | "boolean" ("[" "]")* "." "class"
        | "void" "." "class";
    rule ClassInstanceCreationExpression
        = UnqualifiedClassInstanceCreationExpression
        | ExpressionName "." UnqualifiedClassInstanceCreationExpression
        | Primary "." UnqualifiedClassInstanceCreationExpression;
    rule UnqualifiedClassInstanceCreationExpression
        = "new" TypeArguments? ClassOrInterfaceTypeToInstantiate "(" ArgumentList? ")" ClassBody?;
    rule ClassOrInterfaceTypeToInstantiate
        = Annotation* Identifier ("." Annotation* Identifier)* TypeArgumentsOrDiamond?;
    rule TypeArgumentsOrDiamond = TypeArguments | "<" ">";
    rule FieldAccess
        = Primary "." Identifier
        | "super" "." Identifier
        | TypeName "." "super" "." Identifier;
    rule ArrayAccess = ExpressionName "[" Expression "]" | PrimaryNoNewArray "[" Expression "]";
    rule MethodInvocation
        = MethodName "(" ArgumentList? ")"
        | TypeName "." TypeArguments? Identifier "(" ArgumentList? ")"
        | ExpressionName "." TypeArguments? Identifier "(" ArgumentList? ")"
        | Primary "." TypeArguments? Identifier "(" ArgumentList? ")"
        | "super" "." TypeArguments? Identifier "(" ArgumentList? ")"
        | TypeName "." "super" "." TypeArguments? Identifier "(" ArgumentList? ")";
    rule ArgumentList = Expression ("," Expression)*;
    rule MethodReference
        = ExpressionName "::" TypeArguments? Identifier
        | Primary "::" TypeArguments? Identifier
        | ReferenceType "::" TypeArguments? Identifier
        | "super" "::" TypeArguments? Identifier
        | TypeName "." "super" "::" TypeArguments? Identifier
        | ClassType "::" TypeArguments? "new"
        | ArrayType "::" "new";
    rule ArrayCreationExpression
        = "new" PrimitiveType DimExprs Dims?
        | "new" ClassOrInterfaceType DimExprs Dims?
        | "new" PrimitiveType Dims ArrayInitializer
        | "new" ClassOrInterfaceType Dims ArrayInitializer;
    rule DimExprs = DimExpr DimExpr*;
    rule DimExpr = Annotation* "[" Expression "]";

    rule Expression = LambdaExpression | AssignmentExpression;
    rule LambdaExpression = LambdaParameters "->" LambdaBody;
    rule LambdaParameters = "(" LambdaParameterList? ")" | Identifier;
    rule LambdaParameterList
        = LambdaParameter ("," LambdaParameter)* | Identifier ("," Identifier)*;
    rule LambdaParameter
        = VariableModifier* LambdaParameterType VariableDeclaratorId | VariableArityParameter;
    rule LambdaParameterType = UnannType | "var";
    rule LambdaBody = Expression | Block;

    rule AssignmentExpression = ConditionalExpression | Assignment;
    rule Assignment = LeftHandSide AssignmentOperator Expression;
    rule LeftHandSide = ExpressionName | FieldAccess | ArrayAccess;
    rule AssignmentOperator
        = "=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=";
    rule ConditionalExpression
        = ConditionalOrExpression
        | ConditionalOrExpression "?" Expression ":" ConditionalExpression
        | ConditionalOrExpression "?" Expression ":" LambdaExpression;
    rule ConditionalOrExpression
        = ConditionalAndExpression | ConditionalOrExpression "||" ConditionalAndExpression;
    rule ConditionalAndExpression
        = InclusiveOrExpression | ConditionalAndExpression "&&" InclusiveOrExpression;
    rule InclusiveOrExpression
        = ExclusiveOrExpression | InclusiveOrExpression "|" ExclusiveOrExpression;
    rule ExclusiveOrExpression = AndExpression | ExclusiveOrExpression "^" AndExpression;
    rule AndExpression = EqualityExpression | AndExpression "&" EqualityExpression;
    rule EqualityExpression
        = RelationalExpression
        | EqualityExpression "==" RelationalExpression
        | EqualityExpression "!=" RelationalExpression;
    rule RelationalExpression
        = ShiftExpression
        | RelationalExpression "<" ShiftExpression
        | RelationalExpression ">" ShiftExpression
        | RelationalExpression "<=" ShiftExpression
        | RelationalExpression ">=" ShiftExpression
        | InstanceofExpression;
    rule InstanceofExpression
        = RelationalExpression "instanceof" ReferenceType
        | RelationalExpression "instanceof" Pattern;
    rule ShiftExpression
        = AdditiveExpression
        | ShiftExpression "<<" AdditiveExpression
        | ShiftExpression ">>" AdditiveExpression
        | ShiftExpression ">>>" AdditiveExpression;
    rule AdditiveExpression
        = MultiplicativeExpression
        | AdditiveExpression "+" MultiplicativeExpression
        | AdditiveExpression "-" MultiplicativeExpression;
    rule MultiplicativeExpression
        = UnaryExpression
        | MultiplicativeExpression "*" UnaryExpression
        | MultiplicativeExpression "/" UnaryExpression
        | MultiplicativeExpression "%" UnaryExpression;
    rule UnaryExpression
        = PreIncrementExpression | PreDecrementExpression | "+" UnaryExpression
        | "-" UnaryExpression | UnaryExpressionNotPlusMinus;
    rule PreIncrementExpression = "++" UnaryExpression;
    rule PreDecrementExpression = "--" UnaryExpression;
    rule UnaryExpressionNotPlusMinus
        = PostfixExpression | "~" UnaryExpression | "!" UnaryExpression | CastExpression
        | SwitchExpression;
    rule PostfixExpression
        = Primary | ExpressionName | PostIncrementExpression | PostDecrementExpression;
    rule PostIncrementExpression = PostfixExpression "++";
    rule PostDecrementExpression = PostfixExpression "--";
    rule CastExpression
        = "(" PrimitiveType ")" UnaryExpression
        | "(" ReferenceType AdditionalBound* ")" UnaryExpressionNotPlusMinus
        | "(" ReferenceType AdditionalBound* ")" LambdaExpression;
    rule SwitchExpression = "switch" "(" Expression ")" SwitchBlock;
}
