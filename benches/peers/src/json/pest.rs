use pest::Parser;
use pest::iterators::Pair;

use super::Value;

#[derive(pest_derive::Parser)]
#[grammar = "json/json.pest"]
struct Json;

pub fn count(text: &str) -> Option<usize> {
    Some(count_value(Json::parse(Rule::json, text).ok()?.next()?))
}

pub fn tree(text: &str) -> Option<Value<'_>> {
    Some(value(Json::parse(Rule::json, text).ok()?.next()?))
}

fn count_value(pair: Pair<'_, Rule>) -> usize {
    1 + match pair.as_rule() {
        Rule::array => pair.into_inner().map(count_value).sum(),
        Rule::object => pair.into_inner().skip(1).step_by(2).map(count_value).sum(),
        _ => 0,
    }
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::boolean => Value::Bool(pair.as_str() == "true"),
        Rule::number => Value::Number(pair.as_str()),
        Rule::string => Value::String(pair.as_str()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut inner = pair.into_inner();
            let member = || Some((inner.next()?.as_str(), value(inner.next()?)));
            Value::Object(std::iter::from_fn(member).collect())
        }
        _ => Value::Null,
    }
}
