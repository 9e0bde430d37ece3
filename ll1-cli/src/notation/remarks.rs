//! The comments that stand between rules, for readers that skip them.

/// The comments in a text that has nothing else, a line at a time and without their marks.
pub(super) fn lines(gap: &str) -> Vec<String> {
    let lines = gap.lines().map(|line| {
        let line = line.trim();
        let opened =
            ["///", "//!", "//", "/*", "(*", "#"].iter().find_map(|it| line.strip_prefix(it));
        let line = opened.unwrap_or(line);
        let line = line.strip_suffix("*/").or(line.strip_suffix("*)")).unwrap_or(line);
        line.trim_start_matches('*').trim()
    });
    lines.filter(|line| line.contains(char::is_alphanumeric)).map(str::to_owned).collect()
}

/// Parts a gap into the comments that end the line on which it begins, and those below.
pub(super) fn split(gap: &str) -> (Vec<String>, Vec<String>) {
    let (beside, below) = gap.split_once('\n').unwrap_or((gap, ""));
    match beside.contains("/*") && !beside.contains("*/") {
        true => (Vec::new(), lines(gap)),
        false => (lines(beside), lines(below)),
    }
}

/// The length of the rest of a comment that can hold others, with its closer.
pub(super) fn rest_of_nested(rest: &str, opener: &[u8; 2], closer: &[u8; 2]) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            pair if pair == opener => (depth + 1, at + 2),
            pair if pair == closer => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
