//! Finds the tables on a sheet, and each table's header and body among titles and notes.

use std::ops::Range;

use super::grid::{Announced, Cell, Column, Grid, counts_up, is_value, is_word};
use crate::formats::cells::{Row, SPACES};
use crate::formats::doubts::{Doubts, way};
use crate::formats::error::{Read, excerpt, fail};
use crate::formats::number::{Mark, loosely};
use crate::formats::sheet::{Sheet, check_cells};
use crate::formats::words::{self, Role};

/// The rows of one table, with the titles above it and the notes below.
pub(in crate::formats) struct Section<'a> {
    pub sheet: &'a Sheet<'a>,
    pub rows: &'a [Row<'a>],
    shares_sheet: bool,
}

fn values(row: &Row) -> usize {
    row.cells.iter().filter(|cell| is_value(cell)).count()
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn label<'a>(row: &'a Row) -> &'a str {
    row.cells.iter().find(|cell| !cell.is_empty()).map_or("", |cell| cell)
}

fn text<'a>(row: &'a Row, column: usize) -> &'a str {
    row.cells.get(column).map_or("", |cell| cell)
}

/// Every table that has two rows of two numbers, or else the nearest thing to one.
pub(in crate::formats) fn find<'a>(sheets: &'a [Sheet<'a>]) -> Read<Vec<Section<'a>>> {
    let mut sections = Vec::new();
    for sheet in sheets {
        let rows = &sheet.rows;
        let (mut starts, mut full_rows, mut next) = (Vec::new(), 0, 0);
        for (index, row) in rows.iter().enumerate() {
            // A blank line and then words open the next table, if one follows.
            let after_gap = index > 0 && row.line > rows[index - 1].line + 1;
            if full_rows >= 2 && after_gap && values(row) < 2 && is_word(label(row)) {
                (full_rows, next) = (0, index);
            }
            full_rows += usize::from(values(row) >= 2 && words::role(label(row)) != Role::Summary);
            if full_rows == 2 && starts.last() != Some(&next) {
                starts.push(next);
            }
        }
        let ends = starts.iter().skip(1).copied().chain([rows.len()]);
        let shares_sheet = starts.len() > 1;
        sections.extend(starts.iter().zip(ends).map(|(&start, end)| Section {
            sheet,
            rows: &rows[start..end],
            shares_sheet,
        }));
    }
    if sections.is_empty() {
        let count = |sheet: &&Sheet| sheet.rows.iter().map(values).sum::<usize>();
        let Some(sheet) = sheets.iter().rev().max_by_key(count).filter(|sheet| count(sheet) > 0) else {
            let hint = sheets.iter().flat_map(|sheet| sheet.rows.iter().map(move |row| (sheet, row))).find_map(
                |(sheet, row)| {
                    let (column, cell) =
                        row.cells.iter().enumerate().skip(1).find(|(_, cell)| cell.starts_with(['=', '0']))?;
                    let cause = crate::formats::number::not_a_number(cell);
                    Some(format!("; {}, column {}: {cause}", sheet.line(row.line), sheet.column(column)))
                },
            );
            return fail(format!("no table of processing times was found{}", hint.unwrap_or_default()));
        };
        sections.push(Section { sheet, rows: &sheet.rows, shares_sheet: false });
    }
    Ok(sections)
}

impl<'a> Section<'a> {
    pub fn name(&self) -> String {
        let start = self.sheet.line(self.rows[0].line);
        match &self.sheet.name {
            Some(name) if self.shares_sheet => format!("{}, from {start}", excerpt(name)),
            Some(name) => excerpt(name),
            None if filled(&self.rows[0]) == 1 => format!("{}, from {start}", excerpt(label(&self.rows[0]))),
            None => format!("Table from {start}"),
        }
    }

    fn touches_previous(&self, index: usize) -> bool {
        self.rows[index].line == self.rows[index - 1].line + 1
    }

    /// The rows that are plainly data, and the most typical of them.
    fn core(&self) -> (Range<usize>, &'a Row<'a>) {
        let mut data: Vec<(usize, &Row)> = self.rows.iter().map(|row| (values(row), row)).collect();
        data.retain(|&(count, row)| count > 0 && !is_caption(row));
        data.sort_by_key(|&(count, row)| (count, filled(row)));
        // The row at the middle of all values: many short notes do not outweigh a few long rows.
        let mut half = data.iter().map(|&(count, _)| count).sum::<usize>() / 2;
        let middle = data.iter().find(|(count, _)| half.checked_sub(*count).map(|rest| half = rest).is_none());
        let typical =
            middle.map(|&(_, row)| row).or(self.rows.iter().find(|row| values(row) > 0)).unwrap_or(&self.rows[0]);
        let (usual, width, labelled) = (values(typical), filled(typical), is_word(label(typical)));
        let is_data = |row: &Row| {
            let complete = values(row) > 0
                && filled(row) == width
                && (labelled || self.sheet.separator != SPACES || is_value(label(row)));
            complete && (!is_caption(row) || data.is_empty())
                || values(row) * 2 > usual && values(row) > 1 && !is_caption(row)
        };
        let first = self.rows.iter().position(is_data).unwrap_or(0);
        (first..self.rows.iter().rposition(is_data).unwrap_or(first) + 1, typical)
    }

    /// The header's position, if there is one, and the body.
    fn parts(&self) -> (Option<usize>, Range<usize>) {
        let (mut body, typical) = self.core();
        let numeric: Vec<usize> = (0..typical.cells.len()).filter(|&column| is_value(&typical.cells[column])).collect();
        let spaced = self.sheet.separator == SPACES;
        let heads = |row: &Row| {
            let named = numeric.iter().filter(|&&column| is_word(text(row, column))).count();
            let is_title = filled(row) == 1 && filled(typical) > 1 + usize::from(is_word(label(typical)));
            // Spaced words do not stand over their columns, so only their count tells.
            let fits = if spaced {
                (filled(row)..=filled(row) + 1).contains(&filled(typical)) && (values(row) == 0 || named >= values(row))
            } else {
                named * 2 >= numeric.len() && named >= values(row)
            };
            fits && !is_title && !is_units(row)
        };
        // A row cut short, or with mistakes, belongs to the table, so that it is reported.
        let is_broken = |row: &Row| {
            let under_numbers = numeric.iter().any(|&column| text(row, column).starts_with(char::is_numeric));
            let name = label(row);
            let one_name = !name.contains([' ', ':', '.']) && !["end", "eof"].contains(&&*name.to_lowercase());
            let named_alike = is_word(label(typical))
                && words::role(name) == Role::Name
                && (one_name || words::series(name).is_some());
            let like_a_row = under_numbers || named_alike && (!spaced || filled(row) == 1) && !words::is_comment(name);
            like_a_row && !is_caption(row) && (!spaced || is_word(label(row)) == is_word(label(typical)))
        };
        let mut headers = (body.start.saturating_sub(4)..body.start).rev().filter(|&index| heads(&self.rows[index]));
        let mut header = headers.next();
        // Under a whole header that starts with "Job", a row of words is a job with mistakes.
        if let Some((lower, upper)) = header.zip(headers.next()).map(|(lower, upper)| (&self.rows[lower], upper))
            && words::role(label(&self.rows[upper])) == Role::Job
            && words::role(label(lower)) == Role::Name
            && filled(&self.rows[upper]).min(filled(lower)) >= filled(typical)
        {
            header = Some(upper);
        }
        match header {
            Some(header) => body.start = header + 1,
            None if body.start > 0 && self.touches_previous(body.start) => {
                let above = &self.rows[body.start - 1];
                let title = is_word(label(above)) && (spaced || !is_word(label(typical))) || filled(above) == 1;
                body.start -= usize::from(is_broken(above) && !title);
            }
            None => {}
        }
        while body.end < self.rows.len() && self.touches_previous(body.end) && is_broken(&self.rows[body.end]) {
            body.end += 1;
        }
        (header, body)
    }

    pub(super) fn grid(&self, mark: Mark, doubts: &mut Doubts) -> Read<Grid<'a>> {
        let (mut header, mut body) = self.parts();
        let rows = self.rows;
        if header.is_none()
            && body.len() > 2
            && size_line(&rows[body.start]).is_some()
            && filled(&rows[body.start + 1]) > 2
        {
            body.start += 1;
        }
        // Numbers may head the columns, alone or under a wide heading such as "Machine".
        let columns = filled(&rows[body.end - 1]);
        let spanning = header.is_none_or(|header| {
            filled(&rows[header]) + 1 < columns || columns < 4 && filled(&rows[body.start]) < columns
        });
        if body.len() > 1 && spanning && numbers_head(&rows[body.start], &rows[body.start + 1], doubts) {
            (header, body.start) = (Some(body.start), body.start + 1);
        }
        let above = &rows[..header.unwrap_or(body.start)];
        let announced = announced(above);
        self.report_skipped(above, &rows[body.end..], announced, doubts);

        let repeats_header = |row: &Row| header.is_some_and(|header| rows[header].cells == row.cells);
        let body: Vec<&Row> = rows[body].iter().filter(|row| !is_units(row) && !repeats_header(row)).collect();
        let width = body.iter().map(|row| row.cells.len()).max().ok_or_else(|| "the table has no rows".to_string())?;
        let mut heads = header.map_or(Vec::new(), |header| self.heads(header, &body));
        heads.resize(width.max(heads.len()), "");
        check_cells(body.len(), body.len().saturating_mul(heads.len()))?;
        let gaps = body.windows(2).filter(|pair| pair[1].line > pair[0].line + 1).count();
        if gaps > 0 && gaps + 1 < body.len() && body.iter().all(|row| is_value(label(row))) {
            doubts.notice("Rows on both sides of a blank line or comment were read as one table.");
        }

        let cell = |text, line: usize, column: usize| Cell { text, line: line as u32, column: column as u32 };
        let column = |(column, &head): (usize, &&'a str)| Column {
            head: cell(head, header.map_or(0, |header| rows[header].line), column),
            cells: body.iter().map(|row| cell(text(row, column), row.line, column)).collect(),
        };
        let used = |column: &Column| !column.head.text.is_empty() || column.texts().any(|text| !text.is_empty());
        let columns = heads.iter().enumerate().map(column).filter(used).collect();
        Ok(Grid { sheet: self.sheet, mark, heads, columns, announced, transposed: false })
    }

    /// The header's cells, lined up with the body.
    fn heads(&self, header: usize, body: &[&Row]) -> Vec<&'a str> {
        let rows = self.rows;
        let mut heads: Vec<&str> = rows[header].cells.iter().map(|cell| &**cell).collect();
        // R and spaced text leave out the empty corner.
        let short = body.iter().all(|row| row.cells.len() == heads.len() + 1);
        let first: Option<Vec<f64>> = body.iter().map(|row| loosely(text(row, 0))).collect();
        let cornerless = !heads[0].is_empty() && !matches!(words::role(heads[0]), Role::Job | Role::Machine);
        if short && cornerless && first.is_none_or(|first| counts_up(&first)) {
            heads.insert(0, "");
        }
        // In a header of two rows, "Job" and "Due" often stand in the upper one only.
        if header > 0
            && self.touches_previous(header)
            && self.sheet.separator != SPACES
            && filled(&rows[header - 1]) > 1
        {
            let upper = &rows[header - 1];
            heads.resize(heads.len().max(upper.cells.len().min(body[0].cells.len())), "");
            for (column, head) in heads.iter_mut().enumerate() {
                let completed = words::role(text(upper, column));
                let finishes =
                    matches!(completed, Role::Due | Role::Release) && ["date", "time"].contains(&&*head.to_lowercase());
                if head.is_empty() && body.iter().any(|row| !text(row, column).is_empty()) || finishes {
                    *head = text(upper, column);
                }
            }
        }
        heads
    }

    fn report_skipped(&self, above: &[Row], below: &[Row], announced: Option<Announced>, doubts: &mut Doubts) {
        // A header that could not be lined up must not turn due dates into a machine.
        let of_jobs = |cell: &str| matches!(words::role(cell), Role::Due | Role::Release | Role::Weight);
        let lost = |row: &&Row| row.cells.iter().any(|cell| of_jobs(cell));
        let headless = self.sheet.separator == SPACES && self.parts().0.is_none();
        if let Some(row) = above.last().filter(lost).filter(|row| headless && filled(row) > 2 && filled(row) < 200) {
            doubts.notice(format!(
                "The words on {} do not line up with the columns, and were skipped.",
                self.sheet.line(row.line)
            ));
        }
        let titles = above.iter().filter(|row| announced.is_none() && (values(row) > 1 || is_value(label(row))));
        let notes = below.iter().filter(|row| words::role(label(row)) != Role::Summary);
        let mut skipped =
            titles.chain(notes).map(|row| format!("{} ({})", self.sheet.line(row.line), excerpt(label(row))));
        let first: Vec<String> = skipped.by_ref().take(3).collect();
        if !first.is_empty() {
            let more = if skipped.next().is_some() { " and more" } else { "" };
            doubts.notice(format!("Skipped outside the table: {}{more}.", first.join(", ")));
        }
    }
}

/// A second row of the header, such as ", min, min".
fn is_units(row: &Row) -> bool {
    row.cells.iter().all(|cell| cell.is_empty() || words::is_unit(cell))
}

/// A remark with a number in it, such as "Makespan, 39", "Jobs: 5" or "Exercise 4".
fn is_caption(row: &Row) -> bool {
    let sizes = values(row) <= 2
        && row.cells.len() < 12
        && announced(std::slice::from_ref(row)).is_some_and(|sizes| sizes.named);
    sizes
        || values(row) == 1
            && is_word(label(row))
            && (matches!(words::role(label(row)), Role::Summary | Role::Note) || words::is_title(label(row)))
}

fn size_line(row: &Row) -> Option<[usize; 2]> {
    let numbers = row.cells.iter().flat_map(|cell| cell.split_whitespace()).map(|part| part.parse().ok());
    numbers.collect::<Option<Vec<usize>>>()?.try_into().ok()
}

/// Sizes such as "5 3", "5 jobs, 3 machines" or "n = 5".
fn announced(above: &[Row]) -> Option<Announced> {
    let mut sizes = [None, None];
    for row in above.iter().rev().take(10) {
        if let Some([jobs, stages]) = size_line(row) {
            return Some(Announced { line: row.line, jobs, stages, named: false });
        }
        let words: Vec<String> = row.cells.iter().take(20).flat_map(|cell| words::words(cell)).collect();
        let size_word =
            |word: &String| ["jobs", "machines", "n", "m", "", "stages"].iter().position(|known| known == word);
        let number = |index: usize| words.get(index)?.parse::<usize>().ok();
        let first = words.iter().position(|word| size_word(word).is_some());
        let number_first = first.is_some_and(|first| words[first].len() > 1 && number(first.wrapping_sub(1)).is_some());
        for (index, size) in words.iter().enumerate().filter_map(|(index, word)| Some((index, size_word(word)?))) {
            sizes[size % 2] = sizes[size % 2].or(number(if number_first { index.wrapping_sub(1) } else { index + 1 }));
        }
        if let [Some(jobs), Some(stages)] = sizes {
            return Some(Announced { line: row.line, jobs, stages, named: true });
        }
    }
    None
}

/// Whether a row of numbers is a header, as in "Job, 1, 2, 3".
fn numbers_head(row: &Row, next: &Row, doubts: &mut Doubts) -> bool {
    let numbers: Vec<f64> = row.cells.iter().filter_map(|cell| loosely(cell)).collect();
    let corner = next.cells.iter().position(|cell| !cell.is_empty()).map_or("", |column| text(row, column));
    let indexed = counts_up(&numbers);
    match words::role(corner) {
        Role::Job | Role::Machine => return true,
        _ if corner.is_empty() && (indexed || is_word(label(next))) => return true,
        Role::Count if indexed && numbers.len() > 1 => {}
        _ if indexed && is_value(corner) && is_word(label(next)) => return true,
        _ if indexed && numbers.len() > 2 && words::series(corner).is_none() => {}
        _ => return false,
    }
    let ways =
        [way("first-row-numbers", "it numbers the columns"), way("first-row-values", "the first row holds values")];
    let usual = is_word(corner) && words::role(corner) == Role::Name && numbers.len() < 4;
    doubts.decide("the first row counts up", &ways, usize::from(usual)) == 0
}
