//! Giving each comment to the rule or alternative that it is about.

use std::ops::Range;

use super::file::{Definition, File};

/// A comment belongs to what it stands in, or ends the line of. Any other belongs to what follows.
pub(super) fn attach(file: &mut File, text: &str, comments: Vec<Range<usize>>) {
    let is_same_line = |end: usize, start: usize| end <= start && !text[end..start].contains('\n');
    for comment in comments {
        let (at, lines) = (comment.start, lines(&text[comment]));
        let next = file.definitions.partition_point(|each| each.extent.end <= at);
        let trails = next > 0 && is_same_line(file.definitions[next - 1].extent.end, at);
        let position =
            if trails { next - 1 } else { next.min(file.definitions.len().saturating_sub(1)) };
        let Some(Definition { extent, alternatives, comments, .. }) =
            file.definitions.get_mut(position).filter(|_| at > file.name.place.start)
        else {
            file.comments.extend(lines);
            continue;
        };
        if !extent.span().contains(&at) || alternatives.len() == 1 {
            comments.extend(lines);
            continue;
        }
        let next = alternatives.partition_point(|each| each.place.end <= at);
        let trails = next > 0 && is_same_line(alternatives[next - 1].place.end, at);
        let position = if trails || next == alternatives.len() { next - 1 } else { next };
        alternatives[position].comments.extend(lines);
    }
}

/// A comment's lines, without its marks.
fn lines(comment: &str) -> Vec<String> {
    let Some(block) = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) else {
        let line = comment.trim_start_matches('/');
        return vec![line.strip_prefix(' ').unwrap_or(line).to_owned()];
    };
    let line = |line: &str| {
        let line = line.trim_start().trim_start_matches('*');
        line.strip_prefix(' ').unwrap_or(line).to_owned()
    };
    block.trim_matches(|c: char| c == '*' || c.is_whitespace()).lines().map(line).collect()
}
