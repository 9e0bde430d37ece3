%start value
%%
value: "null" | "true" | "false" | "NUMBER" | "STRING" | array | object;
array: "[" "]" | "[" values "]";
values: value | values "," value;
object: "{" "}" | "{" members "}";
members: member | members "," member;
member: "STRING" ":" value;
