//! Which feature answers which request.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::Position;
use serde_json::{Value, json};

use super::Session;
use crate::features::{Context, catch_panic};
use crate::transport::{error, field};

type Answer = Result<Value, ResponseError>;

impl Session<'_> {
    pub(super) fn answer(&self, method: &str, params: &Value) -> Answer {
        let feature: fn(Context<'_>, &Value) -> Answer = match method {
            "textDocument/codeAction" => |context, params| {
                let shown = field::<Vec<_>>(params, "/context/diagnostics").unwrap_or_default();
                let only = field::<Vec<String>>(params, "/context/only").ok();
                Ok(match only.is_none_or(|kinds| kinds.iter().any(|kind| kind == "quickfix")) {
                    true => json!(context.quick_fixes(field(params, "/range")?, &shown)),
                    false => json!([]),
                })
            },
            "textDocument/completion" => {
                |context, params| Ok(json!(context.completions(field(params, "/position")?)))
            }
            "textDocument/documentSymbol" if self.editor.nests_symbols => {
                |context, _| Ok(json!(context.outline()))
            }
            "textDocument/documentSymbol" => |context, _| Ok(json!(context.flat_outline())),
            "textDocument/foldingRange" => |context, _| Ok(json!(context.folds())),
            "textDocument/selectionRange" => |context, params| {
                let positions: Vec<Position> = field(params, "/positions")?;
                Ok(positions.into_iter().map(|at| json!(context.selection(at))).collect())
            },
            "textDocument/semanticTokens/full" => |context, _| Ok(json!(context.colours(None))),
            "textDocument/semanticTokens/range" => {
                |context, params| Ok(json!(context.colours(Some(field(params, "/range")?))))
            }
            _ => return Err(error(ErrorCode::MethodNotFound, format!("no method is `{method}`"))),
        };
        let document = self.document(params)?;
        let Some(parser) = self.parser.as_ref().filter(|_| !document.is_too_large()) else {
            return Ok(Value::Null);
        };
        catch_panic(|| feature(Context { parser, hooks: &self.hooks, document }, params))
            .unwrap_or_else(|message| Err(error(ErrorCode::InternalError, message)))
    }
}
