//! The trail matrix, and an ant's choice on it.

use super::board::{Board, Look, Strip};
use crate::chart::Paint;
use crate::model::Job;
use crate::search::event::{Ant, Member, TrailFrom, TrailRow};

/// A column a job and a row a place; darker is stronger. The cell that `taken` gives for a row is outlined.
fn draw_matrix(board: &mut Board, columns: &Strip, rows: &[TrailRow], room: f64, taken: impl Fn(usize) -> Job) {
    let jobs: Vec<Job> = (0..board.labels.count()).collect();
    board.row(columns, (0.0, 22.0), "To job", &jobs, |_| Look::Plain);
    let height = (room / rows.len() as f64).min(24.0);
    let strongest = rows.iter().flat_map(|row| &row.strengths).copied().fold(1.0, f32::max);
    for (index, row) in rows.iter().enumerate() {
        let y = 26.0 + index as f64 * height;
        let name = match row.from {
            TrailFrom::Position(position) => format!("Place {}", position + 1),
            TrailFrom::Job(None) => "Start".into(),
            TrailFrom::Job(Some(job)) => format!("After {}", board.labels.short(job)),
        };
        board.name(y + height / 2.0, &name);
        for (job, &strength) in
            row.strengths.iter().enumerate().filter(|(job, _)| columns.cell(*job, 0.0, 0.0).width > 1.5)
        {
            board
                .scene
                .rect(columns.cell(job, y, height - 2.0), 2.0, Paint::Accent)
                .faded(0.04 + 0.76 * f64::from(strength / strongest));
        }
        board
            .scene
            .rect(columns.cell(taken(index), y, height - 2.0), 2.0, Paint::Ink)
            .hollow()
            .outline(Paint::Ink, 1.5);
    }
}

pub fn draw_choice(board: &mut Board, ant: &Ant) {
    let order = [&ant.order[..], &[ant.chosen]].concat();
    let focus: Vec<Job> = [ant.chosen].into_iter().chain(ant.options.iter().map(|option| option.0).take(5)).collect();
    let columns = board.strip_for(board.labels.count(), &focus, ["100%".into()].into_iter());
    let rows = &ant.trails[ant.trails.len().saturating_sub(8)..];
    draw_matrix(board, &columns, rows, 120.0, |row| order[order.len() - rows.len() + row]);
    let y = 38.0 + (rows.len() as f64 * 24.0).min(120.0);
    board.name(y, "Chance");
    for &(job, share) in &ant.options {
        let (cell, chosen) = (columns.cell(job, y, 0.0), job == ant.chosen);
        board.number(
            cell.centre(),
            cell.width,
            format!("{:.0}%", 100.0 * share),
            if chosen { Paint::Good } else { Paint::Muted },
            chosen,
        );
    }
    let strip = board.strip(board.labels.count(), &[ant.order.len()]);
    (order.len()..board.labels.count()).for_each(|position| board.slot(strip.cell(position, 184.0, 32.0)));
    board.row(&strip, (184.0, 32.0), "Ant's order", &ant.order, |_| Look::Plain);
    board.chip(
        strip.cell(ant.order.len(), 184.0, 32.0),
        ant.chosen,
        Look::Marked,
        Some(columns.cell(ant.chosen, 0.0, 22.0)),
    );
}

pub fn draw_update(board: &mut Board, trails: &[TrailRow], laid: &Member) {
    let columns = board.strip(board.labels.count(), &laid.order[..trails.len()]);
    draw_matrix(board, &columns, trails, 150.0, |row| laid.order[row]);
    let strip = board.strip(laid.order.len(), &[]);
    board.name(200.0, "Laid by");
    for (position, &job) in laid.order.iter().enumerate() {
        board.chip(strip.cell(position, 184.0, 32.0), job, Look::Plain, Some(columns.cell(job, 0.0, 22.0)));
    }
    board.cost(strip.end(), 200.0, laid.cost, Paint::Ink);
}
