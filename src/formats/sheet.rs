//! A page of cells from a text file or a workbook, cleared of blank rows, rules and comments.

use std::borrow::Cow;

use super::cells::{Row, SPACES, find_separator, rows};
use super::error::{Read, fail};
use super::number::loosely;
use super::words::{self, Role};

/// Room for the largest instance with one row an operation and a dozen columns.
const MAX_CELLS: usize = 3_000_000;
const MAX_ROWS: usize = 250_000;
const MAX_WIDTH: usize = 20_000;
/// The separator of a sheet that was never text.
pub(super) const NO_SEPARATOR: char = '\0';

pub(super) struct Sheet<'a> {
    /// Only a workbook's sheets have one.
    pub name: Option<String>,
    pub separator: char,
    pub rows: Vec<Row<'a>>,
    /// The true position of each column, where a workbook's empty columns were left out.
    pub columns: Vec<usize>,
    /// The first comment that could be a row of the table.
    pub commented_row: Option<usize>,
}

pub(super) fn check_cells(rows: usize, cells: usize) -> Read<()> {
    if rows > MAX_ROWS || cells > MAX_CELLS {
        return fail("the table is too large: the limit is 2,000 jobs and 100 stages");
    }
    Ok(())
}

/// Twice what the largest instance needs with one number a line.
pub(super) fn check_lines(text: &str) -> Read<()> {
    if text.bytes().filter(|&byte| byte == b'\n').count() > 1_000_000 {
        return fail("the file has too many lines: the limit is 2,000 jobs and 100 stages, on a million lines");
    }
    Ok(())
}

/// The separator that a first line such as `sep=;` names, or else the one that fits.
pub(super) fn separator(text: &str) -> char {
    let named = text.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.chars().next());
    named.filter(|named| !matches!(named, '\n' | '"')).unwrap_or_else(|| find_separator(text))
}

impl<'a> Sheet<'a> {
    pub fn from_text(text: &'a str, separator: char) -> Read<Sheet<'a>> {
        let mut sheet = Sheet::new(rows(text, separator), separator)?;
        match separator {
            SPACES => join_words(&mut sheet.rows, text),
            '\t' => close_gaps(&mut sheet.rows),
            _ => {}
        }
        split_labels(&mut sheet.rows);
        join_headings(&mut sheet.rows);
        make_room_for_labels(&mut sheet.rows);
        Ok(sheet)
    }

    pub fn new(rows: impl Iterator<Item = Row<'a>>, separator: char) -> Read<Sheet<'a>> {
        let (mut kept, mut cells) = (Vec::new(), 0);
        let (mut comment, mut commented_row) = (None, None);
        for mut row in rows.filter(|row| !row.cells.is_empty()) {
            cells += row.cells.len();
            check_cells(kept.len(), if row.cells.len() > MAX_WIDTH { usize::MAX } else { cells })?;
            if row.line == 1 && row.cells[0].starts_with("sep=")
                || is_rule(&row)
                || separator == '&' && row.cells.len() == 1 && row.cells[0].starts_with('\\')
            {
                continue;
            }
            if is_comment(&row, separator) {
                let like_data = row.cells.len() > 2 && row.cells[1..].iter().all(|cell| is_number(cell));
                commented_row = commented_row.or(like_data.then_some(row.line));
                comment = kept.is_empty().then_some(row);
                continue;
            }
            clear_markup(&mut row, separator);
            // NumPy writes the header as a comment.
            kept.extend(comment.take().and_then(|comment| commented_header(comment, &row)));
            kept.extend(Some(row).filter(|row| !row.cells.is_empty()));
        }
        lower_counts(&mut kept);
        Ok(Sheet { name: None, separator, rows: kept, columns: Vec::new(), commented_row })
    }

    /// "line 3", or "row 3" in a workbook.
    pub fn line(&self, line: usize) -> String {
        format!("{} {line}", if self.name.is_some() { "row" } else { "line" })
    }

    /// A column as a spreadsheet names it, or by its number in spaced text.
    pub fn column(&self, column: usize) -> String {
        let mut rest = self.columns.get(column).unwrap_or(&column) + usize::from(self.separator != '|');
        if matches!(self.separator, SPACES | '|') {
            return rest.max(1).to_string();
        }
        let mut letters = String::new();
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        letters
    }
}

pub(super) fn is_number(text: &str) -> bool {
    loosely(text).is_some()
}

/// A line drawn under a header, as in Markdown.
fn is_rule(row: &Row) -> bool {
    let drawn = |cell: &str| cell.chars().all(|letter| "-=+:|_` ─━┼".contains(letter)) || cell.starts_with("\\hline");
    row.cells.iter().all(|cell| drawn(cell)) && row.cells.iter().map(|cell| cell.len()).sum::<usize>() > 1
}

/// "#" can also head the job numbers, "#12" can name a job, and "# machines" can count machines.
fn is_comment(row: &Row, separator: char) -> bool {
    let first = &row.cells[0];
    if !words::is_comment(first) {
        return false;
    }
    let numbered = first.strip_prefix('#').is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
    let is_error = first.starts_with('#') && first.ends_with(['!', '?']) && !first.contains(' ') || first == "#N/A";
    let labels = (numbered || is_error) && row.cells[1..].iter().any(|cell| is_number(cell))
        || separator != SPACES && matches!(words::role(first), Role::Job | Role::Count);
    !labels || row.cells.len() == 1
}

fn commented_header<'a>(mut comment: Row<'a>, below: &Row) -> Option<Row<'a>> {
    comment.cells[0] = comment.cells[0].trim_start_matches(['#', '%', '/', ' ']).to_string().into();
    if comment.cells[0].is_empty() {
        comment.cells.remove(0);
    }
    let known = |cell: &Cow<str>| words::series(cell).is_some() || words::role(cell).is_of_jobs();
    let heads = comment.cells.len() == below.cells.len() && below.cells.iter().any(|cell| is_number(cell));
    (heads && comment.cells.iter().any(known) && !comment.cells.iter().any(|cell| is_number(cell))).then_some(comment)
}

/// Drops a comment at the end of a line, Markdown's bold, LaTeX's line end and the brackets of a printed matrix.
fn clear_markup(row: &mut Row, separator: char) {
    let opens_comment = |cell: &str| ["#", "//", "%"].contains(&cell.split(' ').next().unwrap_or(cell));
    let after_number = |index: &usize| opens_comment(&row.cells[*index]) && is_number(&row.cells[index - 1]);
    row.cells.truncate((1..row.cells.len()).find(after_number).unwrap_or(usize::MAX));
    for cell in
        row.cells.iter_mut().filter(|cell| !cell.starts_with('\'') && !cell.bytes().all(|byte| byte.is_ascii_digit()))
    {
        let bare = cell.split(" #").next().unwrap_or(cell).trim_matches(['[', ']', ';', ' ']);
        let plain = match separator {
            _ if is_number(bare) || bare.is_empty() && cell.contains(['[', ']']) => bare,
            '|' => cell.trim_matches(['*', '`']),
            '&' => {
                let plain = cell.split("\\\\").next().unwrap_or(cell).trim_matches(['$', ' ']);
                plain.strip_prefix("\\textbf{").and_then(|bold| bold.strip_suffix('}')).unwrap_or(plain)
            }
            _ => cell,
        };
        if plain.len() < cell.len() {
            *cell = plain.to_string().into();
        }
    }
    if separator == SPACES {
        row.cells.retain(|cell| !cell.is_empty());
    }
    row.cells.truncate(row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
}

/// Tabs that only line up columns leave rows of different lengths with equally many values.
fn close_gaps(rows: &mut [Row]) {
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let mut data = rows.iter().filter(|row| row.cells.iter().any(|cell| is_number(cell)));
    let Some(first) = data.next() else { return };
    let header_fits = rows.iter().all(|row| filled(row) <= filled(first));
    if header_fits
        && data.clone().all(|row| filled(row) == filled(first))
        && data.any(|row| row.cells.len() != first.cells.len())
    {
        rows.iter_mut().for_each(|row| row.cells.retain(|cell| !cell.is_empty()));
    }
}

/// In "M1: 5, 3, 8" the separator does not part the label from the first number.
fn split_labels(rows: &mut [Row]) {
    let split = |row: &Row| {
        let first = &row.cells[0];
        let spaced = || first.rsplit_once(' ').filter(|(label, _)| words::series(label).is_some());
        let (label, number) = first.rsplit_once([':', '=']).or_else(spaced)?;
        (label.contains(char::is_alphabetic) && is_number(number.trim()))
            .then(|| [label, number].map(|part| part.trim().to_string()))
    };
    let is_data = |row: &Row| row.cells.iter().any(|cell| is_number(cell));
    let width = rows.iter().find(|row| is_data(row)).map(|row| row.cells.len());
    if rows.iter().all(|row| if is_data(row) { split(row).is_some() } else { Some(row.cells.len()) != width }) {
        for row in rows.iter_mut().filter(|row| is_data(row)) {
            let parts = split(row).into_iter().flatten().map(Cow::Owned);
            row.cells.splice(..1, parts);
        }
    }
}

/// "Due dates" alone on a line labels a single line of numbers below it.
fn join_headings(rows: &mut Vec<Row>) {
    let is_bare = |row: Option<&Row>| row.is_some_and(|row| row.cells.iter().all(|cell| is_number(cell)));
    let mut heading = None;
    for index in 0..rows.len() {
        let row = &rows[index];
        if let Some(label) = heading.take() {
            rows[index].cells.insert(0, label);
        } else if row.cells.len() == 1
            && words::role(&row.cells[0]).is_of_jobs()
            && is_bare(rows.get(index + 1))
            && !is_bare(rows.get(index + 2))
        {
            heading = rows[index].cells.pop();
        }
    }
    rows.retain(|row| !row.cells.is_empty());
}

/// Under a bare matrix, the label of a line such as "Due: 20 24 30" must not push its numbers one column on.
fn make_room_for_labels(rows: &mut [Row]) {
    let is_bare = |cells: &[Cow<str>]| cells.iter().all(|cell| is_number(cell));
    let is_extra = |row: &Row| {
        matches!(words::role(&row.cells[0]), Role::Due | Role::Release | Role::Weight | Role::Count | Role::Summary)
    };
    let Some(last) = rows.last().filter(|last| last.cells.len() > 2 && is_extra(last) && is_bare(&last.cells[1..]))
    else {
        return;
    };
    let width = last.cells.len() - 1;
    let mut data = rows.iter().filter(|row| !is_extra(row) && row.cells.iter().any(|cell| is_number(cell)));
    if data.all(|row| row.cells.len() == width && is_bare(&row.cells)) {
        rows.iter_mut().filter(|row| row.cells.len() == width).for_each(|row| row.cells.insert(0, "".into()));
    }
}

/// Machine counts on the first line belong under the header that follows them.
fn lower_counts(rows: &mut [Row]) {
    if let [counts, header, ..] = rows
        && counts.cells.len() > 2
        && counts.cells.len() <= header.cells.len()
        && words::role(&counts.cells[0]) == Role::Count
        && counts.cells[1..].iter().all(|cell| is_number(cell))
        && !header.cells.iter().any(|cell| is_number(cell))
    {
        rows.swap(0, 1);
    }
}

/// In spaced text a name can have several words: "Job 1", "Business card", "Due date", "Cut (min)".
fn join_words(rows: &mut [Row], text: &str) {
    let numbered = |pair: &[Cow<str>]| {
        let label = || format!("{} {}", pair[0], pair[1]);
        pair.len() > 1
            && !is_number(&pair[0])
            && (words::is_numbered_job(&label()) || words::is_numbered_machine(&label()))
    };
    let opens_numbered = |row: &Row| numbered(&row.cells) && is_number(&row.cells[1]);
    let numbered_rows = rows.iter().filter(|row| opens_numbered(row)).count() > 1;
    let index_line = index_line(rows);
    let mut lines = text.lines().zip(1..);
    for row in rows {
        let line = lines.find(|&(_, number)| number == row.line).map_or("", |(line, _)| line);
        let cells = std::mem::take(&mut row.cells);
        let repeats = index_line != Some(row.line) && cells.windows(2).filter(|pair| numbered(pair)).count() > 1;
        let label = match cells.iter().position(|cell| is_number(cell)) {
            Some(first) if index_line == Some(row.line) => first,
            _ if repeats => 0,
            Some(first) => match cells.iter().take(5).position(|cell| cell.ends_with([':', '='])) {
                Some(colon) if colon <= first => colon + 1,
                Some(colon) if colon == first + 1 && cells[colon].len() == 1 => colon + 1,
                _ if first == 1 && numbered_rows && numbered(&cells) => 2,
                // A word that starts with a digit is a mistyped number.
                _ => {
                    cells[1.min(first)..first].iter().take_while(|cell| !cell.starts_with(char::is_numeric)).count() + 1
                }
            },
            None => 0,
        };
        // Where a header is lined up with wide gaps, a single space is within a name.
        let aligned =
            label == 0 && line.len() < 5_000 && line.trim().split("  ").filter(|part| !part.is_empty()).count() > 2;
        for (index, cell) in cells.iter().enumerate() {
            let joins = index > 0 && {
                let both = || format!("{} {cell}", cells[index - 1]);
                index < label
                    || repeats && numbered(&cells[index - 1..])
                    || label == 0 && (cell.starts_with(['(', '[']) || completes(cell, &both()))
                    || aligned && line.contains(&both())
            };
            match row.cells.last_mut() {
                Some(last) if joins => last.to_mut().extend([" ", cell]),
                _ => row.cells.push(cell.clone()),
            }
        }
    }
}

/// The line of a header such as "Job 1 2 3", in which "Job 1" is no name.
fn index_line(rows: &[Row]) -> Option<usize> {
    let counts_up = |row: &Row| {
        let numbers = &row.cells[row.cells.iter().position(|cell| is_number(cell)).unwrap_or(0)..];
        numbers.len() > 1 && numbers.iter().zip(1..).all(|(cell, number): (_, usize)| *cell == number.to_string())
    };
    let is_header = |pair: &&[Row]| {
        matches!(words::role(&pair[0].cells[0]), Role::Job | Role::Machine)
            && counts_up(&pair[0])
            && rows.iter().filter(|row| row.cells[0] == pair[0].cells[0]).count() == 1
    };
    rows.windows(2).take(10).find(is_header).map(|pair| pair[0].line)
}

fn completes(word: &str, both: &str) -> bool {
    ["date", "dates", "time", "times", "id", "name", "no", "no."].contains(&word.to_lowercase().as_str())
        && matches!(words::role(both), Role::Due | Role::Release | Role::Job | Role::Time | Role::Setup | Role::Summary)
        && !both.to_lowercase().starts_with("job time")
}
