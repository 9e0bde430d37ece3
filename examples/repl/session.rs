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
        let mut all: Vec<(&Candidate, &str)> = (candidates.iter())
            .flat_map(|each| self.spellings(each).map(move |text| (each, text)))
            .filter(|(each, text)| {
                text.strip_prefix(&prefix[each.start..]).is_some_and(|rest| !rest.is_empty())
            })
            .collect();
        // Ways to finish the last word come first, and hide those that begin another.
        let start = all.first().map_or(prefix.len(), |(each, _)| each.start);
        all.retain(|(each, _)| each.start == start);

        let apart = |&(each, text): &(&Candidate, &str)| match each.needs_space {
            true => format!(" {text}"),
            false => text.to_owned(),
        };
        (start - self.pending.len(), all.iter().map(apart).collect())
    }

    /// The grammar knows the text of a literal. Which names there are, only the session knows.
    fn spellings(&self, candidate: &Candidate) -> impl Iterator<Item = &str> {
        let names = (candidate.name == "a name").then(|| self.variables.keys());
        names.into_iter().flatten().map(String::as_str).chain(candidate.literal)
    }
}
