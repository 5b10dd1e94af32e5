//! One operation of a schedule, in words.

use crate::chart::Labels;
use crate::model::{Instance, Operation, Time};
use crate::timing::Explained;

/// Where and when it runs, and how its end comes about.
pub fn describe_operation(instance: &Instance, labels: &Labels, explained: &Explained, at: usize) -> [String; 2] {
    let (Operation { job, stage, machine, start, end, .. }, cause) =
        (explained.schedule.operations[at], explained.cause(instance, at));
    let machine_free = match cause.on_machine_before {
        Some(before) => format!("after {}", labels.job(explained.schedule.operations[before].job)),
        None => "from the start".into(),
    };
    let arrives =
        stage.checked_sub(1).map_or("released".into(), |before| format!("from {}", instance.stage_name(before)));
    let setup = if cause.setup > Time::ZERO { format!(", setup {}", cause.setup) } else { String::new() };
    let name = labels.job(job);
    [
        format!(
            "{} on {}: {start} to {end}",
            name.strip_prefix("job ").map_or(name.clone(), |number| format!("Job {number}")),
            instance.machine_name(stage, machine)
        ),
        format!(
            "{}. Machine free at {} ({machine_free}), job there at {} ({arrives}){setup}.",
            explained.formula(instance, at),
            cause.free,
            cause.arrival
        ),
    ]
}
