//! Cuts a file into blocks: the sizes of one instance, and the lines of numbers after them.

use std::borrow::{Borrow, Cow};
use std::ops::Range;

use crate::formats::cells::Row;
use crate::formats::error::{Read, excerpt, fail};
use crate::formats::number::{Mark, in_file, not_a_number};
use crate::formats::sheet::is_number;
use crate::formats::words::{self, Role};
use crate::model::limits;

const MAX_BLOCKS: usize = 10_000;

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub number: u32,
    pub start: u32,
    pub width: u32,
    /// What its label, or a heading just above it, calls it.
    pub role: Role,
}

impl Line {
    pub fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.width) as usize
    }
}

#[derive(Default)]
pub(in crate::formats) struct Block {
    pub name: Option<String>,
    pub line: usize,
    /// Jobs and machines, as far as the file says which is which.
    pub(super) sizes: [usize; 2],
    pub(super) sizes_are_named: bool,
    pub(super) sizes_on_two_lines: bool,
    /// Every line is as wide as the first, so the "sizes" may be the first row of a plain table.
    pub(super) may_be_table: bool,
    /// There are as many words just above it, which may be that table's header.
    pub(super) has_header: bool,
    /// Taillard's seed and bounds follow the sizes.
    pub(super) is_taillard: bool,
    pub(super) values: Vec<f64>,
    pub(super) lines: Vec<Line>,
    /// The first line with words and numbers that was passed over.
    pub(super) skipped: Option<usize>,
}

impl Block {
    fn is_full(&self) -> bool {
        self.values.len() >= self.sizes[0].saturating_mul(self.sizes[1])
    }

    /// Sizes without names may be either way round.
    pub(super) fn check_size(&self) -> Read<()> {
        let [jobs, stages] = self.sizes;
        let swapped =
            |cause| if self.sizes_are_named { Err(cause) } else { limits::check_size(stages, jobs).or(Err(cause)) };
        Ok(limits::check_size(jobs, stages).or_else(swapped).map_err(|cause| format!("line {}: {cause}", self.line))?)
    }

    /// Stops a file that goes on past anything that its sizes allow.
    fn check_length(&self) -> Read<()> {
        let [few, many] = [self.sizes[0].min(self.sizes[1]), self.sizes[0].max(self.sizes[1])].map(|size| size as f64);
        let setups = many * many * few;
        let setups_fit = setups <= limits::SETUP_VALUES as f64 || few * few * many <= limits::SETUP_VALUES as f64;
        let room = 8.0 * (few + 4.0) * (many + 4.0) + 10_000.0;
        let count = self.values.len() as f64;
        if count > room && setups > limits::SETUP_VALUES as f64 && (self.sizes[0] >= self.sizes[1] || !setups_fit) {
            limits::check_setup_values(setups as usize)?;
        }
        if count > room + setups.min(limits::SETUP_VALUES as f64) {
            let [jobs, stages] = self.sizes;
            return fail(format!(
                "line {}: far more numbers follow than {jobs} jobs × {stages} machines need",
                self.line
            ));
        }
        Ok(())
    }
}

/// The words and numbers of a row, up to a comment. Sizes may be spaced although the times are not.
fn tokens<'a>(cells: &'a [Cow<str>]) -> Vec<&'a str> {
    let mut tokens = Vec::with_capacity(cells.len());
    for cell in cells.iter().filter(|cell| !cell.is_empty()) {
        if cell.contains([' ', '\t']) && (cells.len() == 1 || !is_number(cell)) {
            tokens.extend(cell.split_whitespace());
        } else {
            tokens.push(cell);
        }
    }
    tokens.truncate(tokens.iter().skip(1).position(|token| words::is_comment(token)).map_or(usize::MAX, |at| at + 1));
    tokens
}

/// The lines of words since the last line of numbers.
#[derive(Default)]
struct Heading {
    name: Option<String>,
    last: String,
    words: usize,
    /// One of them is a known header.
    is_header: bool,
    role: Option<Role>,
    /// It belongs to the instance above, like "SSD" or "M3".
    continues: bool,
}

impl Heading {
    fn add(&mut self, tokens: &[&str]) {
        let text = tokens.join(" ");
        if let [word, name] = tokens
            && word.trim_end_matches(':').eq_ignore_ascii_case("instance")
        {
            self.name = Some(excerpt(name));
        }
        let role = words::role(&text);
        self.role = Some(role);
        self.words = tokens.len();
        self.is_header = tokens.iter().any(|word| words::series(word).is_some() || words::role(word) != Role::Name);
        self.continues = words::is_numbered_machine(&text) || !matches!(role, Role::Name | Role::Job | Role::Note);
        self.last = text.to_lowercase();
    }

    /// If it names the sizes: whether machines come first.
    fn machines_first(&self) -> Option<bool> {
        match self.last.trim_start_matches(['#', ' ']) {
            "n m" => Some(false),
            "m n" => Some(true),
            text if text.contains(char::is_numeric) => None,
            text => Some(text.find("machines").or(text.find("stages"))? < text.find("jobs")?),
        }
    }
}

fn size(value: f64) -> Option<usize> {
    (value >= 1.0 && value.fract() == 0.0).then_some(value as usize)
}

/// The block that this line opens, if it gives sizes. Taillard adds a seed and two bounds.
fn open(line: usize, values: &[f64], heading: &Heading) -> Option<Block> {
    let order = heading.machines_first();
    let seeded = matches!(values, &[jobs, machines, seed, ..] if seed > 1e5 && jobs.max(machines) <= 2e3);
    if values.len() > 2 && !(values.len() <= 5 && (order.is_some() || seeded && values.len() == 5)) {
        return None;
    }
    let mut sizes = [size(values[0])?, values.get(1).map_or(Some(0), |&value| size(value))?];
    if order == Some(true) && values.len() > 1 {
        sizes.reverse();
    }
    Some(Block {
        name: heading.name.clone(),
        line,
        sizes,
        sizes_are_named: order.is_some() || values.len() != 2,
        sizes_on_two_lines: values.len() == 1,
        may_be_table: order.is_none() && heading.name.is_none(),
        has_header: order.is_none() && heading.words == values.len() && !heading.last.contains(char::is_numeric),
        is_taillard: values.len() > 2,
        ..Block::default()
    })
}

/// The file's blocks. There are none if it does not open with sizes.
pub(in crate::formats) fn blocks<'a>(rows: impl Iterator<Item = impl Borrow<Row<'a>>>, mark: Mark) -> Read<Vec<Block>> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut heading = Heading::default();
    let (mut values, mut last_line, mut first_width, mut titles) = (Vec::new(), 0, 0, 0);
    for row in rows {
        let Row { line, cells } = row.borrow();
        let tokens = tokens(cells);
        values.clear();
        values.extend(tokens.iter().filter_map(|token| in_file(token, mark)));
        let Some(first) = tokens.first() else { continue };
        let label = tokens.iter().position(|token| is_number(token)).unwrap_or(tokens.len());
        let started = blocks.last().is_some_and(|block| !block.values.is_empty());
        if label > 0 {
            let role = words::role(&tokens[..label].join(" "));
            let labelled = !values.is_empty() && label + values.len() == tokens.len() && !words::is_comment(first);
            let of_jobs = matches!(role, Role::Due | Role::Release | Role::Weight | Role::Count);
            if !(labelled && of_jobs && !blocks.is_empty()) {
                // One labelled number may be a title, such as "Exercise 4". More are rows of a table.
                titles += usize::from(labelled && !started);
                let is_title = blocks.is_empty() && values.len() == 1 && titles < 3;
                let is_header = blocks.is_empty() && cells.len() > 1 && cells[0].eq_ignore_ascii_case("job");
                if labelled && !started && !is_title || is_header {
                    return Ok(Vec::new());
                }
                if labelled && started && values.len() > 1 && role == Role::Name {
                    return fail(format!("line {line}, column 1: {}", not_a_number(first)));
                }
                heading.add(&tokens);
                if let Some(block) = blocks.last_mut().filter(|_| labelled && heading.name.is_none()) {
                    block.skipped.get_or_insert(*line);
                }
                continue;
            }
            (heading.role, heading.continues) = (Some(role), true);
        } else if let Some(column) = tokens.iter().position(|token| !is_number(token)) {
            match blocks.last() {
                // Prose may start with a number.
                None if values.len() * 2 <= tokens.len() && tokens.len() > 4 => continue,
                Some(block) if block.is_full() && values.len() * 2 <= tokens.len() => heading.add(&tokens),
                Some(block)
                    if started && !block.may_be_table || tokens.len() > 2 && block.sizes.contains(&tokens.len()) =>
                {
                    return fail(format!("line {line}, column {}: {}", column + 1, not_a_number(tokens[column])));
                }
                _ => return Ok(Vec::new()),
            }
            continue;
        }

        let heading = std::mem::take(&mut heading);
        let apart = heading.role.is_some() && !heading.continues || heading.role.is_none() && *line > last_line + 1;
        last_line = *line;
        let fresh = match blocks.last() {
            None => true,
            Some(_) if heading.machines_first().is_some() || heading.name.is_some() => true,
            Some(block) => {
                let as_wide = block.lines.last().is_some_and(|last| last.width as usize == values.len());
                apart && started && block.is_full() && !as_wide && !block.sizes.contains(&values.len())
            }
        };
        if let Some(mut block) = fresh.then(|| open(*line, &values, &heading)).flatten() {
            // Names over the first numbers, such as "M1 M2", head a table.
            if blocks.is_empty() && block.may_be_table && heading.is_header && heading.words == values.len() {
                return Ok(Vec::new());
            }
            block.may_be_table &= blocks.is_empty();
            if !block.may_be_table {
                block.check_size()?;
            }
            if blocks.len() == MAX_BLOCKS {
                return fail("the file holds too many instances: the limit is 10,000");
            }
            first_width = values.len();
            blocks.first_mut().into_iter().for_each(|first| first.may_be_table = false);
            blocks.push(block);
            continue;
        }
        let Some(block) = blocks.last_mut() else { return Ok(Vec::new()) };
        if block.sizes[1] == 0 {
            // One number alone at the top is a title, unless the other size follows.
            let Some(stages) = size(values[0]).filter(|_| values.len() == 1) else { return Ok(Vec::new()) };
            block.sizes[1] = stages;
            continue;
        }
        let one_for_each_row = heading.role.is_some_and(Role::is_of_jobs) && values.len() == block.lines.len() + 1;
        block.may_be_table &= values.len() == first_width || one_for_each_row;
        let [number, start, width] = [*line, block.values.len(), values.len()].map(|count| count as u32);
        block.lines.push(Line { number, start, width, role: heading.role.unwrap_or(Role::Name) });
        block.values.extend(&values);
        if !block.may_be_table {
            block.check_size()?;
            block.check_length()?;
        } else if block.lines.len() > limits::JOBS {
            return Ok(Vec::new());
        }
    }
    if blocks.first().is_some_and(|block| block.sizes[1] == 0) {
        blocks.clear();
    }
    Ok(blocks)
}
