//! What the prompt knows: the variables, and the lines of an unfinished entry.

use ll1::{Candidate, Status};

use super::grammar::{Variables, calc};

#[derive(Default)]
pub struct Session {
    variables: Variables,
    /// The lines so far, each with its line break.
    pub pending: String,
}

impl Session {
    /// Takes a line, and says whether it ends the entry: more lines cannot mend a wrong one.
    pub fn push(&mut self, line: &str) -> bool {
        if self.pending.is_empty() && line.trim().is_empty() {
            return false;
        }
        self.pending.extend([line, "\n"]);
        calc::entry::complete(&self.pending, &self.variables).status != Status::Incomplete
    }

    /// The value of the pending entry, or its error with a snippet.
    pub fn evaluate(&mut self) -> Result<f64, String> {
        let text = std::mem::take(&mut self.pending);
        let text = text.trim_end();
        let (name, value) =
            calc::entry(text, &self.variables).map_err(|error| error.snippet(text).to_string())?;
        self.variables.extend(name.map(|name| (name.to_owned(), value)));
        Ok(value)
    }

    /// What can be typed after `line`, and where in the line it starts.
    pub fn suggest(&self, line: &str) -> (usize, Vec<String>) {
        let prefix = self.pending.clone() + line;
        let candidates = calc::entry::complete(&prefix, &self.variables).candidates;
        let mut all: Vec<(usize, &str)> = (candidates.iter())
            .flat_map(|each| self.spellings(each).map(|text| (each.start, text)))
            .filter(|&(start, text)| text.starts_with(&prefix[start..]) && text != &prefix[start..])
            .collect();
        // Ways to finish the last word come first, and hide those that begin another.
        let start = all.first().map_or(prefix.len(), |&(start, _)| start);
        all.retain(|&(each, _)| each == start);

        let is_in_word = start == prefix.len() && prefix.ends_with(char::is_alphanumeric);
        let apart = |&(_, text): &(usize, &str)| match text.starts_with(char::is_alphabetic) {
            true if is_in_word => format!(" {text}"),
            _ => text.to_owned(),
        };
        (start - self.pending.len(), all.iter().map(apart).collect())
    }

    /// The grammar knows the text of a literal. Which names there are, only the session knows.
    fn spellings(&self, candidate: &Candidate) -> impl Iterator<Item = &str> {
        let names = (candidate.name == "a name").then(|| self.variables.keys());
        names.into_iter().flatten().map(String::as_str).chain(candidate.literal)
    }
}
