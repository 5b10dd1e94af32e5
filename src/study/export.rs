//! A study's results as text, Markdown, LaTeX or tidy CSV. Whatever a user named stays plain text in each.

use std::fmt::Write;

use super::{Study, Table};
use crate::formats::csv_text;
use crate::search::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Csv,
}

impl Format {
    fn escape(self, text: &str) -> String {
        let mut escaped = String::new();
        for c in text.chars() {
            let replacement = match (self, c) {
                (_, c) if c.is_control() => " ",
                (Format::Markdown, '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '<' | '>' | '&' | '~' | '$' | '#')
                | (Format::Latex, '&' | '%' | '$' | '#' | '_' | '{' | '}') => {
                    escaped.extend(['\\', c]);
                    continue;
                }
                (Format::Latex, '\\') => "\\textbackslash{}",
                (Format::Latex, '~') => "\\textasciitilde{}",
                (Format::Latex, '^') => "\\textasciicircum{}",
                // After a row's end, a bracket or star would be read as part of that command.
                (Format::Latex, '[') => "{[}",
                (Format::Latex, '*') => "{*}",
                (Format::Latex, '<') => "$<$",
                (Format::Latex, '>') => "$>$",
                (Format::Latex, '|') => "$|$",
                (Format::Latex, 'λ') => "$\\lambda$",
                (Format::Latex, '×') => "$\\times$",
                (Format::Latex, '÷') => "$\\div$",
                (Format::Latex, '±') => "$\\pm$",
                (Format::Latex, '−') => "$-$",
                (Format::Latex, '–') => "--",
                _ => {
                    escaped.push(c);
                    continue;
                }
            };
            escaped += replacement;
        }
        escaped
    }

    fn heading(self, level: usize, text: &str) -> String {
        let text = self.escape(text);
        match self {
            Format::Markdown => format!("{} {text}\n\n", "#".repeat(level)),
            Format::Latex => format!("\\{}section*{{{text}}}\n\n", "sub".repeat(level - 1)),
            _ => format!("{text}\n{}\n\n", if level == 1 { "=" } else { "-" }.repeat(text.chars().count())),
        }
    }

    pub(super) fn table(self, table: &Table) -> String {
        let mut lines: Vec<Vec<String>> = vec![table.columns.iter().map(|column| self.escape(column)).collect()];
        lines.extend(table.rows.iter().map(|row| row.iter().map(|cell| self.escape(&cell.text())).collect()));
        let columns = 0..table.columns.len();
        let by_column = |left: &str, right: &str| -> String {
            columns.clone().map(|column| if table.is_numeric(column) { right } else { left }).collect()
        };
        let widths: Vec<usize> = columns
            .clone()
            .map(|column| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0))
            .collect();
        let mut text = self.heading(2, &table.title);
        if self == Format::Latex {
            let _ = writeln!(text, "\\begin{{tabular}}{{{}}}\n\\hline", by_column("l", "r"));
        }
        for (index, line) in lines.iter().enumerate() {
            let _ = match self {
                Format::Markdown if index == 0 => {
                    writeln!(text, "| {} |\n|{}", line.join(" | "), by_column(" --- |", " ---: |"))
                }
                Format::Markdown => writeln!(text, "| {} |", line.join(" | ")),
                Format::Latex => {
                    writeln!(text, "{} \\\\{}", line.join(" & "), if index == 0 { "\n\\hline" } else { "" })
                }
                _ => {
                    let pad = |column: usize| {
                        let (cell, spaces) = (&line[column], " ".repeat(widths[column] - line[column].chars().count()));
                        if table.is_numeric(column) { spaces + cell } else { cell.clone() + &spaces }
                    };
                    writeln!(text, "{}", columns.clone().map(pad).collect::<Vec<_>>().join("  ").trim_end())
                }
            };
        }
        if self == Format::Latex {
            text += "\\hline\n\\end{tabular}\n";
        }
        format!("{text}\n{}\n\n", self.escape(&table.note))
    }
}

impl Study {
    /// The report's words and tables; as CSV, one row for each finished run.
    pub fn export(&self, format: Format) -> String {
        if format == Format::Csv {
            return self.csv();
        }
        let report = self.report();
        let mut text = format.heading(1, &report.title);
        text.extend(report.notes.iter().chain(&report.findings).map(|words| format.escape(words) + "\n\n"));
        text.extend(report.tables.iter().map(|table| format.table(table)));
        text.pop();
        text
    }

    fn csv(&self) -> String {
        let mut parameters: Vec<&str> = Vec::new();
        for (name, _) in self.design.entrants.iter().flat_map(|entrant| &entrant.set) {
            if !parameters.contains(&name.as_str()) {
                parameters.push(name);
            }
        }
        let columns = [&["run", "instance"], self.design.traits, &["algorithm"], &parameters].concat().join(",");
        let mut text =
            columns + ",seed,objective,value,lower_bound,optimal,ended_by,evaluations,seconds,makespan,tardy_jobs\n";
        for (run, result) in (0..self.runs()).filter_map(|run| Some((run, self.result(run)?))) {
            let (case, entrant, seed) = self.run(run);
            let setting = |name: &&str| entrant.set.iter().rfind(|set| set.0 == *name).map_or("", |set| &set.1);
            let levels = case.levels.iter().map(String::as_str);
            let words = [&*case.name]
                .into_iter()
                .chain(levels)
                .chain([&*entrant.algorithm])
                .chain(parameters.iter().map(setting));
            let ended_by = match result.stop {
                Stop::Finished => "algorithm",
                Stop::Evaluations => "evaluations",
                Stop::Time | Stop::User => "time",
            };
            let parts = result
                .detail
                .as_ref()
                .map_or(",".into(), |detail| format!("{},{}", detail.makespan, detail.tardy_jobs));
            let _ = writeln!(
                text,
                "{},{},{seed},{},{},{},{},{ended_by},{},{:.6},{parts}",
                run + 1,
                words.map(csv_text).collect::<Vec<_>>().join(","),
                self.objective.id(),
                result.value,
                result.lower_bound,
                result.is_optimal(),
                result.evaluations,
                f64::from(result.seconds),
            );
        }
        text
    }
}
