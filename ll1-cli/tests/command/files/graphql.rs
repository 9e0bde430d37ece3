// GraphQL documents, with the rules in the shape that the specification gives them.
ll1::grammar! {
    mod graphql;

    skip r"[\s,]+|#[^\n]*";
    contextual "query", "mutation", "subscription", "fragment", "on", "true", "false", "null",
        "schema", "extend", "scalar", "type", "implements", "interface", "union", "enum", "input",
        "directive", "repeatable";
    token NAME = "[_A-Za-z][_0-9A-Za-z]*";
    token INT = "-?(0|[1-9][0-9]*)";
    token FLOAT = r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)";
    token STRING = r#""([^"\\\n]|\\.)*""#;

    pub rule document = definition+;
    rule definition = executable_definition | type_system_definition | type_system_extension;
    rule executable_definition = operation | fragment_definition;
    rule operation
        = operation_type NAME? variable_definitions? directives? selection_set
        | selection_set;
    rule operation_type = "query" | "mutation" | "subscription";
    rule selection_set = "{" selection+ "}";
    rule selection = field | fragment_spread | inline_fragment;
    rule field = alias? NAME arguments? directives? selection_set?;
    rule alias = NAME ":";
    rule arguments = "(" argument+ ")";
    rule argument = NAME ":" value;
    rule fragment_spread = "..." NAME directives?;
    rule inline_fragment = "..." type_condition? directives? selection_set;
    rule fragment_definition = "fragment" NAME type_condition directives? selection_set;
    rule type_condition = "on" named_type;
    rule value = variable | INT | FLOAT | STRING | "true" | "false" | "null" | NAME | list | object;
    rule list = "[" "]" | "[" value+ "]";
    rule object = "{" "}" | "{" object_field+ "}";
    rule object_field = NAME ":" value;
    rule variable_definitions = "(" variable_definition+ ")";
    rule variable_definition = variable ":" any_type default_value? directives?;
    rule variable = "$" NAME;
    rule default_value = "=" value;
    rule any_type = named_type | list_type | non_null_type;
    rule named_type = NAME;
    rule list_type = "[" any_type "]";
    rule non_null_type = named_type "!" | list_type "!";
    rule directives = directive+;
    rule directive = "@" NAME arguments?;

    rule type_system_definition = schema_definition | type_definition | directive_definition;
    rule type_system_extension = schema_extension | type_extension;
    rule schema_definition = STRING? "schema" directives? "{" root_operation+ "}";
    rule schema_extension
        = "extend" "schema" directives? "{" root_operation+ "}"
        | "extend" "schema" directives;
    rule root_operation = operation_type ":" named_type;
    rule type_definition
        = scalar_definition | object_definition | interface_definition | union_definition
        | enum_definition | input_definition;
    rule type_extension = scalar_extension | object_extension | union_extension | enum_extension;
    rule scalar_definition = STRING? "scalar" NAME directives?;
    rule scalar_extension = "extend" "scalar" NAME directives;
    rule object_definition
        = STRING? "type" NAME interfaces? directives? fields_definition
        | STRING? "type" NAME interfaces? directives?;
    rule object_extension
        = "extend" "type" NAME interfaces? directives? fields_definition
        | "extend" "type" NAME interfaces? directives
        | "extend" "type" NAME interfaces;
    rule interfaces = interfaces "&" named_type | "implements" "&"? named_type;
    rule fields_definition = "{" field_definition+ "}";
    rule field_definition = STRING? NAME arguments_definition? ":" any_type directives?;
    rule arguments_definition = "(" input_value+ ")";
    rule input_value = STRING? NAME ":" any_type default_value? directives?;
    rule interface_definition = STRING? "interface" NAME interfaces? directives? fields_definition?;
    rule union_definition = STRING? "union" NAME directives? members?;
    rule members = members "|" named_type | "=" "|"? named_type;
    rule union_extension = "extend" "union" NAME directives? members | "extend" "union" NAME directives;
    rule enum_definition = STRING? "enum" NAME directives? enum_values?;
    rule enum_values = "{" (STRING? NAME directives?)+ "}";
    rule enum_extension = "extend" "enum" NAME directives? enum_values | "extend" "enum" NAME directives;
    rule input_definition = STRING? "input" NAME directives? ("{" input_value+ "}")?;
    rule directive_definition
        = STRING? "directive" "@" NAME arguments_definition? "repeatable"? "on" locations;
    rule locations = locations "|" NAME | "|"? NAME;
}
