//! A GraphQL grammar against apollo-parser, on a large schema.

use crate::harness::contest::{self, enter};
use crate::inputs;

ll1::grammar! {
    /// GraphQL, after the specification of October 2021. The rules for constant values are not
    /// apart from the others, and a directive's location is any name.
    #[rewrite]
    #[lookahead(*)]
    #[allow(ambiguous)]
    mod graphql;

    skip Blank = r"[\u{FEFF}\t\r\n ,]+";
    skip Comment = r"#[^\r\n]*";

    contextual "directive", "enum", "extend", "false", "fragment", "implements", "input",
        "interface", "mutation", "null", "on", "query", "repeatable", "scalar", "schema",
        "subscription", "true", "type", "union";
    token Name = "[_A-Za-z][_0-9A-Za-z]*";
    fragment INTEGER = "-?(0|[1-9][0-9]*)";
    fragment EXPONENT = "[eE][+-]?[0-9]+";
    token IntValue = "(?&INTEGER)";
    token FloatValue = r"(?&INTEGER)(\.[0-9]+(?&EXPONENT)?|(?&EXPONENT))";
    token QuotedString = r#""([^"\\\r\n]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    token BlockString = r#"(?s)"""(\\"""|.)*?""""#;

    pub rule Document = Definition+;
    rule Definition
        = OperationDefinition | FragmentDefinition | TypeSystemDefinition | TypeSystemExtension;

    rule OperationDefinition
        = OperationType Name? VariablesDefinition? Directives? SelectionSet | SelectionSet;
    rule OperationType = "query" | "mutation" | "subscription";
    rule SelectionSet = "{" Selection+ "}";
    rule Selection = Field | FragmentSpread | InlineFragment;
    rule Field = Alias? Name Arguments? Directives? SelectionSet?;
    rule Alias = Name ":";
    rule Arguments = "(" Argument+ ")";
    rule Argument = Name ":" Value;
    rule FragmentSpread = "..." Name Directives?;
    rule InlineFragment = "..." TypeCondition? Directives? SelectionSet;
    rule FragmentDefinition = "fragment" Name TypeCondition Directives? SelectionSet;
    rule TypeCondition = "on" NamedType;

    rule Value
        = Variable | IntValue | FloatValue | StringValue | BooleanValue | NullValue | EnumValue
        | ListValue | ObjectValue;
    rule StringValue = QuotedString | BlockString;
    rule BooleanValue = "true" | "false";
    rule NullValue = "null";
    rule EnumValue = Name;
    rule ListValue = "[" Value* "]";
    rule ObjectValue = "{" ObjectField* "}";
    rule ObjectField = Name ":" Value;

    rule VariablesDefinition = "(" VariableDefinition+ ")";
    rule VariableDefinition = Variable ":" Type DefaultValue? Directives?;
    rule Variable = "$" Name;
    rule DefaultValue = "=" Value;
    rule Type = (NamedType | ListType) "!"?;
    rule NamedType = Name;
    rule ListType = "[" Type "]";
    rule Directives = Directive+;
    rule Directive = "@" Name Arguments?;

    rule TypeSystemDefinition = SchemaDefinition | TypeDefinition | DirectiveDefinition;
    rule Description = StringValue;
    rule SchemaDefinition = Description? "schema" Directives? RootOperationTypes;
    rule RootOperationTypes = "{" RootOperationTypeDefinition+ "}";
    rule RootOperationTypeDefinition = OperationType ":" NamedType;
    rule TypeDefinition
        = ScalarTypeDefinition | ObjectTypeDefinition | InterfaceTypeDefinition
        | UnionTypeDefinition | EnumTypeDefinition | InputObjectTypeDefinition;
    rule ScalarTypeDefinition = Description? "scalar" Name Directives?;
    rule ObjectTypeDefinition
        = Description? "type" Name ImplementsInterfaces? Directives? FieldsDefinition?;
    rule ImplementsInterfaces = "implements" "&"? NamedType ++ "&";
    rule FieldsDefinition = "{" FieldDefinition+ "}";
    rule FieldDefinition = Description? Name ArgumentsDefinition? ":" Type Directives?;
    rule ArgumentsDefinition = "(" InputValueDefinition+ ")";
    rule InputValueDefinition = Description? Name ":" Type DefaultValue? Directives?;
    rule InterfaceTypeDefinition
        = Description? "interface" Name ImplementsInterfaces? Directives? FieldsDefinition?;
    rule UnionTypeDefinition = Description? "union" Name Directives? UnionMemberTypes?;
    rule UnionMemberTypes = "=" "|"? NamedType ++ "|";
    rule EnumTypeDefinition = Description? "enum" Name Directives? EnumValuesDefinition?;
    rule EnumValuesDefinition = "{" EnumValueDefinition+ "}";
    rule EnumValueDefinition = Description? EnumValue Directives?;
    rule InputObjectTypeDefinition = Description? "input" Name Directives? InputFieldsDefinition?;
    rule InputFieldsDefinition = "{" InputValueDefinition+ "}";
    rule DirectiveDefinition
        = Description? "directive" "@" Name ArgumentsDefinition? "repeatable"?
          "on" DirectiveLocations;
    rule DirectiveLocations = "|"? Name ++ "|";

    rule TypeSystemExtension = "extend" (
        "schema" (Directives RootOperationTypes? | RootOperationTypes)
        | "scalar" Name Directives
        | ("type" | "interface") Name ObjectExtension
        | "union" Name (Directives UnionMemberTypes? | UnionMemberTypes)
        | "enum" Name (Directives EnumValuesDefinition? | EnumValuesDefinition)
        | "input" Name (Directives InputFieldsDefinition? | InputFieldsDefinition)
    );
    rule ObjectExtension
        = ImplementsInterfaces Directives? FieldsDefinition?
        | Directives FieldsDefinition?
        | FieldsDefinition;
}

pub fn run() {
    use graphql::Document;

    let (title, texts) = schemas();
    let texts = texts.as_slice();
    let contestants = [
        enter("**ll1, descent, which only checks**", texts, |text| Document(text).ok()),
        enter("**ll1, `recover`**", texts, |text| Document::recover(text).value),
        enter("**ll1, lossless `tree`**", texts, |text| contest::sound(Document::tree(text))),
        enter("apollo-parser", texts, peers::graphql::apollo_parser),
    ];
    contest::hold(&format!("GraphQL, {title}"), texts, contestants);
    contest::print_tree_heap(texts, Document::tree);
}

/// The files in the folder `graphql` of `LL1_CORPORA`, or without that a generated schema.
fn schemas() -> (String, Vec<String>) {
    let Some(folder) = inputs::corpus("graphql").filter(|folder| folder.is_dir()) else {
        return ("a generated schema".to_owned(), vec![inputs::graphql::schema(1, 1 << 20)]);
    };
    let paths = inputs::files(&folder, &["graphql"]);
    (format!("{} files", paths.len()), paths.iter().map(inputs::read).collect())
}
