//! Results as Markdown.

/// Prints the head of a table. The first column is aligned left, and the others right.
pub fn head<T: AsRef<str>>(columns: impl IntoIterator<Item = T>) {
    let columns: Vec<T> = columns.into_iter().collect();
    println!();
    row(&columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) {
    cells.into_iter().for_each(|cell| print!("| {} ", cell.as_ref()));
    println!("|");
}

pub fn milliseconds(seconds: f64) -> String {
    format!("{:.0} ms", seconds * 1e3)
}

pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.2}")
}
